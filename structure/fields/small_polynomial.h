/* A small defining polynomial for a number field, from short vectors in its ring of integers. */
#pragma once

#include "structure/fields/number_field.h"

/* Replaces a monic irreducible f by a smaller one for the same field, if one is found, and sets
 * `generator` to a root of the new one in the field of the old. A field too large for the search is
 * left as it is. */
void make_polynomial_small(fmpz_poly_t f, fmpq_poly_t generator, Budget *budget);
