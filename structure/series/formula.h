/* Closed formulas for the terms of a series whose poles are roots of unity. */
#pragma once

#include "structure/series/series.h"

#include <flint/fmpq_poly.h>

/* Up to this period one case for each residue is easier to read than a sum of waves. */
enum { SHORT_PERIOD = 6 };

/* The value at n is that of cases[n mod period]. */
typedef struct {
    slong period;
    fmpq_poly_struct *cases;
} QuasiPolynomial;

/* From degree `from` on, and from no lower one, a term is the sum of the waves. There is one wave
 * if the period is short, and otherwise one for each order of the poles (Sylvester's waves).
 * `Formula formula = {0}` has none, and stands for no formula. */
typedef struct {
    slong from;
    slong wave_count;
    QuasiPolynomial *waves;
} Formula;

void formula_clear(Formula *formula);
/* There is one wave for a period up to `short_period`. Returns false if the series has other poles,
 * or the formula would fill pages. */
bool formula_of_series(Formula *formula, const Series *series, slong short_period);
/* Factored, as in (n + 1)(n + 3)/2. */
void formula_print_case(Text *text, const fmpq_poly_t polynomial, const char *variable);
/* The same for a nonconstant one that multiplies something, so that any sum is in brackets. */
void formula_print_factors(Text *text, const fmpz_poly_t polynomial, const char *variable);
