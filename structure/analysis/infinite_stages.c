#include "structure/analysis/infinite_stages.h"

#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "structure/infinite/arithmetic/multiplier.h"
#include "structure/infinite/betti/betti.h"
#include "structure/infinite/center/center.h"
#include "structure/infinite/irreducibles/irreducibles.h"

static Status check_graded(const Presentation *presentation, Budget *budget, Error *error)
{
    const FreeAlgebra *ring = &presentation->ring;
    Poly relation = {0};
    Text text = {0};
    const slong count = presentation_relation_count(presentation);
    for (slong i = 0; i < count && text.length == 0 && !budget_exhausted(budget); i++) {
        presentation_relation(&relation, presentation, i);
        if (!poly_is_homogeneous(&relation, ring) || poly_degree(&relation, ring) == 0)
            poly_print(&text, &relation, ring, NOTATION_PLAIN);
    }
    const Status status =
        text.length == 0
            ? STATUS_OK
            : error_at(error, (Place){"--betti", 1, 1},
                       "the algebra must be connected graded, and this relation is not homogeneous "
                       "of a positive degree: %.200s",
                       text_string(&text));
    text_clear(&text);
    poly_clear(&relation);
    return status;
}

Status infinite_stages_check(const Analysis *analysis, Budget *budget, Error *error)
{
    const Request *request = &analysis->request;
    const Presentation *presentation = analysis->presentation;
    if (!asks_infinite_stage(request))
        return STATUS_OK;
    const char *option = request->center  ? "--center"
                         : request->betti ? "--betti"
                                          : "--irreducibles";
    const Place place = {option, 1, 1};
    if (presentation->ring.field.extension || presentation->every_characteristic)
        return error_at(error, place, "this option is for Q and GF(p) only, one field at a time");
    if (presentation->ring.vertices > 0)
        return error_at(error, place, "this option does not cover the path algebra of a quiver");
    if (presentation->side != SIDE_NONE)
        return error_at(error, place,
                        "this option is about an algebra, not a module; leave out the one-sided "
                        "ideal");
    return request->betti ? check_graded(presentation, budget, error) : STATUS_OK;
}

void find_center(Analysis *analysis, Budget *budget)
{
    if (!analysis->request.center)
        return;
    const CenterOptions options = {.degree = analysis->request.center, .normal = true};
    analysis->center = NEW(Center);
    center_init(analysis->center, analysis->basis, &options, budget);
}

/* A limit may have cut check_graded short. */
void find_betti_numbers(Analysis *analysis, Budget *budget)
{
    if (!analysis->request.betti || !groebner_summary(analysis->basis)->homogeneous ||
        basis_is_unit(analysis->basis))
        return;
    analysis->betti = NEW(Betti);
    betti_init(analysis->betti, analysis->basis, analysis->request.betti, budget);
}

Status find_irreducibles(Analysis *analysis, Budget *budget, Error *error)
{
    const Request *request = &analysis->request;
    if (!request->irreducibles)
        return STATUS_OK;
    const IrreduciblesOptions options = {
        .dimension = request->irreducibles,
        .seconds =
            budget->deadline > 0 ? 0.9 * (budget->deadline - seconds_now()) : DEFAULT_SECONDS,
        .numerical = request->scalars != SCALARS_FIELD,
        .extension = request->scalars == SCALARS_REAL ? OVER_REALS : OVER_CLOSURE};
    analysis->irreducibles = NEW(Irreducibles);
    return irreducibles_init(analysis->irreducibles, analysis->basis, &options, budget, error);
}

bool infinite_stages_are_partial(const Analysis *analysis)
{
    const Request *request = &analysis->request;
    if (request->center &&
        (!analysis->center ||
         analysis->center->degree < center_provable_degree(analysis->basis, request->center)))
        return true;
    return request->irreducibles &&
           (!analysis->irreducibles || !irreducibles_are_decided(analysis->irreducibles));
}

void infinite_stages_free(Analysis *analysis)
{
    if (analysis->center)
        center_clear(analysis->center);
    if (analysis->betti)
        betti_clear(analysis->betti);
    if (analysis->irreducibles)
        irreducibles_clear(analysis->irreducibles);
    flint_free(analysis->center);
    flint_free(analysis->betti);
    flint_free(analysis->irreducibles);
}
