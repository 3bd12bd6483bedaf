/* Finiteness over central elements, by the graded Nakayama lemma. The highest parts of a complete
 * basis present the associated graded algebra gr A, in which those of the central elements are
 * central. Words that span gr A modulo these generate gr A as a module, and so they generate A. */
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/infinite/center/center.h"

static const double SECONDS = 5; /* for the basis of that quotient */

static void keep_highest_part(Poly *poly, const FreeAlgebra *ring)
{
    Poly highest = {0};
    const slong degree = poly_degree(poly, ring);
    for (slong t = 0; t < poly_length(poly) && word_degree(poly_word(poly, t), ring) == degree; t++)
        poly_push(&highest, poly_coefficient(poly, t), poly_word(poly, t));
    poly_swap(poly, &highest);
    poly_clear(&highest);
}

Answer is_finite_over(slong *count, const Groebner *basis, const Poly *central, slong length,
                      Budget *budget)
{
    *count = basis_word_count(basis);
    if (*count >= 0)
        return ANSWER_YES;
    if (length == 0)
        return basis_is_complete(basis) ? ANSWER_NO : ANSWER_UNDECIDED;
    FactorAlgebra *graded = factor_algebra_of(basis);
    PolyList *relations = &graded->presentation.relations;
    for (slong i = 0; i < length; i++)
        factor_algebra_impose(graded, central + i);
    for (slong i = 0; i < relations->length; i++)
        keep_highest_part(relations->items + i, groebner_ring(basis));
    const slong bound = basis_is_complete(basis) ? 4 * presentation_degree(&graded->presentation)
                                                 : groebner_summary(basis)->resolved_degree + 2;
    const bool complete = factor_algebra_complete(graded, bound, SECONDS, budget);
    *count = basis_word_count(graded->basis);
    factor_algebra_free(graded);
    if (*count >= 0)
        return ANSWER_YES;
    return complete && groebner_summary(basis)->homogeneous ? ANSWER_NO : ANSWER_UNDECIDED;
}
