#include "structure/sweep/ranges.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "gb/base/memory.h"
#include "gb/syntax/decode.h"

/* Inner ranges may be empty, so the work is bounded apart from the number of points. */
enum { MAX_STEPS = 10 * MAX_CASES };
static const Place FOR_OPTION = {"--for", 1, 1};

/* What a variable runs over: pieces such as "3", "p..4" and "1..9 by 2". */
typedef struct {
    const char *text;
    ItemList pieces[MAX_VARIABLES];
    Variable current[MAX_VARIABLES];
    slong steps;
    Ranges *ranges;
    Error *error;
} Walk;

typedef struct {
    slong *items;
    slong length, capacity;
} Values;

static Place place_at(const Walk *walk, size_t offset)
{
    return place_within(FOR_OPTION, walk->text, offset);
}

static bool is_name(const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        if (!isalnum(*at) && *at != '_' && *at < 0x80)
            return false;
    return !isdigit((unsigned char)text[0]) && text[0] != '_';
}

static Status add_name(Walk *walk, size_t start, size_t end)
{
    ItemList *names = &walk->ranges->names;
    const slong count = names->length;
    item_list_add(names, walk->text, start, end);
    if (names->length == count || !is_name(names->items[count].text))
        return error_at(walk->error, place_at(walk, start),
                        "expected a variable's name before '='");
    if (count == MAX_VARIABLES)
        return error_at(walk->error, place_at(walk, start), "a sweep has at most %d variables",
                        MAX_VARIABLES);
    const char *name = walk->current[count].name = names->items[count].text;
    for (slong i = 0; i < count; i++)
        if (strcmp(names->items[i].text, name) == 0)
            return error_at(walk->error, place_at(walk, start), "%s already has a range", name);
    return STATUS_OK;
}

/* An item with '=' starts a variable, and one without adds to the last variable's values. */
static Status add_item(Walk *walk, const Item *item)
{
    const char *equals = strchr(item->text, '=');
    const size_t end = item->offset + strlen(item->text);
    const size_t start = item->offset + (equals ? (size_t)(equals - item->text) + 1 : 0);
    if (equals && add_name(walk, item->offset, start - 1) != STATUS_OK)
        return STATUS_BAD_INPUT;
    if (walk->ranges->names.length == 0 || start == end)
        return error_at(walk->error, place_at(walk, start), "expected a range such as n=1..6");
    item_list_add(walk->pieces + walk->ranges->names.length - 1, walk->text, start, end);
    return STATUS_OK;
}

/* Reads the part of the piece from `start` to `end`, in the variables before `level`. */
static Status read_value(slong *value, const Walk *walk, slong level, const Item *piece,
                         const char *start, const char *end, slong least)
{
    Text text = {0};
    text_append_bytes(&text, start, (size_t)(end - start));
    const Status status = bounded_integer_read(
        value, text_string(&text), place_at(walk, piece->offset + (size_t)(start - piece->text)),
        (Variables){walk->current, level}, least > 0 ? "a step" : "a value", least, WORD_MAX,
        walk->error);
    text_clear(&text);
    return status;
}

static Status refuse_size(const Walk *walk)
{
    return error_at(walk->error, FOR_OPTION, "a sweep has at most %d cases", MAX_CASES);
}

static Status add_values(Values *values, Walk *walk, slong level, const Item *piece)
{
    const char *end = piece->text + strlen(piece->text), *dots = strstr(piece->text, "..");
    const char *by = dots ? strstr(dots, " by ") : NULL;
    slong first = 0, step = 1;
    Status status =
        read_value(&first, walk, level, piece, piece->text, dots ? dots : end, -WORD_MAX);
    slong last = first;
    if (status == STATUS_OK && dots)
        status = read_value(&last, walk, level, piece, dots + (dots[2] == '.' ? 3 : 2),
                            by ? by : end, -WORD_MAX);
    if (status == STATUS_OK && by)
        status = read_value(&step, walk, level, piece, by + strlen(" by "), end, 1);
    if (status != STATUS_OK)
        return status;
    const ulong gaps = last < first ? 0 : ((ulong)last - (ulong)first) / (ulong)step;
    if (gaps >= MAX_CASES || (walk->steps += (slong)gaps + 1) > MAX_STEPS)
        return refuse_size(walk);
    for (ulong i = 0; first <= last && i <= gaps; i++) {
        RESERVE(slong, values->items, values->capacity, values->length + 1);
        values->items[values->length++] = (slong)((ulong)first + i * (ulong)step);
    }
    return STATUS_OK;
}

static int compare_values(const void *a, const void *b)
{
    const slong left = *(const slong *)a, right = *(const slong *)b;
    return (left > right) - (left < right);
}

static Status add_point(Walk *walk)
{
    Ranges *ranges = walk->ranges;
    const slong count = ranges->names.length;
    if (ranges->point_count == MAX_CASES)
        return refuse_size(walk);
    RESERVE(Variable, ranges->points, ranges->capacity, (ranges->point_count + 1) * count + 1);
    memcpy(ranges->points + ranges->point_count++ * count, walk->current, count * sizeof(Variable));
    return STATUS_OK;
}

static Status add_points(Walk *walk, slong level)
{
    if (level == walk->ranges->names.length)
        return add_point(walk);
    Values values = {0};
    Status status = STATUS_OK;
    for (slong i = 0; status == STATUS_OK && i < walk->pieces[level].length; i++)
        status = add_values(&values, walk, level, walk->pieces[level].items + i);
    if (values.length > 0)
        qsort(values.items, (size_t)values.length, sizeof(slong), compare_values);
    for (slong i = 0; status == STATUS_OK && i < values.length; i++) {
        walk->current[level].value = values.items[i];
        if (i == 0 || values.items[i] != values.items[i - 1])
            status = add_points(walk, level + 1);
    }
    flint_free(values.items);
    return status;
}

Status ranges_read(Ranges *ranges, const char *text, Error *error)
{
    *ranges = (Ranges){0};
    Walk walk = {.text = text ? text : "", .ranges = ranges, .error = error};
    ItemList items = {0};
    item_list_split(&items, walk.text, ",");
    Status status = STATUS_OK;
    if (text && items.length == 0)
        status = error_at(error, FOR_OPTION, "expected a range such as n=1..6");
    for (slong i = 0; status == STATUS_OK && i < items.length; i++)
        status = add_item(&walk, items.items + i);
    if (status == STATUS_OK)
        status = add_points(&walk, 0);
    if (status == STATUS_OK && ranges->point_count == 0)
        status = error_at(error, FOR_OPTION, "there are no cases: a range a..b needs a <= b");
    for (slong i = 0; i < MAX_VARIABLES; i++)
        item_list_clear(walk.pieces + i);
    item_list_clear(&items);
    return status;
}

void ranges_clear(Ranges *ranges)
{
    warnings_clear(&ranges->warnings);
    item_list_clear(&ranges->names);
    flint_free(ranges->points);
    *ranges = (Ranges){0};
}

bool ranges_vary(const Ranges *ranges, slong variable)
{
    for (slong i = 1; i < ranges->point_count; i++)
        if (ranges_point(ranges, i).items[variable].value != ranges->points[variable].value)
            return true;
    return false;
}
