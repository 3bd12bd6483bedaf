#include "structure/report/sweep/sweep.h"

#include "structure/report/json/values.h"
#include "structure/report/sweep/sections.h"

static Status append_lines(Text *text, const Results *results, const Survey *survey, Error *error)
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
    return STATUS_OK;
}

Status report_sweep(Text *text, const Sweep *sweep, Format format, Error *error)
{
    if (format == FORMAT_JSON)
        return append_lines(text, &sweep->results, &sweep->survey, error);
    Document document = {0};
    document_sweep(&document, &sweep->survey, format);
    render_document(text, &document, format);
    document_clear(&document);
    return STATUS_OK;
}
