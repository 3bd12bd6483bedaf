/* The central elements are the kernel of a -> (ax - xa) over the generators x. The normal words go
 * in ascending order, so each dependence is a central element with a new leading word. */
#include "structure/infinite/center/center.h"

#include "gb/base/memory.h"
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/infinite/center/normal.h"
#include "structure/infinite/center/subalgebra.h"

typedef struct {
    Multiplier multiplier;
    WordNumbers words;
    SparseEchelon commutators;
    Subalgebra subalgebra;
} CenterSearch;

slong center_provable_degree(const Groebner *basis, slong wanted)
{
    const slong heaviest = heaviest_weight(groebner_ring(basis));
    return FLINT_MAX(-1, FLINT_MIN(wanted, basis_exact_degree(basis) - heaviest));
}

/* Appends the central elements that this degree brings. False if a limit was met. */
static bool find_central(PolyList *central, CenterSearch *search, slong degree, slong word_limit)
{
    Multiplier *multiplier = &search->multiplier;
    const slong first = search->words.length;
    if (!multiplier_list(&search->words, multiplier, degree, word_limit))
        return false;
    for (slong i = first; i < search->words.length && !budget_exhausted(multiplier->budget); i++) {
        SparseVector element = sparse_vector_unit(search->words.items[i]);
        if (!sparse_echelon_add(&search->commutators, multiplier_commutators(multiplier, &element),
                                &element))
            multiplier_poly(poly_list_append(central), multiplier, &element);
        sparse_vector_clear(&element);
    }
    return !budget_exhausted(multiplier->budget);
}

static void search_degrees(Center *center, Groebner *basis, const CenterOptions *options,
                           Budget *budget)
{
    CenterSearch search = {
        .commutators = {.field = &groebner_ring(basis)->field, .budget = budget}};
    multiplier_init(&search.multiplier, basis, budget);
    subalgebra_init(&search.subalgebra, center, &search.multiplier);
    const slong last = center_provable_degree(basis, options->degree);
    const slong word_limit = options->word_limit > 0 ? options->word_limit : WORD_MAX;
    for (slong degree = 0; degree <= last && center->degree == degree - 1; degree++) {
        PolyList central = {0};
        if (find_central(&central, &search, degree, word_limit) &&
            subalgebra_extend(&search.subalgebra, &central, degree)) {
            center->dimensions[degree] = central.length;
            center->degree = degree;
        }
        poly_list_clear(&central);
    }
    subalgebra_clear(&search.subalgebra);
    sparse_echelon_clear(&search.commutators);
    flint_free(search.words.items);
    center->finite = is_finite_over(&center->module_generators, basis, center->generators.items,
                                    center->generators.length, budget);
    if (options->normal && groebner_summary(basis)->homogeneous)
        center->normal_degree =
            find_normal_elements(&center->normal, &search.multiplier, center->degree);
    multiplier_clear(&search.multiplier);
}

void center_init(Center *center, Groebner *basis, const CenterOptions *options, Budget *budget)
{
    *center = (Center){
        .degree = -1, .dimensions = NEW_ARRAY(slong, options->degree + 1), .normal_degree = -1};
    free_algebra_init(&center->names, groebner_ring(basis)->field);
    if (basis_is_unit(basis)) {
        center->degree = options->degree;
        center->finite = ANSWER_YES;
    } else {
        search_degrees(center, basis, options, budget);
    }
}

void center_clear(Center *center)
{
    flint_free(center->dimensions);
    poly_list_clear(&center->generators);
    poly_list_clear(&center->relations);
    poly_list_clear(&center->normal);
    free_algebra_clear(&center->names);
}
