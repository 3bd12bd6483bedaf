#include "structure/report/render/render.h"

#include "structure/report/render/excerpt.h"
#include "structure/report/render/html_parts.h"

enum { MOST_CELLS = 4000, MOST_TILES = 1500 };
static const Excerpt MOST_OF_LIST = {1000, 1}, MOST_OF_MATRIX = {24, 24};
static const Excerpt MOST_OF_TABLE = {1001, 41}, MOST_OF_GRID = {201, 201};

/* A section is long above this many blocks and cells. A page with one, or with so many sections,
 * has contents. */
enum { LONG_SECTION = 100, MANY_SECTIONS = 6 };

static void set_blocks(Text *html, const Block *blocks, slong count, bool nested);

static void set_note(Text *html, const Block *block, Excerpt shown)
{
    Text note = {0};
    if (excerpt_note(&note, block, shown))
        html_prose(html, "<p class=\"note\">", &note, "</p>\n");
    text_clear(&note);
}

static void set_list(Text *html, const Block *block)
{
    const Excerpt shown = excerpt_of(block, MOST_OF_LIST);
    text_printf(html, "<ul class=\"%s\">\n", block->kind == BLOCK_SERIES ? "series" : "lines");
    for (slong i = 0; i < shown.rows; i++)
        html_prose(html, "<li>", block->cells + i, "</li>\n");
    text_append(html, "</ul>\n");
    set_note(html, block, shown);
}

static void set_matrix(Text *html, const Block *block)
{
    const Excerpt shown = excerpt_of(block, MOST_OF_MATRIX);
    text_append(html, "<div class=\"matrix\">");
    if (block->label.length > 0)
        html_prose(html, "<span>", &block->label, " =</span>");
    text_append(html, "<table>");
    for (slong i = 0; i < shown.rows; i++)
        for (slong j = 0; j < shown.columns; j++)
            html_prose(html, j == 0 ? "<tr><td>" : "<td>", block->cells + i * block->columns + j,
                       j + 1 == shown.columns ? "</td></tr>\n" : "</td>");
    text_append(html, "</table></div>\n");
    set_note(html, block, shown);
}

/* Elements with one name close each other. The style sheet lifts the open one above the page. */
static void set_tile(Text *html, const Text *cell, const Tile *tile)
{
    static const char *const TONES[] = {"", "green", "red", "amber", "blue", "violet", "grey"};
    text_printf(html, "<td><details name=\"case\" class=\"%s\">", TONES[tile->tone]);
    html_prose(html, "<summary>", cell, "</summary>\n<div class=\"panel\">");
    set_blocks(html, tile->details.blocks, tile->details.length, true);
    text_append(html, "</div></details></td>\n");
}

static void set_cell(Text *html, const Block *block, slong row, slong column)
{
    const slong index = row * block->columns + column;
    if (row == 0 || column == 0)
        html_prose(html, row == 0 ? "<th scope=\"col\">" : "<th scope=\"row\">",
                   block->cells + index, "</th>");
    else if (block->tiles && block->tiles[index].tone != TONE_NONE)
        set_tile(html, block->cells + index, block->tiles + index);
    else
        html_prose(html, "<td>", block->cells + index, "</td>");
}

static void set_table(Text *html, const Block *block)
{
    Excerpt shown = excerpt_of(block, block->tiles ? MOST_OF_GRID : MOST_OF_TABLE);
    shown.rows = FLINT_MIN(shown.rows, (block->tiles ? MOST_TILES : MOST_CELLS) / shown.columns);
    text_printf(html, "<div class=\"scroll\"><table class=\"%s\">\n",
                block->tiles ? "grid" : "data");
    for (slong i = 0; i < shown.rows; i++) {
        text_append(html, "<tr>");
        for (slong j = 0; j < shown.columns; j++)
            set_cell(html, block, i, j);
        text_append(html, "</tr>\n");
    }
    text_append(html, "</table></div>\n");
    set_note(html, block, shown);
}

static void set_figure(Text *html, const Block *block)
{
    Figure *made = block->drawing ? NULL : figure_of_analysis(block->figure, block->analysis);
    if (made || block->drawing)
        html_figure(html, made ? made : block->drawing);
    figure_free(made);
}

