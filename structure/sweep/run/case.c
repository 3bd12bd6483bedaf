#include "structure/sweep/run/case.h"

static bool is_higher(double limit, double before)
{
    return before > 0 && (limit == 0 || limit > before);
}

bool case_needs_running(const Result *result, const Options *options)
{
    const Ending before = result->ending;
    if (!result->known || before.exit == EXIT_INTERNAL)
        return true;
    return before.exit == EXIT_PARTIAL &&
           (is_higher(options->time_limit, before.time_limit) ||
            (before.time_limit == 0 && options->time_limit > DEFAULT_SECONDS) ||
            is_higher((double)options->memory_limit, before.memory_limit));
}

Request case_request(Case chosen, Request request)
{
    request.operation = chosen.choices[AXIS_OPERATION];
    request.system = chosen.choices[AXIS_SYSTEM];
    request.field = chosen.choices[AXIS_FIELD];
    request.variables = chosen.variables;
    return request;
}

void case_conclude(json_t *report, ExitCode *code, const Plan *plan)
{
    report_add_range_warnings(report, plan);
    /* As with a crash, the same limits may well be enough next time. */
    if (report_says(json_object_get(report, "stopped"), "limit", "interrupt") &&
        *code == EXIT_PARTIAL)
        *code = EXIT_INTERNAL;
}

Status case_record(Results *results, SweepFile *file, slong index, Ending ending, json_t *report,
                   bool interrupted, Error *error)
{
    const bool finished = !interrupted || ending_is_settled(ending);
    Status status = STATUS_OK;
    if (finished && file->stream)
        status = sweep_file_append(file, index, ending, report, error);
    if (status == STATUS_OK && (finished || !json_object_get(report, "error")))
        status = results_put(results, index, ending, report, error);
    return status;
}
