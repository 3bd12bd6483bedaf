/* One defining polynomial for each small finite field, so that equal centres are printed alike. */
#pragma once

#include "structure/linalg/polynomial.h"

/* Given an irreducible polynomial with a root y, sets `standard` to the first irreducible one of
 * that degree, counting by small coefficients, and `root` to a root of it as a polynomial in y. A
 * polynomial of high degree is kept as it is. */
void galois_field_standardise(fmpq_poly_t standard, fmpq_poly_t root, const fmpq_poly_t polynomial,
                              const GroundField *prime);