static void set_block(Text *html, const Block *block, bool nested)
{
    switch (block->kind) {
    case BLOCK_TITLE:
        html_prose(html, nested ? "<h3>" : "<h1>", &block->text, nested ? "</h3>\n" : "</h1>\n");
        break;
    case BLOCK_HEADING:
        html_prose(html, nested ? "<h4>" : "<h2>", &block->text, nested ? "</h4>\n" : "</h2>\n");
        break;
    case BLOCK_WARNING:
        html_prose(html, "<p class=\"warning\"><strong>Warning:</strong> ", &block->text, "</p>\n");
        break;
    case BLOCK_THEOREM:
        html_prose(html, "<p><strong>Theorem.</strong> <em>", &block->text, "</em></p>\n");
        break;
    case BLOCK_PROOF:
        text_append(html, "<h2>Proof</h2>\n");
        break;
    case BLOCK_QED:
        text_append(html, "<p>∎</p>\n");
        break;
    case BLOCK_FACT:
        html_prose(html, "<dt>", &block->label, "</dt>");
        html_prose(html, "<dd>", &block->text, "</dd>\n");
        break;
    case BLOCK_PARAGRAPH:
        html_prose(html, "<p>", &block->text, "</p>\n");
        break;
    case BLOCK_LIST:
    case BLOCK_SERIES:
        set_list(html, block);
        break;
    case BLOCK_MATRIX:
        set_matrix(html, block);
        break;
    case BLOCK_TABLE:
        set_table(html, block);
        break;
    case BLOCK_FIGURE:
        set_figure(html, block);
        break;
    }
}

static void set_blocks(Text *html, const Block *blocks, slong count, bool nested)
{
    bool in_facts = false;
    for (slong i = 0; i < count; i++) {
        const Block *block = blocks + i;
        if (in_facts != (block->kind == BLOCK_FACT))
            text_append(html, in_facts ? "</dl>\n" : "<dl>\n");
        in_facts = block->kind == BLOCK_FACT;
        set_block(html, block, nested);
    }
    text_append(html, in_facts ? "</dl>\n" : "");
}

/* The index of the first heading from `start` on, or else the length. */
static slong next_heading(const Document *document, slong start)
{
    while (start < document->length && document->blocks[start].kind != BLOCK_HEADING)
        start++;
    return start;
}

/* A grid is an overview, and is never folded away. */
static bool is_long(const Document *document, slong heading)
{
    slong size = 0;
    for (slong i = next_heading(document, heading + 1) - 1; i > heading; i--) {
        if (document->blocks[i].tiles)
            return false;
        size += 1 + document->blocks[i].cell_count;
    }
    return size > LONG_SECTION;
}

static void set_contents(Text *html, const Document *document)
{
    text_append(html, "<nav aria-label=\"Contents\"><b>Contents</b>\n<ol>\n");
    for (slong i = 0; i < document->length; i++)
        if (document->blocks[i].kind == BLOCK_HEADING) {
            text_printf(html, "<li><a href=\"#section-%ld\">", i);
            html_prose(html, "", &document->blocks[i].text, "</a></li>\n");
        }
    text_append(html, "</ol></nav>\n");
}

/* A link leads to the inside of a fold, since that makes a browser open it. */
static void set_section(Text *html, const Document *document, slong heading, bool open)
{
    const Block *blocks = document->blocks + heading;
    const bool folds = is_long(document, heading);
    if (folds)
        text_printf(html, "<details class=\"fold\"%s><summary>", open ? " open" : "");
    set_block(html, blocks, false);
    text_printf(html, "%s<div class=\"anchor\" id=\"section-%ld\"></div>\n",
                folds ? "</summary>" : "", heading);
    set_blocks(html, blocks + 1, next_heading(document, heading + 1) - heading - 1, false);
    text_append(html, folds ? "</details>\n" : "");
}

static void set_main(Text *html, const Document *document)
{
    const slong first = next_heading(document, 0);
    slong sections = 0, long_sections = 0;
    for (slong i = first; i < document->length; i = next_heading(document, i + 1)) {
        sections++;
        long_sections += is_long(document, i);
    }
    set_blocks(html, document->blocks, first, false);
    if (sections >= MANY_SECTIONS || (long_sections > 0 && sections > 1))
        set_contents(html, document);
    for (slong i = first; i < document->length; i = next_heading(document, i + 1))
        set_section(html, document, i, long_sections == 1);
}

void render_html(Text *html, const Document *document)
{
    text_append(html, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                      "<meta name=\"color-scheme\" content=\"light dark\">\n"
                      "<meta http-equiv=\"Content-Security-Policy\" "
                      "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
    if (document->length > 0)
        html_plain(html, "<title>", &document->blocks[0].text, "</title>\n");
    html_style(html);
    text_append(html, "</head>\n<body>\n<main>\n");
    set_main(html, document);
    text_append(html, "</main>\n<footer>Computed by envelope " ENVELOPE_VERSION
                      "</footer>\n</body>\n</html>\n");
}
