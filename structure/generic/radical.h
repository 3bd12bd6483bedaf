/* The radical of an algebra over Q or over a field with parameters, and where it can grow.
 *
 * The radical J is the largest ideal on which the characters vanish, so the forms φ(·a), for some
 * characters φ and all a, span the annihilator of J. They are found by spinning. Wherever they stay
 * independent and still vanish on the radical, A/J is no smaller; and it is nowhere larger, as a
 * limit of nilpotent ideals is one. docs/special-values.md has the argument in full. */
#pragma once

#include "structure/finite/traces.h"

typedef struct {
    slong dimension;
    slong closure_dimension; /* over the algebraic closure: larger just if A/J is inseparable */
    VectorList basis;        /* monic, with ascending leading words, and interreduced */
    /* Wherever the structure constants have values and none of these vanishes, the radical over the
     * closure has closure_dimension. */
    Divisors divisors;
} GenericRadical;

/* Returns false if the budget ran out. Clear the radical in either case. */
bool generic_radical_init(GenericRadical *radical, const Algebra *algebra, Budget *budget);
void generic_radical_clear(GenericRadical *radical);

/* Whether the algebra is graded by length or, without a quiver, by the weights of its generators.
 * Then the words of positive degree span the radical, under every specialisation. */
bool algebra_is_positively_graded(const Algebra *algebra);
