#include "tools/sweep/sweep.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "structure/report/json/values.h"
#include "structure/report/sweep/sections.h"
#include "tools/sweep/pool.h"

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
    if (options->merge && options->file_count == 0)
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
    for (slong i = 0; status == STATUS_OK && i < options->file_count; i++)
        status = read_shard_file(results, options->files[i], error);
    if (status != STATUS_OK)
        return status;
    const Place first = {options->files[0], 1, 1};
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
                  Error *error)
{
    SweepFile file = {0};
    Status status = results_init(results, question, error);
    results_warn(results, &results->plan.ranges.warnings);
    if (status == STATUS_OK)
        status = plan_check_operations(&results->plan, error);
    if (status == STATUS_OK && options->out)
        status = sweep_file_open(&file, options->out, results, error);
    if (status == STATUS_OK)
        status = pool_run(results, &file, shard, options, error);
    if (status == STATUS_OK) {
        status = check_some_case_is_read(results, error);
        /* The file has no answer in it, and would refuse the corrected command. */
        if (status == STATUS_BAD_INPUT && file.stream && ftruncate(fileno(file.stream), 0) != 0)
            status = STATUS_IO;
    }
    return sweep_file_close(&file, error) == STATUS_OK ? status : STATUS_IO;
}

/* What has no line of JSON is named on stderr. */
static Status print_json(Text *text, const Results *results, const Survey *survey, Error *error)
{
    slong last = results->plan.case_count - 1;
    while (last >= 0 && !survey->entries[last].report)
        last--;
    for (slong i = 0; i <= last; i++) {
        json_t *report = NULL;
        if (!survey->entries[i].report)
            continue;
        if (results_get(&report, results, i, error) != STATUS_OK)
            return error->status;
        if (i == last)
            sweep_guesses_json(report, survey);
        json_append(text, report);
    }
    Document gaps = {0};
    Text notes = {0};
    document_gaps(&gaps, survey);
    render_text(&notes, &gaps);
    fputs(text_string(&notes), stderr);
    text_clear(&notes);
    document_clear(&gaps);
    return STATUS_OK;
}

static void print_document(Text *text, const Survey *survey, Format format)
{
    Document document = {0};
    document_sweep(&document, survey, format);
    render_document(text, &document, format);
    document_clear(&document);
}

static ExitCode exit_code_of_survey(const Survey *survey)
{
    const slong *counts = survey->counts;
    if (counts[STANDING_FAILS] > 0)
        return EXIT_FAILS;
    return counts[STANDING_MISSING] + counts[STANDING_REFUSED] + counts[STANDING_UNDECIDED] > 0
               ? EXIT_PARTIAL
               : EXIT_DONE;
}

static ExitCode report(Results *results, Shard shard, Format format)
{
    Survey survey;
    Text text = {0};
    Error error;
    Status status = results_survey(&survey, results, shard, &error);
    results_warn(results, &survey.warnings);
    if (status == STATUS_OK && format == FORMAT_JSON)
        status = print_json(&text, results, &survey, &error);
    else if (status == STATUS_OK)
        print_document(&text, &survey, format);
    const ExitCode code = status == STATUS_OK
                              ? exit_with_output(&text, exit_code_of_survey(&survey))
                              : exit_with_error(&error);
    text_clear(&text);
    survey_clear(&survey);
    return code;
}

ExitCode sweep_main(const Options *options)
{
    Results results = {0};
    json_t *question = NULL;
    Shard shard = {1, 1};
    Error error;
    Status status = check_options(options, &error);
    if (status == STATUS_OK)
        status = shard_read(&shard, options->shard, &error);
    if (status == STATUS_OK)
        status = question_of_request(&question, &options->request, options->ranges, &error);
    if (status == STATUS_OK)
        status = options->merge ? merge(&results, question, options, &error)
                                : run(&results, question, shard, options, &error);
    const ExitCode code =
        status == STATUS_OK ? report(&results, shard, options->format) : exit_with_error(&error);
    json_decref(question);
    results_clear(&results);
    return code;
}
