/* The factors of a numerator or a denominator, with the cyclotomic ones set apart. */
#pragma once

#include "gb/base/flint.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

/* The polynomial is `rest` times the product of Φ_k^cyclotomic[k] over 0 < k < orders. Here Φ_1 is
 * 1 - x, and the lowest coefficient of every factor is positive. */
typedef struct {
    slong *cyclotomic;
    slong orders;
    fmpz_poly_factor_t rest; /* with no factors exactly if all roots are roots of unity */
    bool irreducible;        /* otherwise the rest is too large, and is left as one factor */
} Factorisation;

/* The polynomial is not zero. */
void factorisation_init(Factorisation *factors, const fmpz_poly_t polynomial);
void factorisation_clear(Factorisation *factors);

/* Φ_order, with 1 - x for order 1. */
void cyclotomic_factor(fmpz_poly_t factor, slong order);

/* Sets e_k, for 0 < k < count, so that the power series `unit`, which starts with 1, is the product
 * of (1 - x^k)^(-e_k), given the coefficients of x unit'/unit in the same array. */
void exponents_from_power_sums(fmpz *exponents, slong count);
