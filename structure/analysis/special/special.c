#include "structure/analysis/special/special.h"

#include "gb/base/memory.h"
#include "gb/systems/specialise.h"
#include "structure/analysis/special/difference.h"
#include "structure/extension/places.h"
#include "structure/generic/image.h"

/* Large, so that the prime is seldom unlucky, and within the engine's fastest kernels. */
enum { FIRST_TEST_PRIME = 1 << 30 };

static CompletionOptions special_options(const Analysis *generic)
{
    CompletionOptions options = generic->completion;
    options.checkpoint = NULL;
    options.divisors = false;
    return options;
}

/* A polynomial to reduce that has a pole there is left out. NULL where the input is undefined. */
static Analysis *special_analysis(const Analysis *generic, const Specialisation *map)
{
    Presentation *presentation = NEW(Presentation);
    if (!presentation_specialise(presentation, generic->presentation, map)) {
        flint_free(presentation);
        return NULL;
    }
    Analysis *special = NEW(Analysis);
    *special = (Analysis){.request = generic->request,
                          .presentation = presentation,
                          .completion = special_options(generic),
                          .nonzero_relations = -1,
                          .is_special = true};
    Request *request = &special->request;
    request->checkpoint = NULL;
    request->certified = false;
    request->center = request->betti = request->irreducibles = 0;
    memset((void *)request->expect, 0, sizeof request->expect);
    if (request->scalars == SCALARS_REAL && !field_is_real(&map->target))
        request->scalars = SCALARS_FIELD;
    Poly image = {0};
    for (slong i = 0; i < generic->to_reduce.length; i++)
        if (poly_specialise(&image, generic->to_reduce.items + i, map))
            poly_swap(poly_list_append(&special->to_reduce), &image);
    poly_clear(&image);
    expectations_new(&special->expectations, request->expect, &(Setting){0}, NO_VARIABLES, NULL,
                     &(Error){0});
    return special;
}

/* If the generic leading words recur, the basis closes by this degree. */
static slong closing_degree(const Analysis *generic)
{
    const WordList *leading = groebner_leading_words(generic->basis);
    const slong top = leading->length == 0
                          ? 0
                          : word_degree(word_list_get(leading, leading->length - 1),
                                        groebner_ring(generic->basis));
    return FLINT_MAX(2 * top, presentation_degree(generic->presentation));
}

/* In each degree of a graded algebra the dimension can only rise from the generic point to the
 * value, and from there to a prime. So if that prime gives the generic dimensions, the value does,
 * and no number field is needed. The algebra is local, so there is nothing more to compare. */
static bool is_generic_modulo_prime(const Analysis *generic, const Presentation *special,
                                    Budget *budget)
{
    const CompletionSummary *summary = groebner_summary(generic->basis);
    if (!summary->homogeneous || special->ring.vertices > 0 || special->ring.field.characteristic)
        return false;
    Specialisation map;
    specialisation_init_modular(&map, &special->ring.field, &(ulong){FIRST_TEST_PRIME});
    Presentation reduced;
    bool same = presentation_specialise(&reduced, special, &map);
    specialisation_clear(&map);
    if (!same)
        return false;
    CompletionOptions options = special_options(generic);
    if (summary->end == COMPLETION_COMPLETE)
        options.max_degree = closing_degree(generic);
    Groebner *basis = NULL;
    same = groebner_compute(&basis, &reduced, &options, budget, &(Error){0}) == STATUS_OK &&
           has_leading_words_of(generic->basis, basis);
    groebner_free(basis);
    presentation_clear(&reduced);
    return same;
}

/* If the basis is the image of the generic one, then so is the algebra, and only a divisor of the
 * radical can make it differ. */
