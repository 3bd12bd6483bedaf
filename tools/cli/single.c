#include "tools/cli/single.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "gb/base/ascii.h"
#include "gb/base/file.h"
#include "structure/analysis/outputs.h"
#include "structure/report/report.h"
#include "tools/cli/monitor.h"
#include "tools/verify/scanner.h"
#include "tools/verify/verify.h"

static ExitCode print_report(const Analysis *analysis, Format format)
{
    Text text = {0};
    report_write(&text, analysis, format);
    const ExitCode code = exit_with_output(&text, exit_code_of_analysis(analysis));
    text_clear(&text);
    return code;
}

Status certificate_check_replaceable(const char *path, Error *error)
{
    struct stat info;
    if (stat(path, &info) != 0 || !S_ISREG(info.st_mode) || info.st_size == 0)
        return STATUS_OK;
    FILE *stream = fopen(path, "r");
    if (!stream)
        return error_set(error, STATUS_IO, "%s: cannot read: %s", path, strerror(errno));
    char bytes[1 << 12];
    Text start = {0};
    text_append_bytes(&start, bytes, fread(bytes, 1, sizeof bytes, stream));
    fclose(stream);
    Scanner scanner;
    scanner_init(&scanner, &start, path, error);
    const bool ours = (scan_accept(&scanner, "envelope certificate") ||
                       scan_accept(&scanner, "envelope theorem")) &&
                      is_digit(*scanner.at);
    text_clear(&start);
    return ours ? STATUS_OK
                : error_at(error, (Place){path, 1, 1},
                           "this is not a certificate, and is left alone");
}

/* A certificate has no way to say "unchecked", so that of a probable basis is checked here. Its
 * derivations fail if the basis is too large, and the verifier refutes it if it is too small. */
static Status check_probable(const Text *certificate, Status written, const char *path,
                             Budget *budget, Error *error)
{
    Text ignored = {0};
    const bool refuted =
        written == STATUS_OK
            ? verify_certificate(&ignored, certificate, path, budget, error) == CERTIFICATE_FALSE
            : written == STATUS_INTERNAL;
    text_clear(&ignored);
    if (refuted)
        return error_at(error, (Place){path, 0, 0},
                        "not written: the unchecked basis is wrong, and so is the report; run "
                        "again without --probable or a checkpoint that it wrote");
    return budget_stop_reason(budget) == STOP_NONE ? written : STATUS_STOPPED;
}

static Status write_certificate(const char *path, const Analysis *analysis, Budget *budget,
                                Error *error)
{
    Text text = {0};
    Status status = analysis_certificate_write(&text, analysis, budget, error);
    if (analysis_certificate_is_unchecked(analysis))
        status = check_probable(&text, status, path, budget, error);
    if (status == STATUS_OK)
        status = file_write(path, &text, error);
    else if (status == STATUS_STOPPED)
        error_set(error, status, "%s: not written, as the run was stopped first", path);
    text_clear(&text);
    return status;
}

static ExitCode print_export(const Analysis *analysis, const char *target, Monitor *monitor,
                             Budget *budget)
{
    Text text = {0};
    Error error;
    const Status status = analysis_export(&text, analysis, target, budget, &error);
    monitor_finish(monitor);
    const ExitCode code =
        status == STATUS_OK ? exit_with_output(&text, EXIT_DONE) : exit_with_error(&error);
    text_clear(&text);
    return code;
}

/* The report is printed even if its certificate cannot be written. */
static ExitCode run_and_report(Analysis *analysis, const Options *options, Monitor *monitor,
                               Budget *budget)
{
    StageObserver *observer = monitor_observer(monitor);
    Error error;
    Status status = analysis_run(analysis, observer, budget, &error);
    const bool analysed = status == STATUS_OK;
    if (analysed && options->certificate) {
        observer->starting(observer, analysis, "the certificate");
        status = write_certificate(options->certificate, analysis, budget, &error);
    }
    monitor_finish(monitor);
    const ExitCode code = analysed ? print_report(analysis, options->format) : EXIT_DONE;
    if (status == STATUS_OK)
        return code;
    const ExitCode failure = exit_with_error(&error);
    return failure == EXIT_PARTIAL && code != EXIT_DONE ? code : failure;
}

ExitCode single_main(const Options *options)
{
    Error error;
    if (options->certificate &&
        certificate_check_replaceable(options->certificate, &error) != STATUS_OK)
        return exit_with_error(&error);
    Budget budget;
    options_budget(&budget, options);
    Monitor *monitor = monitor_start(&budget, print_report, options->format);
    Analysis *analysis = NULL;
    if (analysis_new(&analysis, &options->request, &budget, &error) != STATUS_OK) {
        monitor_finish(monitor);
        return exit_with_error(&error);
    }
    for (slong i = 0; !options->in_sweep && i < analysis->warnings.length; i++)
        fprintf(stderr, "warning: %s\n", analysis->warnings.items[i]);
    const ExitCode code = options->export_target
                              ? print_export(analysis, options->export_target, monitor, &budget)
                              : run_and_report(analysis, options, monitor, &budget);
    analysis_free(analysis);
    return code;
}
