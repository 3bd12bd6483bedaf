/* A document as plain text. Sentences are wrapped. So that they can be pasted back, a decomposition
 * or a command is never broken, and a long formula only after a sign or a bracket. */
#include <string.h>

#include "gb/base/memory.h"
#include "structure/report/render/render.h"

enum { PAGE_WIDTH = 100, INDENT = 2, HANG = 2, GAP = 2, MAX_UNBROKEN_FORMULA = 78 };

typedef struct {
    Text *text;
    slong column; /* of the next character */
    slong margin; /* where a wrapped line starts */
} Page;

static slong width_of(const char *bytes, size_t count)
{
    slong width = 0;
    for (size_t i = 0; i < count; i++)
        width += (bytes[i] & 0xC0) != 0x80 && (unsigned char)bytes[i] >= ' ';
    return width;
}

static slong text_width(const Text *text)
{
    return width_of(text->bytes, text->length);
}

/* Leaves out marks, and with them all other control characters. */
static void put(Page *page, const char *bytes, size_t count)
{
    for (size_t start = 0, end = 0; start < count; start = ++end) {
        while (end < count && (unsigned char)bytes[end] >= ' ')
            end++;
        text_append_bytes(page->text, bytes + start, end - start);
    }
    page->column += width_of(bytes, count);
}

static void put_text(Page *page, const Text *text)
{
    put(page, text->bytes, text->length);
}

static void move_to(Page *page, slong column)
{
    while (page->column < column)
        put(page, " ", 1);
}

static void end_line(Page *page)
{
    Text *text = page->text;
    while (text->length > 0 && text->bytes[text->length - 1] == ' ')
        text_truncate(text, text->length - 1);
    text_append(text, "\n");
    page->column = 0;
}

/* Writes a space, or starts a new line if so many more characters do not fit. */
static void make_room(Page *page, slong width)
{
    if (page->column > page->margin && page->column + 1 + width > PAGE_WIDTH)
        end_line(page);
    move_to(page, page->column > page->margin ? page->column + 1 : page->margin);
}

/* The size of the prose up to the next space at which a line may end. Keeps track of whether that
 * lies inside a formula. */
static size_t unbroken_size(const char *prose, bool *in_formula)
{
    static const char END[] = {MARK_END, '\0'};
    size_t size = 0;
    while (prose[size] != '\0' &&
           (prose[size] != ' ' || (*in_formula && size > 0 && !strchr("+-=,)", prose[size - 1])))) {
        const char mark = prose[size];
        const size_t span =
            mark >= MARK_MATH && mark < MARK_END ? strcspn(prose + size, END) : (size_t)1;
        const bool opens = mark == MARK_MATH && span > MAX_UNBROKEN_FORMULA;
        *in_formula = opens || (*in_formula && mark != MARK_END);
        size += opens ? 1 : span;
    }
    return size;
}

/* A line hangs if it goes on with a formula, or if it might otherwise be taken for the next item.
 */
static void write_prose(Page *page, const Text *text, slong margin, bool is_item)
{
    page->margin = margin;
    bool in_formula = false;
    for (const char *prose = text_string(text); *prose; prose += strspn(prose, " ")) {
        const size_t size = unbroken_size(prose, &in_formula);
        make_room(page, width_of(prose, size));
        put(page, prose, size);
        prose += size;
        page->margin =
            (is_item || in_formula) && page->column > margin + HANG ? margin + HANG : margin;
    }
    end_line(page);
}

static void write_underlined(Page *page, const Text *text, const char *rule)
{
    put_text(page, text);
    end_line(page);
    while (page->column < FLINT_MIN(text_width(text), PAGE_WIDTH))
        put(page, rule, 1);
    end_line(page);
}

static void write_facts(Page *page, const Block *facts, slong count)
{
    slong width = 0;
    for (slong i = 0; i < count; i++)
        width = FLINT_MAX(width, text_width(&facts[i].label));
    for (slong i = 0; i < count; i++) {
        move_to(page, INDENT);
        put_text(page, &facts[i].label);
        write_prose(page, &facts[i].text, INDENT + width + GAP,
                    facts[i].label.length == 0 ||
                        (i + 1 < count && facts[i + 1].label.length == 0));
    }
}

/* An item in words stays on its line, where grep finds it whole. */
static void write_items(Page *page, const Block *block)
{
    for (slong i = 0; i < block->cell_count; i++) {
        const bool last = block->kind == BLOCK_LIST || i + 1 == block->cell_count;
        const slong width = text_width(block->cells + i);
        page->margin = 2 * INDENT;
        if (block->kind == BLOCK_LIST && *text_string(block->cells + i) == MARK_MATH &&
            page->margin + width > PAGE_WIDTH) {
            write_prose(page, block->cells + i, page->margin, true);
            continue;
        }
        make_room(page, width + 1);
        put_text(page, block->cells + i);
        if (last)
            end_line(page);
        else
            put(page, ",", 1);
    }
}

static slong *column_widths(const Block *block)
{
    slong *widths = NEW_ARRAY(slong, block->columns);
    for (slong i = 0; i < block->cell_count; i++) {
        slong *width = widths + i % block->columns;
        *width = FLINT_MAX(*width, text_width(block->cells + i));
    }
    return widths;
}

static slong row_count(const Block *block)
{
    return block->columns > 0 ? block->cell_count / block->columns : 0;
}

