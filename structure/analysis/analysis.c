/* An analysis before and after its stages: reading the request, and what the results amount to. */
#include "structure/analysis/analysis.h"

#include "gb/base/memory.h"
#include "gb/input/read.h"
#include "gb/systems/system.h"
#include "structure/analysis/infinite_stages.h"
#include "structure/analysis/special/special.h"
#include "structure/extension/places.h"
#include "structure/sweep/ranges.h"

#include <flint/fmpz_vec.h>

static Status read_presentation(Analysis *analysis, Budget *budget, Error *error)
{
    const Request *request = &analysis->request;
    if (request->file_bytes && request->system)
        return error_at(error, (Place){"--system", 1, 1}, "give a file or a system, not both");
    if (!request->file_bytes && !request->system)
        return error_set(error, STATUS_BAD_INPUT, "no input: give a file, or --op and --system");
    Ranges set = {0};
    if (request->set && request->variables.length == 0 &&
        ranges_read(&set, request->set, NULL, error) != STATUS_OK) {
        ranges_clear(&set);
        return error->status;
    }
    warnings_extend(&analysis->warnings, &set.warnings);
    const ReadOptions options = {.field = request->field,
                                 .operation = request->operation,
                                 .variables =
                                     set.points ? ranges_point(&set, 0) : request->variables,
                                 .budget = budget,
                                 .warnings = &analysis->warnings};
    Presentation *presentation = NEW(Presentation);
    const Status status =
        request->system ? presentation_read_system(presentation, request->system, &options, error)
                        : presentation_read(presentation, request->file_bytes, request->file_length,
                                            request->file_name, &options, error);
    if (status == STATUS_OK) {
        analysis->presentation = presentation;
        analysis->request.variables = variable_list_view(&presentation->variables);
    } else {
        flint_free(presentation);
    }
    ranges_clear(&set);
    return status;
}

static Status read_questions(Analysis *analysis, Budget *budget, Error *error)
{
    const Request *request = &analysis->request;
    const FreeAlgebra *ring = &analysis->presentation->ring;
    if (request->certified && ring->field.extension)
        return error_at(error, (Place){"--certificate", 1, 1},
                        "certificates are for Q and GF(p) only");
    if (request->scalars == SCALARS_REAL && ring->field.characteristic)
        return error_at(error, (Place){"--over", 1, 1},
                        "R does not contain GF(%lu); --over C extends to its algebraic closure",
                        ring->field.characteristic);
    if (request->scalars == SCALARS_REAL && !field_is_real(&ring->field))
        return error_at(error, (Place){"--over", 1, 1},
                        "the field %s; --over C extends to its algebraic closure",
                        field_parameter_count(&ring->field) > 0 ? "has parameters"
                                                                : "does not lie in R");
    for (slong i = 0; i < request->reduce_count; i++)
        if (poly_read(poly_list_append(&analysis->to_reduce), request->reduce[i],
                      (Place){"--reduce", 1, 1}, ring, request->variables, error) != STATUS_OK)
            return error->status;
    const Setting setting = {ring->field, request->scalars, request->modulo_radical,
                             &analysis->warnings};
    return expectations_new(&analysis->expectations, request->expect, &setting, request->variables,
                            budget, error);
}

static CompletionOptions completion_options(const Analysis *analysis, const Budget *budget)
{
    const Request *request = &analysis->request;
    CompletionOptions options = {.max_degree = request->max_degree,
                                 .probable = request->probable,
                                 .divisors = analysis->presentation->every_characteristic,
                                 .checkpoint = request->checkpoint};
    if (request->max_degree < 0 && budget->deadline == 0) {
        const slong degree = presentation_degree(analysis->presentation);
        options.max_degree = FLINT_MAX(DEFAULT_DEGREE, 4 * degree);
        for (slong i = 0; request->until_reduced && i < analysis->to_reduce.length; i++)
            options.max_degree =
                FLINT_MAX(options.max_degree, poly_degree(analysis->to_reduce.items + i,
                                                          &analysis->presentation->ring));
        options.max_seconds = DEFAULT_SECONDS;
    } else if (request->max_degree < 0 && asks_infinite_stage(request)) {
        options.max_seconds = FLINT_MAX((budget->deadline - seconds_now()) / 2, 1e-3);
    }
    return options;
}

