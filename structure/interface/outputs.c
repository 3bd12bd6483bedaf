/* The texts that the program would write: reports, exports and certificates. */
#include "structure/interface/handle.h"

#include "structure/analysis/outputs.h"
#include "structure/report/report.h"
#include "structure/report/sweep/sweep.h"
#include "structure/report/theorem/theorem.h"
#include "structure/theorem/certificate.h"

static const char *end_with_text(envelope_algebra *algebra, Slot slot, Status status,
                                 const Error *error)
{
    return call_end(algebra, status, error) == ENVELOPE_OK ? text_string(algebra->slots + slot)
                                                           : NULL;
}

static Status write_report(Text *text, const envelope_algebra *algebra, Format format, Error *error)
{
    const TheoremList *list = algebra->theorems;
    if (algebra->sweep)
        return report_sweep(text, algebra->sweep, format, error);
    if (list)
        report_theorems(text, list->theorems, list->count, format);
    else if (algebra->analysis)
        report_write(text, algebra->analysis, format);
    else
        return refuse_uncomputed(error);
    return STATUS_OK;
}

const char *envelope_report(envelope_algebra *algebra, const char *format)
{
    call_begin(algebra);
    Options asked;
    options_init(&asked);
    Error error;
    Status status = options_set(&asked, FLAG_FORMAT, format, &error);
    if (status == STATUS_OK)
        status = write_report(emptied(algebra->slots + SLOT_REPORT), algebra, asked.format, &error);
    options_clear(&asked);
    return end_with_text(algebra, SLOT_REPORT, status, &error);
}

const char *envelope_export(envelope_algebra *algebra, const char *target)
{
    Budget *budget = call_begin(algebra);
    Options asked;
    options_init(&asked);
    Request request;
    Analysis *analysis = NULL;
    Error error;
    Status status = options_set(&asked, FLAG_EXPORT, target, &error);
    if (status == STATUS_OK)
        status = request_of_one(&request, algebra, &error);
    if (status == STATUS_OK)
        status = analysis_new(&analysis, &request, budget, &error);
    if (status == STATUS_OK)
        status = analysis_export(emptied(algebra->slots + SLOT_EXPORT), analysis,
                                 asked.export_target, budget, &error);
    analysis_free(analysis);
    options_clear(&asked);
    return end_with_text(algebra, SLOT_EXPORT, status, &error);
}

static Status write_certificate(Text *text, const envelope_algebra *algebra, Budget *budget,
                                Error *error)
{
    const TheoremList *list = algebra->theorems;
    if (!algebra->options.request.certified)
        return error_set(error, STATUS_BAD_INPUT,
                         "a certificate needs the goal ENVELOPE_CERTIFICATE");
    if (list)
        return theorem_certificate_write(text, list->theorems, list->count, budget, error);
    if (!algebra->analysis)
        return refuse_uncomputed(error);
    if (analysis_certificate_is_unchecked(algebra->analysis))
        return error_at(error, (Place){"--probable", 0, 0},
                        "an unchecked basis has no certificate");
    return analysis_certificate_write(text, algebra->analysis, budget, error);
}

const char *envelope_certificate(envelope_algebra *algebra)
{
    Budget *budget = call_begin(algebra);
    Error error = {.message = "a limit was reached"};
    const Status status =
        write_certificate(emptied(algebra->slots + SLOT_CERTIFICATE), algebra, budget, &error);
    return end_with_text(algebra, SLOT_CERTIFICATE, status, &error);
}
