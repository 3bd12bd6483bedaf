/* The fields of a commutative algebra, from the factors of minimal polynomials. */
#pragma once

#include "structure/finite/isotypic.h"

bool algebra_is_commutative(const Algebra *algebra);

/* Over either field: the product of the distinct factors of a generator's minimal polynomial, or 0
 * if none is repeated. In a commutative algebra the values of these at the generators generate the
 * radical (Seidenberg). */
void nilpotent_polynomial(fmpq_poly_t polynomial, const Module *regular, slong generator);

/* Fills the empty list with all components. False if stopped; and over GF(p), with the list left
 * empty, unless the powers of one generator span the algebra. */
bool find_commutative_components(IsotypicList *components, const Module *regular);