Status analysis_new(Analysis **analysis, const Request *request, Budget *budget, Error *error)
{
    Analysis *result = NEW(Analysis);
    result->request = *request;
    result->nonzero_relations = -1;
    Status status = read_presentation(result, budget, error);
    if (status == STATUS_STOPPED) {
        Budget grace = {.threads = 1, .deadline = seconds_now() + GRACE_SECONDS};
        status = read_presentation(result, &grace, error);
    }
    if (status == STATUS_OK)
        status = read_questions(result, budget, error);
    if (status == STATUS_OK)
        status = infinite_stages_check(result, budget, error);
    if (status == STATUS_OK)
        result->completion = completion_options(result, budget);
    else
        analysis_free(result);
    *analysis = status == STATUS_OK ? result : NULL;
    return status;
}

#define RELEASE(pointer, clear)                                                                    \
    do {                                                                                           \
        if (pointer)                                                                               \
            clear(pointer);                                                                        \
        flint_free(pointer);                                                                       \
    } while (0)

static void free_structure(Analysis *analysis)
{
    const slong components = analysis->structure ? analysis->structure->component_count : 0;
    for (slong i = 0; analysis->numeric && i < components; i++)
        numeric_representations_clear(analysis->numeric + i);
    flint_free(analysis->numeric);
    if (analysis->discriminants)
        _fmpz_vec_clear(analysis->discriminants, components);
    RELEASE(analysis->decomposition, decomposition_clear);
    RELEASE(analysis->structure, structure_clear);
    RELEASE(analysis->outline, structure_clear);
    RELEASE(analysis->algebra, algebra_clear);
}

static void free_classes(Analysis *analysis)
{
    if (!analysis->classes)
        return;
    for (slong i = 0; i < system_operation_count(analysis->presentation->system); i++)
        if (analysis->classes[i].arity > 0)
            operation_class_clear(analysis->classes + i);
    flint_free(analysis->classes);
}

void analysis_free(Analysis *analysis)
{
    if (!analysis)
        return;
    for (int kind = 0; kind < EXPECT_KINDS; kind++)
        judgement_clear(analysis->judgements + kind);
    RELEASE(analysis->special, special_values_clear);
    RELEASE(analysis->candidates, candidates_clear);
    divisors_clear(&analysis->radical_divisors);
    RELEASE(analysis->steps, plain_run_clear);
    poly_list_clear(&analysis->products);
    word_list_clear(&analysis->words);
    poly_list_clear(&analysis->relations);
    RELEASE(analysis->factors, composition_factors_clear);
    RELEASE(analysis->module, cyclic_module_clear);
    infinite_stages_free(analysis);
    free_structure(analysis);
    free_classes(analysis);
    poly_list_clear(&analysis->normal_forms);
    RELEASE(analysis->embedding, embedding_clear);
    RELEASE(analysis->hilbert, hilbert_clear);
    poly_list_clear(&analysis->remainders);
    groebner_free(analysis->basis);
    expectations_free(analysis->expectations);
    poly_list_clear(&analysis->to_reduce);
    RELEASE(analysis->presentation, presentation_clear);
    warnings_clear(&analysis->warnings);
    flint_free(analysis);
}

Answer analysis_is_finite(const Analysis *analysis)
{
    if (!analysis->hilbert || analysis->hilbert->size == SIZE_UNKNOWN)
        return ANSWER_UNDECIDED;
    return hilbert_is_finite(analysis->hilbert) ? ANSWER_YES : ANSWER_NO;
}

const fmpz *analysis_dimension(const Analysis *analysis)
{
    const Hilbert *hilbert = analysis->hilbert;
    return hilbert && hilbert->size == SIZE_FINITE ? hilbert->dimension : NULL;
}

