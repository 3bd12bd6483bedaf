/* Building a DivisionAlgebra place by place, and reading its invariants back. */
#pragma once

#include "structure/fields/prime_ideal.h"
#include "structure/simple/division_algebra.h"

/* One value for each real place, or for each prime above p. Places that agree share an entry. */
void division_algebra_add_real_places(DivisionAlgebra *algebra, const bool *ramified);
void division_algebra_add_primes(DivisionAlgebra *algebra, const PrimeIdeals *primes,
                                 const fmpq *invariants);
/* Sets the index and its bounds from the invariants and from `complete`, given that the index
 * divides `degree`. */
void division_algebra_set_index(DivisionAlgebra *algebra, slong degree);

/* Whether an entry applies to the real place with this number, from 0. */
bool invariant_covers_real_place(const LocalInvariant *invariant, slong place);
/* Whether it applies to prime ideal i. If the ideals are those of an isomorphic field, `image` is
 * the image there of the centre's generator; otherwise it is NULL. */
bool invariant_covers_prime(const LocalInvariant *invariant, const PrimeIdeals *primes, slong i,
                            const fmpq_poly_t image);

/* Sets small integers a and b if the algebra is (a,b)_K for some that a bounded search finds. */
void division_algebra_find_symbol(DivisionAlgebra *algebra, Budget *budget);
