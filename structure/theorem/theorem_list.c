#include "structure/theorem/theorem_list.h"

#include "gb/base/memory.h"

enum { MAX_FAMILIES = 10000 };

bool theorems_are_wanted(const Options *options)
{
    return options->ranges && range_is_open(options->request.set, options->ranges);
}

static Status check_options(const Options *options, Error *error)
{
    const char *other = options->export_target          ? "--export"
                        : options->request.checkpoint   ? "--checkpoint"
                        : options->request.probable     ? "--probable"
                        : options->request.reduce_count ? "--reduce"
                        : options->request.center       ? "--center"
                        : options->request.betti        ? "--betti"
                        : options->request.irreducibles ? "--irreducibles"
                        : options->out                  ? "--out"
                        : options->shard                ? "--shard"
                        : options->merge                ? "--merge"
                                                        : NULL;
    return other ? error_at(error, (Place){other, 0, 0}, "this is not for a range with no end")
                 : STATUS_OK;
}

static Status read_families(TheoremList *list, const Request *request, Error *error)
{
    const char *const lists[AXIS_COUNT] = {request->operation, request->system, request->field};
    list->count = 1;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++) {
        axis_split(list->axes + axis, axis, lists[axis] ? lists[axis] : "");
        if (lists[axis] && list->axes[axis].length == 0)
            return error_set(error, STATUS_BAD_INPUT, "--%s:1:1: the list is empty",
                             axis_key(axis));
        list->count *= FLINT_MAX(list->axes[axis].length, 1);
        if (list->count > MAX_FAMILIES)
            return error_set(error, STATUS_BAD_INPUT,
                             "--%s:1:1: more than the limit of %d families", axis_key(axis),
                             MAX_FAMILIES);
    }
    list->theorems = NEW_ARRAY(Theorem *, list->count);
    return STATUS_OK;
}

/* They are numbered as the settings of a sweep are. */
static Request request_of_family(const TheoremList *list, slong index, Request request)
{
    const char **choices[AXIS_COUNT] = {&request.operation, &request.system, &request.field};
    for (int axis = AXIS_COUNT - 1; axis >= 0; axis--) {
        const ItemList *items = list->axes + axis;
        if (items->length > 0) {
            *choices[axis] = items->items[index % items->length].text;
            index /= items->length;
        }
    }
    return request;
}

Status theorem_list_init(TheoremList *list, const Options *options, Error *error)
{
    *list = (TheoremList){.request = options->request};
    Status status = check_options(options, error);
    if (status == STATUS_OK)
        status = open_range_read(&list->range, options->request.set, options->ranges, error);
    return status == STATUS_OK ? read_families(list, &options->request, error) : status;
}

void theorem_list_clear(TheoremList *list)
{
    for (slong i = 0; i < list->proved; i++)
        theorem_free(list->theorems[i]);
    flint_free(list->theorems);
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        item_list_clear(list->axes + axis);
    open_range_clear(&list->range);
}

Status theorem_list_prove_next(TheoremList *list, Budget *budget, Error *error)
{
    const Request request = request_of_family(list, list->proved, list->request);
    const Status status =
        theorem_prove(list->theorems + list->proved, &request, &list->range, budget, error);
    if (status != STATUS_OK)
        return status;
    if (++list->proved < list->count && budget_stop_reason(budget) == STOP_INTERRUPT)
        return error_set(error, STATUS_STOPPED, "interrupted after %ld of %ld families",
                         list->proved, list->count);
    return STATUS_OK;
}
