#include "tools/sweep/sweep.h"

#include "structure/report/sweep/sections.h"
#include "structure/report/sweep/sweep.h"
#include "tools/sweep/pool.h"

/* What has no line of JSON is named on stderr. */
static void print_gaps(const Survey *survey)
{
    Document gaps = {0};
    Text notes = {0};
    document_gaps(&gaps, survey);
    render_text(&notes, &gaps);
    fputs(text_string(&notes), stderr);
    text_clear(&notes);
    document_clear(&gaps);
}

ExitCode sweep_main(const Options *options)
{
    PoolRunner pool = {.runner = {pool_run}};
    Sweep sweep;
    Text text = {0};
    Error error;
    Status status = sweep_run(&sweep, options, &pool.runner, &error);
    pool_warn(&pool, &sweep.survey.warnings);
    if (status == STATUS_OK)
        status = report_sweep(&text, &sweep, options->format, &error);
    if (status == STATUS_OK && options->format == FORMAT_JSON)
        print_gaps(&sweep.survey);
    const ExitCode code = status == STATUS_OK
                              ? exit_with_output(&text, exit_code_of_survey(&sweep.survey))
                              : exit_with_error(&error);
    text_clear(&text);
    sweep_clear(&sweep);
    warnings_clear(&pool.told);
    return code;
}
