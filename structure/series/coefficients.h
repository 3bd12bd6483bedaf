/* The coefficients of integer polynomials. */
#pragma once

#include "gb/base/flint.h"

#include <flint/fmpz_poly.h>

/* The polynomial with these coefficients. */
void polynomial_of_terms(fmpz_poly_t polynomial, const fmpz *terms, slong count);
/* The coefficient and the sum must fit a word. */
void add_to_coefficient(fmpz_poly_t polynomial, slong degree, slong amount);
/* The lowest degree of a term, or `of_zero` if there is none. */
slong polynomial_valuation(const fmpz_poly_t polynomial, slong of_zero);
/* The machine words that the largest one takes. */
slong words_of_coefficient(const fmpz_poly_t polynomial);
