#include "structure/sweep/run/run.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool sweep_is_wanted(const Options *options)
{
    const Request *request = &options->request;
    const char *const lists[AXIS_COUNT] = {request->operation, request->system, request->field};
    bool wanted = options->ranges || options->out || options->shard || options->merge;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++) {
        ItemList items = {0};
        axis_split(&items, axis, lists[axis] ? lists[axis] : "");
        wanted |= items.length > 1;
        item_list_clear(&items);
    }
    return wanted;
}

static Status check_options(const Options *options, Error *error)
{
    const char *single = options->export_target        ? "--export"
                         : options->certificate        ? "--certificate"
                         : options->request.checkpoint ? "--checkpoint"
                                                       : NULL;
    if (single)
        return error_at(error, (Place){single, 0, 0}, "this is for one case, not for a sweep");
    if (options->merge && options->files.length == 0)
        return error_at(error, (Place){"--merge", 0, 0}, "name the files that --out wrote");
    return STATUS_OK;
}

static Status read_shard_file(Results *results, const char *path, Error *error)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
    if (!stream)
        return error_set(error, STATUS_IO, "%s: cannot open the file: %s", path, strerror(errno));
    long intact = 0;
    const Status status = sweep_file_read(results, &intact, stream, path, error);
    if (stream != stdin)
        fclose(stream);
    return status;
}

/* Adds to the file of --out the merged cases that it lacks. */
static Status write_merged(Results *merged, const char *path, Error *error)
{
    Results held;
    SweepFile file = {0};
    Status status = results_init(&held, merged->plan.question, error);
    if (status == STATUS_OK)
        status = sweep_file_open(&file, path, &held, error);
    for (slong i = 0; status == STATUS_OK && i < merged->plan.case_count; i++) {
        const Result *ours = merged->cases + i, *theirs = held.cases + i;
        if (!ours->known || (theirs->known && (ending_is_settled(theirs->ending) ||
                                               !ending_is_settled(ours->ending))))
            continue;
        json_t *report = NULL;
        status = results_get(&report, merged, i, error);
        if (status == STATUS_OK)
            status = sweep_file_append(&file, i, ours->ending, report, error);
        json_decref(report);
    }
    results_clear(&held);
    return sweep_file_close(&file, error) == STATUS_OK ? status : STATUS_IO;
}

/* The files tell the question. Options that are given beside them must agree with it. */
static Status merge(Results *results, const json_t *question, const Options *options, Error *error)
{
    Status status = STATUS_OK;
    for (slong i = 0; status == STATUS_OK && i < options->files.length; i++)
        status = read_shard_file(results, options->files.items[i], error);
    if (status != STATUS_OK)
        return status;
    const Place first = {options->files.items[0], 1, 1};
    if (!results->cases)
        return error_at(error, first, "the file holds no sweep");
    status = question_check_within(question, results->plan.question, first, error);
    return status == STATUS_OK && options->out ? write_merged(results, options->out, error)
                                               : status;
}

/* If every case is refused, the mistake is in the command: it is reported as for one case. */
static Status check_some_case_is_read(const Results *results, Error *error)
{
    for (slong i = 0; i < results->plan.case_count; i++)
        if (!results->cases[i].known || results->cases[i].ending.exit != EXIT_BAD_INPUT)
            return STATUS_OK;
    json_t *report = NULL;
    if (results_get(&report, results, 0, error) == STATUS_OK) {
        const char *message = report_string(report, "error");
        error_set(error, STATUS_BAD_INPUT, "%s", message ? message : "every case was refused");
    }
    json_decref(report);
    return error->status;
}

static Status run(Results *results, json_t *question, Shard shard, const Options *options,
                  CaseRunner *runner, Error *error)
{
    SweepFile file = {0};
    Status status = results_init(results, question, error);
    if (status == STATUS_OK)
        status = plan_check_operations(&results->plan, error);
    if (status == STATUS_OK && options->out)
        status = sweep_file_open(&file, options->out, results, error);
    if (status == STATUS_OK)
        status = runner->run(runner, results, &file, shard, options, error);
    if (status == STATUS_OK) {
        status = check_some_case_is_read(results, error);
        /* The file has no answer in it, and would refuse the corrected command. */
        if (status == STATUS_BAD_INPUT && file.stream && ftruncate(fileno(file.stream), 0) != 0)
            status = STATUS_IO;
    }
    return sweep_file_close(&file, error) == STATUS_OK ? status : STATUS_IO;
}

ExitCode exit_code_of_survey(const Survey *survey)
{
    const slong *counts = survey->counts;
    if (counts[STANDING_FAILS] > 0)
        return EXIT_FAILS;
    return counts[STANDING_MISSING] + counts[STANDING_REFUSED] + counts[STANDING_UNDECIDED] > 0
               ? EXIT_PARTIAL
               : EXIT_DONE;
}

Status sweep_run(Sweep *sweep, const Options *options, CaseRunner *runner, Error *error)
{
    *sweep = (Sweep){0};
    json_t *question = NULL;
    Shard shard = {1, 1};
    Status status = check_options(options, error);
    if (status == STATUS_OK)
        status = shard_read(&shard, options->shard, error);
    if (status == STATUS_OK)
        status = question_of_request(&question, &options->request, options->ranges, error);
    if (status == STATUS_OK)
        status = options->merge ? merge(&sweep->results, question, options, error)
                                : run(&sweep->results, question, shard, options, runner, error);
    json_decref(question);
    return status == STATUS_OK ? results_survey(&sweep->survey, &sweep->results, shard, error)
                               : status;
}

void sweep_clear(Sweep *sweep)
{
    survey_clear(&sweep->survey);
    results_clear(&sweep->results);
}