/* The first column, and those from `first` up to `end`. */
static void write_table_part(Page *page, const Block *table, const slong *widths, slong first,
                             slong end)
{
    for (slong row = 0; row < row_count(table); row++) {
        slong position = INDENT;
        for (slong column = 0; column < end; column = column == 0 ? first : column + 1) {
            move_to(page, position);
            put_text(page, table->cells + row * table->columns + column);
            position += widths[column] + GAP;
        }
        end_line(page);
        if (row > 0)
            continue;
        move_to(page, INDENT);
        while (page->column < FLINT_MIN(position - GAP, PAGE_WIDTH))
            put(page, "-", 1);
        end_line(page);
    }
}

/* A wide table is written in parts, each with the headings of the rows. */
static void write_table(Page *page, const Block *table)
{
    slong *widths = column_widths(table);
    slong end = 1;
    do {
        const slong first = end;
        slong width = INDENT + widths[0];
        while (end < table->columns &&
               (end == first || table->undivided || width + GAP + widths[end] <= PAGE_WIDTH))
            width += GAP + widths[end++];
        if (first > 1)
            end_line(page);
        write_table_part(page, table, widths, first, end);
    } while (end < table->columns);
    flint_free(widths);
}

typedef struct {
    const Block *block;
    slong *widths;
    slong start, bracket; /* the columns of the label and of the opening bracket */
} PlacedMatrix;

/* Returns the column after it. */
static slong place_matrix(PlacedMatrix *placed, const Block *block, slong start)
{
    const slong label = text_width(&block->label);
    *placed = (PlacedMatrix){block, column_widths(block), start, start + (label ? label + 3 : 0)};
    slong end = placed->bracket + 3;
    for (slong column = 0; column < block->columns; column++)
        end += placed->widths[column] + GAP;
    return end;
}

static void write_matrix_row(Page *page, const PlacedMatrix *placed, slong row)
{
    const Block *block = placed->block;
    if (row == 0 && block->label.length > 0) {
        move_to(page, placed->start);
        put_text(page, &block->label);
        put(page, " =", 2);
    }
    move_to(page, placed->bracket);
    put(page, "[", 1);
    for (slong column = 0; column < block->columns; column++) {
        const Text *cell = block->cells + row * block->columns + column;
        move_to(page,
                page->column + (column ? GAP : 0) + placed->widths[column] - text_width(cell));
        put_text(page, cell);
    }
    put(page, "]", 1);
}

/* Writes as many of the matrices as fit side by side, and returns their number. */
static slong write_matrices(Page *page, const Block *blocks, slong count)
{
    PlacedMatrix placed[PAGE_WIDTH];
    slong fitting = 0, rows = 0;
    for (slong start = 2 * INDENT; fitting < count; fitting++) {
        start = place_matrix(placed + fitting, blocks + fitting, start);
        if (fitting > 0 && start > PAGE_WIDTH) {
            flint_free(placed[fitting].widths);
            break;
        }
        rows = FLINT_MAX(rows, row_count(blocks + fitting));
    }
    for (slong row = 0; row < rows; row++) {
        for (slong i = 0; i < fitting; i++)
            if (row < row_count(blocks + i))
                write_matrix_row(page, placed + i, row);
        end_line(page);
    }
    for (slong i = 0; i < fitting; i++)
        flint_free(placed[i].widths);
    return fitting;
}

/* The blocks are all of one kind. Returns how many of them were written. */
static slong write_blocks(Page *page, const Block *blocks, slong count)
{
    switch (blocks->kind) {
    case BLOCK_TITLE:
    case BLOCK_HEADING:
        write_underlined(page, &blocks->text, blocks->kind == BLOCK_TITLE ? "=" : "-");
        return 1;
    case BLOCK_WARNING:
        move_to(page, INDENT);
        put(page, "Warning:", strlen("Warning:"));
        write_prose(page, &blocks->text, page->column + 1, false);
        return 1;
    case BLOCK_THEOREM:
        move_to(page, INDENT);
        put(page, "Theorem", strlen("Theorem"));
        write_prose(page, &blocks->text, page->column + GAP + 1, false);
        return 1;
    case BLOCK_PROOF:
        text_append(page->text, "Proof\n-----\n");
        return 1;
    case BLOCK_FACT:
        write_facts(page, blocks, count);
        return count;
    case BLOCK_MATRIX:
        return write_matrices(page, blocks, count);
    case BLOCK_TABLE:
        write_table(page, blocks);
        return 1;
    case BLOCK_LIST:
    case BLOCK_SERIES:
        write_items(page, blocks);
        return 1;
    default:
        write_prose(page, &blocks->text, INDENT, false);
        return 1;
    }
}

void render_text(Text *text, const Document *document)
{
    Page page = {text, 0, 0};
    BlockKind previous = BLOCK_HEADING;
    for (slong i = 0, end = 0; i < document->length;) {
        const Block *block = document->blocks + i;
        const bool items = block->kind == BLOCK_LIST || block->kind == BLOCK_SERIES;
        if (block->kind == BLOCK_FIGURE || block->kind == BLOCK_QED ||
            (items && block->cell_count == 0)) {
            i++;
            continue;
        }
        end = FLINT_MAX(end, i);
        while (end < document->length && document->blocks[end].kind == block->kind)
            end++;
        if (previous != BLOCK_HEADING &&
            !(items && (previous == BLOCK_PARAGRAPH || previous == BLOCK_FACT)))
            end_line(&page);
        i += write_blocks(&page, block, end - i);
        previous = block->kind == BLOCK_PROOF ? BLOCK_HEADING : block->kind;
    }
}
