#include "tools/cli/every_size.h"

#include "gb/base/file.h"
#include "gb/base/memory.h"
#include "structure/report/theorem/theorem.h"
#include "structure/sweep/plan.h"
#include "structure/theorem/certificate.h"
#include "tools/cli/monitor.h"
#include "tools/cli/single.h"

enum { MAX_FAMILIES = 10000 };

typedef struct {
    OpenRange range;
    ItemList axes[AXIS_COUNT];
    slong count; /* of the families */
    Theorem **theorems;
    slong proved; /* fewer, after an interrupt */
} Run;

bool every_size_is_wanted(const Options *options)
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
    if (other)
        return error_at(error, (Place){other, 0, 0}, "this is not for a range with no end");
    return options->certificate ? certificate_check_replaceable(options->certificate, error)
                                : STATUS_OK;
}

static Status read_families(Run *run, const Request *request, Error *error)
{
    const char *const lists[AXIS_COUNT] = {request->operation, request->system, request->field};
    run->count = 1;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++) {
        axis_split(run->axes + axis, axis, lists[axis] ? lists[axis] : "");
        if (lists[axis] && run->axes[axis].length == 0)
            return error_set(error, STATUS_BAD_INPUT, "--%s:1:1: the list is empty",
                             axis_key(axis));
        run->count *= FLINT_MAX(run->axes[axis].length, 1);
        if (run->count > MAX_FAMILIES)
            return error_set(error, STATUS_BAD_INPUT,
                             "--%s:1:1: more than the limit of %d families", axis_key(axis),
                             MAX_FAMILIES);
    }
    run->theorems = NEW_ARRAY(Theorem *, run->count);
    return STATUS_OK;
}

/* They are numbered as the settings of a sweep are. */
static Request request_of_family(const Run *run, slong index, Request request)
{
    const char **choices[AXIS_COUNT] = {&request.operation, &request.system, &request.field};
    for (int axis = AXIS_COUNT - 1; axis >= 0; axis--) {
        const ItemList *list = run->axes + axis;
        if (list->length > 0) {
            *choices[axis] = list->items[index % list->length].text;
            index /= list->length;
        }
    }
    return request;
}

/* Each family has the limits to itself. */
static Status prove_all(Run *run, const Options *options, Error *error)
{
    for (bool interrupted = false; !interrupted && run->proved < run->count; run->proved++) {
        const Request request = request_of_family(run, run->proved, options->request);
        Budget budget;
        options_budget(&budget, options);
        Monitor *monitor = monitor_start(&budget, NULL, options->format);
        const Status status =
            theorem_prove(run->theorems + run->proved, &request, &run->range, &budget, error);
        monitor_finish(monitor);
        if (status != STATUS_OK)
            return status;
        interrupted = budget_stop_reason(&budget) == STOP_INTERRUPT;
    }
    if (run->proved < run->count)
        return error_set(error, STATUS_STOPPED, "interrupted after %ld of %ld families",
                         run->proved, run->count);
    return STATUS_OK;
}

static Status write_certificate(const Run *run, const Options *options, Error *error)
{
    Budget budget;
    options_budget(&budget, options);
    budget.deadline += options->time_limit * (double)(run->count - 1);
    Text text = {0};
    Error cause;
    Status status = theorem_certificate_write(&text, run->theorems, run->count, &budget, &cause);
    if (status == STATUS_OK)
        status = file_write(options->certificate, &text, error);
    else
        error_set(error, status, "%s: not written: %s", options->certificate, cause.message);
    text_clear(&text);
    return status;
}

/* The report is printed even if its certificate cannot be written. */
static ExitCode report(const Run *run, const Options *options)
{
    Warnings warnings = {0};
    theorems_warnings(&warnings, run->theorems, run->count);
    for (slong i = 0; i < warnings.length; i++)
        fprintf(stderr, "warning: %s\n", warnings.items[i]);
    warnings_clear(&warnings);
    const Verdict verdict = theorems_verdict(run->theorems, run->count);
    Text text = {0};
    report_theorems(&text, run->theorems, run->count, options->format);
    const ExitCode code = exit_with_output(&text, verdict == VERDICT_HOLDS   ? EXIT_DONE
                                                  : verdict == VERDICT_FAILS ? EXIT_FAILS
                                                                             : EXIT_PARTIAL);
    text_clear(&text);
    Error error;
    if (!options->certificate || write_certificate(run, options, &error) == STATUS_OK)
        return code;
    const ExitCode failure = exit_with_error(&error);
    return failure == EXIT_PARTIAL && code != EXIT_DONE ? code : failure;
}

ExitCode every_size_main(const Options *options)
{
    Run run = {0};
    Error error;
    Status status = check_options(options, &error);
    if (status == STATUS_OK)
        status = open_range_read(&run.range, options->request.set, options->ranges, &error);
    if (status == STATUS_OK)
        status = read_families(&run, &options->request, &error);
    if (status == STATUS_OK)
        status = prove_all(&run, options, &error);
    const ExitCode code = status == STATUS_OK ? report(&run, options) : exit_with_error(&error);
    for (slong i = 0; i < run.proved; i++)
        theorem_free(run.theorems[i]);
    flint_free(run.theorems);
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        item_list_clear(run.axes + axis);
    open_range_clear(&run.range);
    return code;
}
