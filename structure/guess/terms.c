#include "structure/guess/terms.h"

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/lexer.h"

#include <string.h>

/* Where an integer stands in the text. */
typedef struct {
    size_t start, end;
    slong line;
} Numeral;

typedef struct {
    const char *text, *name;
    Numeral *items;
    slong length, capacity;
    Error *error;
} Scan;

static Place place_of(const Scan *scan, size_t offset)
{
    return place_within((Place){scan->name, 1, 1}, scan->text, offset);
}

static const char SEPARATORS[] = " \n,;[](){}\"'$&";

static size_t dots_size(const char *text)
{
    static const char *const DOTS[] = {"…", "⋯", "\\dots", "\\ldots", "\\cdots"};
    for (slong i = 0; i < COUNT_OF(DOTS); i++)
        if (strncmp(text, DOTS[i], strlen(DOTS[i])) == 0)
            return strlen(DOTS[i]);
    const size_t size = strspn(text, ".");
    return size == 1 && is_digit(text[1]) ? 0 : size;
}

static size_t integer_size(const char *text)
{
    const size_t sign = *text == '-' || *text == '+';
    return sign + strspn(text + sign, "0123456789");
}

static Status scan_integer(Scan *scan, size_t start, size_t size, slong line)
{
    const char *text = scan->text + start;
    const size_t sign = *text == '-' || *text == '+';
    const bool ends = !text[size] || strchr(SEPARATORS, text[size]) || text[size] == '#' ||
                      dots_size(text + size) > 0;
    if (size == sign || !ends)
        return error_at(scan->error, place_of(scan, start), "expected an integer, not '%.*s'",
                        quoted_size(text, strcspn(text, SEPARATORS)), text);
    if (text[sign] == '0' && size > sign + 1)
        return error_at(scan->error, place_of(scan, start),
                        "'%.*s' starts with 0: write a term without separators of thousands",
                        quoted_size(text, size), text);
    if (scan->length == 2 * MAX_SEQUENCE_TERMS)
        return error_at(scan->error, place_of(scan, start), "more than the limit of %d terms",
                        MAX_SEQUENCE_TERMS);
    RESERVE(Numeral, scan->items, scan->capacity, scan->length + 1);
    scan->items[scan->length++] = (Numeral){start, start + size, line};
    return STATUS_OK;
}

/* Dots may end the list. Inside it they stand for terms that we do not know, as two commas do. */
static Status scan_text(Scan *scan)
{
    const char *text = scan->text, *gap = NULL;
    slong line = 1, commas = 0;
    for (size_t at = 0, size; text[at]; at += size) {
        if (text[at] == '#' || text[at] == '%') {
            size = strcspn(text + at, "\n");
        } else if (strchr(SEPARATORS, text[at])) {
            line += text[at] == '\n';
            if (text[at] == ',' && ++commas > 1 && !gap)
                gap = text + at;
            size = 1;
        } else if ((size = dots_size(text + at))) {
            gap = gap ? gap : text + at;
        } else if (gap) {
            return error_at(scan->error, place_of(scan, (size_t)(gap - text)),
                            "terms are missing here: the sequence must have no gaps");
        } else {
            size = integer_size(text + at);
            commas = 0;
            if (scan_integer(scan, at, size, line) != STATUS_OK)
                return STATUS_BAD_INPUT;
        }
    }
    if (scan->length == 0)
        return error_at(scan->error, (Place){scan->name, 1, 1}, "there are no terms");
    return STATUS_OK;
}

static void item_value(fmpz_t value, const Scan *scan, slong index)
{
    const Numeral item = scan->items[index];
    const size_t start = item.start + (scan->text[item.start] == '+');
    Text digits = {0};
    text_append_bytes(&digits, scan->text + start, item.end - start);
    fmpz_set_str(value, text_string(&digits), 10);
    text_clear(&digits);
}

/* Whether the item starts a line of exactly two. */
static bool starts_pair(const Scan *scan, slong index)
{
    const Numeral *item = scan->items + index;
    return index + 1 < scan->length && item[0].line == item[1].line &&
           (index + 2 == scan->length || item[2].line != item[0].line);
}

/* Whether the index of this line follows that of the line before. */
static bool follows(const Scan *scan, slong index)
{
    fmpz_t before, now;
    fmpz_init(before);
    fmpz_init(now);
    item_value(before, scan, index - 2);
    item_value(now, scan, index);
    fmpz_sub(now, now, before);
    const bool next = fmpz_is_one(now);
    fmpz_clear(before);
    fmpz_clear(now);
    return next;
}

/* A comma after a pair makes it part of a list. One between its numbers does so too, unless the
 * first numbers count up. */
