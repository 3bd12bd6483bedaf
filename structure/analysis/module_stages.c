#include "structure/analysis/module_stages.h"

#include "gb/base/memory.h"

/* The default degree is raised for the ideal's generators, as it was for the relations. */
static slong degree_bound(const Analysis *analysis)
{
    const Presentation *presentation = analysis->presentation;
    slong bound = analysis->completion.max_degree;
    for (slong i = 0;
         bound >= 0 && analysis->request.max_degree < 0 && i < presentation->ideal.length; i++)
        bound =
            FLINT_MAX(bound, 4 * poly_degree(presentation->ideal.items + i, &presentation->ring));
    return bound;
}

Status find_module(Analysis *analysis, Budget *budget, Error *error)
{
    const Request *request = &analysis->request;
    if (analysis->presentation->side == SIDE_NONE || request->until_reduced)
        return STATUS_OK;
    CyclicModuleOptions options = {.completion = analysis->completion,
                                   .hilbert = {request->terms, request->basis_only},
                                   .words = MAX_INFINITE_WORDS,
                                   .action = !request->basis_only ||
                                             (request->show & SHOW_REPRESENTATIONS)};
    options.completion.max_degree = degree_bound(analysis);
    /* What starts from an incomplete basis could not be resumed from a larger one. */
    Text checkpoint = {0};
    if (request->checkpoint && groebner_summary(analysis->basis)->end == COMPLETION_COMPLETE)
        text_printf(&checkpoint, "%s.module", request->checkpoint);
    options.completion.checkpoint = checkpoint.bytes;
    CyclicModule *module = NEW(CyclicModule);
    const Status status = cyclic_module_init(module, analysis->presentation, analysis->basis,
                                             &options, budget, error);
    text_clear(&checkpoint);
    if (status == STATUS_OK)
        analysis->module = module;
    else
        flint_free(module);
    return status;
}

void factor_module(Analysis *analysis, Budget *budget)
{
    if (!analysis->module || analysis->module->hilbert.size != SIZE_FINITE ||
        analysis->request.basis_only || analysis->presentation->ring.field.extension)
        return;
    CompositionFactors *factors = NEW(CompositionFactors);
    Budget part;
    budget_init_within(&part, budget, budget->deadline > 0 ? 0 : FACTORS_SECONDS);
    if (analysis->module->action)
        composition_factors_init(factors, analysis->module, analysis->algebra, &part);
    else
        factors->end = fmpz_cmp_si(analysis->module->hilbert.dimension, MAX_ACTION_DIMENSION) > 0
                           ? FACTORS_TOO_LARGE
                           : FACTORS_STOPPED;
    analysis->factors = factors;
}
