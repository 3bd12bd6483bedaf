#include "structure/analysis/outputs.h"

#include "gb/export/export.h"
#include "structure/certificate/certificate.h"

Status analysis_export(Text *text, const Analysis *analysis, const char *target, Budget *budget,
                       Error *error)
{
    CompletionOptions completion = analysis->completion;
    completion.max_degree = analysis->request.max_degree;
    return export_algebra(text, target, analysis->presentation, &completion, budget, error);
}

Status analysis_certificate_write(Text *text, const Analysis *analysis, Budget *budget,
                                  Error *error)
{
    CertifiedResult result = {.presentation = analysis->presentation,
                              .basis = analysis->basis,
                              .algebra = analysis->algebra,
                              .structure = analysis->structure};
    const Hilbert *hilbert = analysis->hilbert;
    if (hilbert->size == SIZE_INFINITE && hilbert->series_status == SERIES_PROVED) {
        result.numerator = hilbert->series.numerator;
        result.denominator = hilbert->series.denominator;
    }
    const CyclicModule *module = analysis->module;
    result.module = module ? module->basis : NULL;
    if (module && module->hilbert.size == SIZE_INFINITE &&
        module->hilbert.series_status == SERIES_PROVED) {
        result.module_numerator = module->hilbert.series.numerator;
        result.module_denominator = module->hilbert.series.denominator;
    }
    return certificate_write(text, &result, budget, error);
}

bool analysis_certificate_is_unchecked(const Analysis *analysis)
{
    return groebner_summary(analysis->module ? analysis->module->basis : analysis->basis)->probable;
}