static bool is_b_file(const Scan *scan)
{
    if (!starts_pair(scan, 0) || !starts_pair(scan, 2) || scan->text[scan->items[1].end] == ',')
        return false;
    return scan->text[scan->items[0].end] != ',' || follows(scan, 2);
}

/* How firmly the item is set apart from the one before: by brackets or a semicolon, a comma, or
 * less. */
static int separation(const Scan *scan, slong index)
{
    const char *gap = scan->text + scan->items[index - 1].end;
    const size_t size = scan->items[index].start - scan->items[index - 1].end;
    return strcspn(gap, ";)]}0123456789") < size ? 2 : memchr(gap, ',', size) != NULL;
}

/* As in (0, 1), (1, 2), (2, 4) or 0 1, 1 2, 2 4. */
static bool is_list_of_pairs(const Scan *scan)
{
    bool pairs = scan->length >= 4 && scan->length % 2 == 0;
    for (slong i = 2; pairs && i < scan->length; i += 2)
        pairs = separation(scan, i) > FLINT_MAX(separation(scan, i - 1), separation(scan, i + 1));
    return pairs;
}

static Status read_offset(Terms *terms, const Scan *scan, bool by_lines)
{
    for (slong i = 0; i < scan->length; i += 2) {
        if (by_lines && !starts_pair(scan, i))
            return error_at(scan->error, place_of(scan, scan->items[i].start),
                            "a line of a b-file has an index and a term, and nothing else");
        if (i > 0 && !follows(scan, i))
            return error_at(scan->error, place_of(scan, scan->items[i].start),
                            "the indices of %s must rise in steps of 1; if this is a list "
                            "of terms, put commas between them%s",
                            by_lines ? "a b-file" : "pairs", by_lines ? "" : ", and nothing else");
    }
    fmpz_t offset;
    fmpz_init(offset);
    item_value(offset, scan, 0);
    const bool fits = fmpz_fits_si(offset);
    terms->offset = fits ? fmpz_get_si(offset) : 0;
    terms->first = terms->offset >= 0 && terms->offset <= MAX_OFFSET ? terms->offset : 0;
    fmpz_clear(offset);
    return fits ? STATUS_OK
                : error_at(scan->error, place_of(scan, scan->items->start),
                           "the index is too large");
}

/* In 85, 1,086, 1,800 the commas without a space are not between terms. Returns the first item
 * that follows such a comma, or 0. */
static slong thousands_group(const Scan *scan)
{
    slong first = 0;
    bool spaced = false;
    for (slong i = 1; i < scan->length; i++) {
        const Numeral item = scan->items[i];
        const size_t before = scan->items[i - 1].end;
        if (item.start > before + 1 || scan->text[before] != ',')
            spaced |= item.line == scan->items[i - 1].line;
        else if (item.end - item.start != 3 || !is_digit(scan->text[item.start]))
            return 0;
        else if (first == 0)
            first = i;
    }
    return spaced ? first : 0;
}

static Status take_terms(Terms *terms, const Scan *scan)
{
    const bool by_lines = is_b_file(scan);
    const slong step = by_lines || is_list_of_pairs(scan) ? 2 : 1, count = scan->length / step;
    const slong group = step == 1 || by_lines ? thousands_group(scan) : 0;
    if (group > 0)
        return error_at(scan->error, place_of(scan, scan->items[group].start - 1),
                        "this comma may separate thousands: leave it out, or put a space after it");
    if (step == 2 && read_offset(terms, scan, by_lines) != STATUS_OK)
        return STATUS_BAD_INPUT;
    if (count > MAX_SEQUENCE_TERMS)
        return error_at(scan->error, place_of(scan, scan->items[MAX_SEQUENCE_TERMS].start),
                        "more than the limit of %d terms", MAX_SEQUENCE_TERMS);
    terms->length = terms->first + count;
    terms->values = NEW_ARRAY(fmpz, terms->length);
    for (slong i = 0; i < count; i++)
        item_value(terms->values + terms->first + i, scan, step * i + step - 1);
    return STATUS_OK;
}

Status terms_read(Terms *terms, const Text *bytes, const char *name, Error *error)
{
    Text decoded = {0};
    Status status = text_decode(&decoded, text_string(bytes), bytes->length, name, error);
    Scan scan = {.text = text_string(&decoded), .name = name, .error = error};
    if (status == STATUS_OK)
        status = scan_text(&scan);
    if (status == STATUS_OK)
        status = take_terms(terms, &scan);
    flint_free(scan.items);
    text_clear(&decoded);
    return status;
}

void terms_clear(Terms *terms)
{
    for (slong i = 0; i < terms->length; i++)
        fmpz_clear(terms->values + i);
    flint_free(terms->values);
    *terms = (Terms){0};
}