/* A constant other than 0 is not exempt: the algebra may yet turn out to be zero. */
bool analysis_is_normal_form(const Analysis *analysis, const Poly *reduced)
{
    const CompletionSummary *summary = groebner_summary(analysis->basis);
    return summary->end == COMPLETION_COMPLETE || poly_is_zero(reduced) ||
           (summary->homogeneous &&
            poly_degree(reduced, &analysis->presentation->ring) <= summary->resolved_degree);
}

bool analysis_is_probable(const Analysis *analysis)
{
    return (analysis->basis && groebner_summary(analysis->basis)->probable) ||
           (analysis->module && groebner_summary(analysis->module->basis)->probable) ||
           (analysis->request.probable && analysis->presentation->ring.field.characteristic == 0);
}

/* Scripts take a verdict for a proof, unless they have asked for less. */
static void qualify(Judgement *judgement, bool probable_is_asked)
{
    if (probable_is_asked || judgement->verdict == VERDICT_UNDECIDED) {
        text_append(&judgement->reason, " (if the probable basis is right)");
        return;
    }
    Text reason = {0};
    text_printf(&reason, "the checkpoint's basis is unchecked; if it is right, this %s: %s",
                verdict_name(judgement->verdict), text_string(&judgement->reason));
    text_clear(&judgement->reason);
    judgement->reason = reason;
    judgement->verdict = VERDICT_UNDECIDED;
}

void analysis_judge(Analysis *analysis, Budget *budget)
{
    const Findings findings = {analysis->hilbert, analysis->structure, analysis->decomposition};
    expectations_judge(analysis->judgements, analysis->expectations, &findings, budget);
    for (int kind = 0; analysis_is_probable(analysis) && kind < EXPECT_KINDS; kind++)
        if (analysis->judgements[kind].verdict != VERDICT_NONE)
            qualify(analysis->judgements + kind, analysis->request.probable);
}

Verdict analysis_verdict(Text *reason, const Analysis *analysis)
{
    Verdict verdict = VERDICT_NONE;
    for (int kind = 0; kind < EXPECT_KINDS; kind++)
        verdict = FLINT_MAX(verdict, analysis->judgements[kind].verdict);
    const char *separator = "";
    for (int kind = 0; reason && verdict != VERDICT_NONE && kind < EXPECT_KINDS; kind++) {
        const Judgement *judgement = analysis->judgements + kind;
        if (judgement->verdict == verdict) {
            text_printf(reason, "%s%s", separator, text_string(&judgement->reason));
            separator = "; ";
        }
    }
    return verdict;
}

static bool all_are_normal_forms(const Analysis *analysis)
{
    for (slong i = 0; i < analysis->normal_forms.length; i++)
        if (!analysis_is_normal_form(analysis, analysis->normal_forms.items + i))
            return false;
    return analysis->normal_forms.length == analysis->to_reduce.length;
}

const Groebner *analysis_open_basis(const Analysis *analysis)
{
    const CyclicModule *module = analysis->module;
    return module && module->hilbert.size != SIZE_FINITE &&
                   groebner_summary(analysis->basis)->end == COMPLETION_COMPLETE
               ? module->basis
               : analysis->basis;
}

static bool basis_is_as_asked(const Analysis *analysis)
{
    if (analysis->request.until_reduced)
        return all_are_normal_forms(analysis);
    const CompletionEnd end = groebner_summary(analysis_open_basis(analysis))->end;
    return end == COMPLETION_COMPLETE ||
           (end == COMPLETION_AT_DEGREE && analysis->request.max_degree >= 0);
}

bool analysis_is_partial(const Analysis *analysis)
{
    if (analysis->stop != STOP_NONE || !analysis->basis || !basis_is_as_asked(analysis) ||
        infinite_stages_are_partial(analysis))
        return true;
    for (slong i = 0; analysis->structure && i < analysis->structure->component_count; i++)
        if (analysis->structure->components[i].schur_index == 0)
            return true;
    return special_values_are_partial(analysis) ||
           (analysis->hilbert && analysis->hilbert->series_too_large) ||
           (analysis->module && analysis->module->hilbert.series_too_large) ||
           (analysis->factors && analysis->factors->end == FACTORS_STOPPED) ||
           (analysis->steps && analysis->steps->end == PLAIN_STOPPED);
}
