/* Rational power series with integer coefficients. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/text.h"

#include <flint/fmpz_poly.h>

/* In lowest terms, with a denominator that is 1 at 0. */
typedef struct {
    fmpz_poly_t numerator, denominator;
} Series;

/* Zero. */
void series_init(Series *series);
void series_clear(Series *series);
void series_set(Series *series, const Series *source);
bool series_equal(const Series *a, const Series *b);
bool series_is_polynomial(const Series *series);

/* Reduces the fraction, whose denominator is not zero. Returns false, leaving the series as it was,
 * if the fraction is no power series over the integers: by Fatou's lemma, if its reduced
 * denominator is not ±1 at 0. */
bool series_set_fraction(Series *series, const fmpz_poly_t numerator,
                         const fmpz_poly_t denominator);

/* Sets the first `count` coefficients. Returns how many were set, which is fewer only if there is
 * a budget and it ran out. */
slong series_expand(fmpz *terms, slong count, const Series *series, Budget *budget);
/* The least degree from which the terms are a sum over the poles. */
slong series_regular_from(const Series *series);

/* In x, factored as people write it: (1 + x)/((1 - x)^4 (1 - x^2)^4). */
void series_print(Text *text, const Series *series);
/* In lowest terms and multiplied out: 1/(1 - 4x + 4x^3 - x^4). */
void series_print_expanded(Text *text, const Series *series);
/* As in d(n) = 4d(n-1) - d(n-2), if `name` is "d". Returns the least n from which it holds with
 * no negative index. */
slong series_print_recurrence(Text *text, const Series *series, const char *name);
