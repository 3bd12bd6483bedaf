#include "structure/infinite/arithmetic/factor_algebra.h"

#include "gb/base/memory.h"
#include "gb/quotient/automaton.h"

FactorAlgebra *factor_algebra_free_on(const FreeAlgebra *ring)
{
    FactorAlgebra *algebra = NEW(FactorAlgebra);
    presentation_init(&algebra->presentation, ring->field);
    for (slong x = 0; x < ring->rank; x++)
        free_algebra_add_generator(&algebra->presentation.ring, ring->names[x], ring->weights[x]);
    return algebra;
}

FactorAlgebra *factor_algebra_of(const Groebner *basis)
{
    FactorAlgebra *algebra = factor_algebra_free_on(groebner_ring(basis));
    for (slong i = 0; i < groebner_size(basis); i++)
        groebner_element(poly_list_append(&algebra->presentation.relations), basis, i);
    const Presentation *given = groebner_presentation(basis);
    Poly relation = {0};
    for (slong i = 0; !basis_is_complete(basis) && i < presentation_relation_count(given); i++) {
        presentation_relation(&relation, given, i);
        if (poly_degree(&relation, &given->ring) > groebner_summary(basis)->resolved_degree)
            factor_algebra_impose(algebra, &relation);
    }
    poly_clear(&relation);
    return algebra;
}

void factor_algebra_free(FactorAlgebra *algebra)
{
    if (!algebra)
        return;
    groebner_free(algebra->basis);
    presentation_clear(&algebra->presentation);
    flint_free(algebra);
}

void factor_algebra_impose(FactorAlgebra *algebra, const Poly *relation)
{
    if (!poly_is_zero(relation))
        poly_set(poly_list_append(&algebra->presentation.relations), relation);
}

bool factor_algebra_complete(FactorAlgebra *algebra, slong max_degree, double max_seconds,
                             Budget *budget)
{
    const CompletionOptions options = {.max_degree = max_degree, .max_seconds = max_seconds};
    Error only_with_checkpoints;
    groebner_compute(&algebra->basis, &algebra->presentation, &options, budget,
                     &only_with_checkpoints);
    return basis_is_complete(algebra->basis);
}

slong basis_exact_degree(const Groebner *basis)
{
    const CompletionSummary *summary = groebner_summary(basis);
    if (basis_is_complete(basis))
        return WORD_MAX;
    return summary->homogeneous ? summary->resolved_degree : -1;
}

slong basis_word_count(const Groebner *basis)
{
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(basis), groebner_ring(basis));
    fmpz_t count;
    fmpz_init(count);
    slong top_degree = 0, result = -1;
    if (automaton_is_finite(count, &top_degree, &automaton))
        result = fmpz_fits_si(count) ? fmpz_get_si(count) : WORD_MAX;
    fmpz_clear(count);
    automaton_clear(&automaton);
    return result;
}
