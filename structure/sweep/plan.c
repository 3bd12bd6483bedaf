#include "structure/sweep/plan.h"

#include <string.h>
#include <strings.h>

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "gb/input/read.h"
#include "gb/syntax/decode.h"

static const char *const AXIS_OPTIONS[AXIS_COUNT] = {"--op", "--system", "--field"};

const char *axis_key(Axis axis)
{
    return AXIS_OPTIONS[axis] + strlen("--");
}

void axis_split(ItemList *items, Axis axis, const char *text)
{
    ItemList typed = {0};
    item_list_split(&typed, text, ",");
    for (slong i = 0; i < typed.length; i++) {
        const Item *item = typed.items + i;
        if (axis == AXIS_OPERATION && strcasecmp(item->text, "trilinear") == 0) {
            for (slong j = 0; j < TRILINEAR_OPERATIONS; j++)
                item_list_add(items, NAMED_OPERATIONS[j].name, 0, strlen(NAMED_OPERATIONS[j].name));
            continue;
        }
        /* "Jordan, q=1/2" is one operation. */
        const char *next = i + 1 < typed.length ? item[1].text : "";
        if (next[0] == 'q' && next[1 + strspn(next + 1, " ")] == '=')
            i++;
        item_list_add(items, text, item->offset,
                      typed.items[i].offset + strlen(typed.items[i].text));
    }
    item_list_clear(&typed);
}

static Place place_of_item(const Plan *plan, Axis axis, slong index)
{
    return place_within((Place){AXIS_OPTIONS[axis], 1, 1},
                        question_get(plan->question, axis_key(axis)),
                        plan->axes[axis].items[index].offset);
}

/* As GF(r) has: it depends on a variable, and shows neither a power nor a root. */
static bool has_variable_order(const char *text)
{
    if (strpbrk(text, "^[Q") || strchr(text, '(') != strrchr(text, '('))
        return false;
    Field field;
    Error ignored;
    const Status status = field_read(&field, text, (Place){0}, NO_VARIABLES, &ignored);
    field_clear(&field);
    return status != STATUS_OK;
}

static Status check_fields(const Plan *plan, Variables variables, Error *error)
{
    for (slong i = 0; i < plan->axes[AXIS_FIELD].length; i++) {
        const char *text = plan->axes[AXIS_FIELD].items[i].text;
        const Place place = place_of_item(plan, AXIS_FIELD, i);
        Field field;
        if (field_read(&field, text, place, variables, error) != STATUS_OK)
            return STATUS_BAD_INPUT;
        const bool power = field_degree(&field) > 1 && has_variable_order(text);
        field_clear(&field);
        if (power)
            return error_at(error, place,
                            "in a sweep GF(r) runs over primes: write GF(p^k) for their powers");
    }
    return STATUS_OK;
}

/* This is how r in GF(r) runs over the primes of its range. */
static Status drop_points_without_field(Plan *plan, Error *error)
{
    Ranges *ranges = &plan->ranges;
    const slong width = ranges->names.length;
    slong kept = 0;
    for (slong i = 0; i < ranges->point_count; i++)
        if (check_fields(plan, ranges_point(ranges, i), error) == STATUS_OK)
            memmove(ranges->points + width * kept++, ranges->points + width * i,
                    width * sizeof(Variable));
    plan->skipped_points = ranges->point_count - kept;
    ranges->point_count = kept;
    return kept > 0 ? STATUS_OK : STATUS_BAD_INPUT;
}

Status plan_init(Plan *plan, json_t *question, Error *error)
{
    *plan = (Plan){.question = json_incref(question), .setting_count = 1};
    if (ranges_read(&plan->ranges, question_get(question, "set"), question_get(question, "for"),
                    error) != STATUS_OK)
        return STATUS_BAD_INPUT;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++) {
        const char *text = question_get(question, axis_key(axis));
        const Place place = {AXIS_OPTIONS[axis], 1, 1};
        if (!text)
            continue;
        axis_split(plan->axes + axis, axis, text);
        if (plan->axes[axis].length == 0)
            return error_at(error, place, "the list is empty");
        plan->setting_count *= plan->axes[axis].length;
        if (plan->setting_count * plan->ranges.point_count > MAX_CASES)
            return error_at(error, place, "a sweep has at most %d cases", MAX_CASES);
    }
    const Status status = drop_points_without_field(plan, error);
    plan->case_count = plan->setting_count * plan->ranges.point_count;
    return status;
}

void plan_clear(Plan *plan)
{
    json_decref(plan->question);
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        item_list_clear(plan->axes + axis);
    ranges_clear(&plan->ranges);
    *plan = (Plan){0};
}

/* Whether it can be read over one of the fields. */
static Status check_operation(const Plan *plan, slong index, Variables variables, Error *error)
{
    const ItemList *fields = plan->axes + AXIS_FIELD;
    Status status = STATUS_BAD_INPUT;
    for (slong i = 0; status != STATUS_OK && i < FLINT_MAX(fields->length, 1); i++) {
        Field field = field_of_characteristic(0);
        if (i < fields->length)
            field_read(&field, fields->items[i].text, (Place){0}, variables, error);
        Operation operation;
        status =
            operation_read_over(&operation, &field, plan->axes[AXIS_OPERATION].items[index].text,
                                place_of_item(plan, AXIS_OPERATION, index), variables, error);
        operation_clear(&operation);
        field_clear(&field);
    }
    return status;
}

Status plan_check_operations(const Plan *plan, Error *error)
{
    for (slong i = 0; i < plan->axes[AXIS_OPERATION].length; i++) {
        Status status = STATUS_BAD_INPUT;
        for (slong j = 0; status != STATUS_OK && j < plan->ranges.point_count; j++)
            status = check_operation(plan, i, ranges_point(&plan->ranges, j), error);
        if (status != STATUS_OK)
            return status;
    }
    return STATUS_OK;
}

Case plan_case(const Plan *plan, slong index)
{
    Case found = {.variables = ranges_point(&plan->ranges, index % plan->ranges.point_count)};
    slong rest = index / plan->ranges.point_count;
    for (int axis = AXIS_COUNT - 1; axis >= 0; axis--) {
        const ItemList *list = plan->axes + axis;
        if (list->length > 0) {
            found.choices[axis] = list->items[rest % list->length].text;
            rest /= list->length;
        }
    }
    return found;
}

Status shard_read(Shard *shard, const char *text, Error *error)
{
    *shard = (Shard){1, 1};
    if (!text)
        return STATUS_OK;
    const Place place = {"--shard", 1, 1};
    ItemList parts = {0};
    item_list_split(&parts, text, "/");
    Status status =
        parts.length == 2 ? STATUS_OK : error_at(error, place, "expected K/N, as in 2/8");
    if (status == STATUS_OK)
        status = bounded_integer_read(&shard->count, parts.items[1].text,
                                      (Place){place.file, 1, (long)parts.items[1].offset + 1},
                                      NO_VARIABLES, "the number of shards", 1, MAX_CASES, error);
    if (status == STATUS_OK)
        status = bounded_integer_read(&shard->index, parts.items[0].text, place, NO_VARIABLES,
                                      "the shard", 1, shard->count, error);
    item_list_clear(&parts);
    return status;
}

/* Cases are dealt like cards, each round starting one shard further on: otherwise, with as many
 * shards as sizes, one shard would get all of the largest cases. */
bool shard_has(Shard shard, slong index)
{
    return (index + index / shard.count) % shard.count == shard.index - 1;
}