static Status compare_at(Difference *difference, Analysis *special, const Analysis *generic,
                         const Candidate *candidate, Budget *budget, Error *error)
{
    *difference = DIFFERENCE_NONE;
    if (is_generic_modulo_prime(generic, special->presentation, budget))
        return STATUS_OK;
    if (groebner_compute(&special->basis, special->presentation, &special->completion, budget,
                         error) != STATUS_OK)
        return error->status;
    const bool unchanged =
        analysis_dimension(generic)
            ? !candidate->of_radical &&
                  is_image_of_basis(generic->basis, special->basis, &candidate->map)
            : has_leading_words_of(generic->basis, special->basis);
    if (unchanged)
        return STATUS_OK;
    if (analysis_run(special, NULL, budget, error) != STATUS_OK)
        return error->status;
    *difference = analysis_difference(generic, special);
    return STATUS_OK;
}

static Status examine(SpecialValues *values, slong index, const Analysis *generic, Budget *budget,
                      Error *error)
{
    const Candidate *candidate = generic->candidates->items + index;
    Examination *result = values->items + index;
    result->obstacle = candidate->obstacle;
    if (result->obstacle == OBSTACLE_NONE && budget_exhausted(budget))
        result->obstacle = OBSTACLE_LIMIT;
    if (result->obstacle != OBSTACLE_NONE)
        return STATUS_OK;
    Analysis *special = special_analysis(generic, &candidate->map);
    if (!special) {
        result->kind = VALUE_UNDEFINED;
        return STATUS_OK;
    }
    Difference difference;
    const Status status = compare_at(&difference, special, generic, candidate, budget, error);
    if (difference == DIFFERENCE_FOUND) {
        *result = (Examination){.kind = VALUE_SPECIAL, .analysis = special};
        return status;
    }
    analysis_free(special);
    values->so_far |= difference == DIFFERENCE_NONE_SO_FAR;
    if (difference == DIFFERENCE_UNDECIDED)
        result->obstacle = budget_exhausted(budget) ? OBSTACLE_LIMIT : OBSTACLE_UNDECIDED;
    else
        result->kind = VALUE_GENERIC;
    return status;
}

Status examine_candidates(Analysis *analysis, Budget *budget, Error *error)
{
    if (!analysis->candidates)
        return STATUS_OK;
    SpecialValues *values = NEW(SpecialValues);
    values->length = analysis->candidates->length;
    values->items = NEW_ARRAY(Examination, values->length);
    Status status = STATUS_OK;
    for (slong i = 0; status == STATUS_OK && i < values->length; i++)
        status = examine(values, i, analysis, budget, error);
    analysis->special = values;
    return status;
}

void special_values_clear(SpecialValues *values)
{
    for (slong i = 0; i < values->length; i++)
        analysis_free(values->items[i].analysis);
    flint_free(values->items);
}

Examination analysis_examination(const Analysis *analysis, slong candidate)
{
    if (analysis->special)
        return analysis->special->items[candidate];
    const Obstacle obstacle = analysis->candidates->items[candidate].obstacle;
    return (Examination){.obstacle = obstacle == OBSTACLE_NONE ? OBSTACLE_LIMIT : obstacle};
}

bool analysis_knows_all_special(const Analysis *analysis)
{
    const Candidates *candidates = analysis->candidates;
    bool all = candidates && candidates->whole;
    for (slong i = 0; all && !analysis_has_conditions(analysis) && i < candidates->length; i++)
        all = analysis_examination(analysis, i).kind != VALUE_UNEXAMINED;
    return all;
}

slong analysis_special_degree(const Analysis *analysis)
{
    const Hilbert *hilbert = analysis->hilbert;
    if (hilbert && hilbert->size != SIZE_FINITE && hilbert->size != SIZE_INFINITE)
        return FLINT_MAX(groebner_summary(analysis->basis)->resolved_degree, 0);
    return analysis->special && analysis->special->so_far ? analysis->request.max_degree : -1;
}

bool special_values_are_partial(const Analysis *analysis)
{
    if (!analysis_is_generic(analysis) || analysis->request.basis_only)
        return false;
    for (slong i = 0; analysis->special && i < analysis->special->length; i++)
        if (analysis->special->items[i].analysis &&
            analysis_is_partial(analysis->special->items[i].analysis))
            return true;
    return !analysis_knows_all_special(analysis);
}
