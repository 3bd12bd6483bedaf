/* Commutative polynomials in unknowns, a parameter t and its inverse. They are Poly in a ring of
 * weights 1, with the letters of each word in ascending order and never both t and its inverse. */
#pragma once

#include "gb/free/poly.h"

enum { PARAMETER, INVERSE_PARAMETER, FIRST_UNKNOWN };

void unknowns_ring_init(FreeAlgebra *ring, Field field, slong unknowns);

/* Appends the terms of scalar · monomial · poly, for poly_normalise to put in order. */
void unknowns_push_multiple(Poly *sum, const fmpq_t scalar, Word monomial, const Poly *poly,
                            const FreeAlgebra *ring);
/* The same for a · b. */
void unknowns_push_product(Poly *sum, const Poly *a, const Poly *b, const FreeAlgebra *ring);
/* In place. */
void unknowns_substitute(Poly *poly, Letter unknown, const Poly *value, const FreeAlgebra *ring);

/* How often the letter occurs. */
slong monomial_power(Word monomial, Letter letter);
/* The power of t, which may be negative. */
slong monomial_parameter_power(Word monomial);
/* The monomial without t and its inverse. */
Word monomial_unknowns(Word monomial);

/* Seeks an unknown that occurs in just one term of the equation, as a multiple of it by a scalar
 * and a power of t. Returns it and sets what it equals, or returns 0. */
Letter unknowns_solve_linear(Poly *value, const Poly *equation, const FreeAlgebra *ring);
