#include "tools/cli/every_size.h"

#include "gb/base/file.h"
#include "structure/report/theorem/theorem.h"
#include "structure/theorem/certificate.h"
#include "structure/theorem/primes.h"
#include "structure/theorem/theorem_list.h"
#include "tools/cli/monitor.h"
#include "tools/cli/single.h"

static Status prove_next(TheoremList *list, const Options *options, Error *error)
{
    Budget budget;
    options_budget(&budget, options);
    Monitor *monitor = monitor_start(&budget, NULL, options->format);
    const Status status = theorem_list_prove_next(list, &budget, error);
    monitor_finish(monitor);
    return status;
}

static Status write_certificate(const TheoremList *list, const Options *options, Error *error)
{
    Budget budget;
    options_budget(&budget, options);
    budget.deadline += options->time_limit * (double)(list->count - 1);
    Text text = {0};
    Error cause;
    Status status = theorem_certificate_write(&text, list->theorems, list->count, &budget, &cause);
    if (status == STATUS_OK)
        status = file_write(options->certificate, &text, error);
    else
        error_set(error, status, "%s: not written: %s", options->certificate, cause.message);
    text_clear(&text);
    return status;
}

/* The report is printed even if its certificate cannot be written. */
static ExitCode report(const TheoremList *list, const Options *options)
{
    Warnings warnings = {0};
    theorems_warnings(&warnings, list->theorems, list->count);
    for (slong i = 0; i < warnings.length; i++)
        fprintf(stderr, "warning: %s\n", warnings.items[i]);
    warnings_clear(&warnings);
    Verdict verdict = theorems_verdict(list->theorems, list->count);
    for (slong i = 0; i < list->count; i++)
        if (!special_primes_are_all(list->theorems[i]->primes))
            verdict = FLINT_MAX(verdict, VERDICT_UNDECIDED);
    Text text = {0};
    report_theorems(&text, list->theorems, list->count, options->format);
    const ExitCode code = exit_with_output(&text, exit_code_of_verdict(verdict));
    text_clear(&text);
    Error error;
    if (!options->certificate || write_certificate(list, options, &error) == STATUS_OK)
        return code;
    const ExitCode failure = exit_with_error(&error);
    return failure == EXIT_PARTIAL && code != EXIT_DONE ? code : failure;
}

ExitCode every_size_main(const Options *options)
{
    TheoremList list;
    Error error;
    Status status = theorem_list_init(&list, options, &error);
    if (status == STATUS_OK && options->certificate)
        status = certificate_check_replaceable(options->certificate, &error);
    while (status == STATUS_OK && list.proved < list.count)
        status = prove_next(&list, options, &error);
    const ExitCode code = status == STATUS_OK ? report(&list, options) : exit_with_error(&error);
    theorem_list_clear(&list);
    return code;
}
