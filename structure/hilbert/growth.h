/* How the coefficients of a Hilbert series grow. */
#pragma once

#include "gb/base/budget.h"
#include "structure/hilbert/series.h"

typedef enum { GROWTH_UNKNOWN, GROWTH_FINITE, GROWTH_POLYNOMIAL, GROWTH_EXPONENTIAL } GrowthKind;

typedef struct {
    GrowthKind kind;
    slong gk_dimension; /* of polynomial growth */
    /* Of exponential growth, as decimals: the true limsup of dim_n^(1/n) is within the radius of
     * the rate. They are empty if the budget ran out. */
    Text rate, radius;
    fmpz_poly_t
        minimal_polynomial; /* of the rate; zero if the denominator is too large to factor */
} Growth;

/* Unknown. */
void growth_init(Growth *growth);
void growth_clear(Growth *growth);

/* The coefficients of the series must not be negative. */
void growth_of_series(Growth *growth, const Series *series, Budget *budget);
/* The minimal polynomial in x, and, if it is quadratic, the rate as in 2 + sqrt(3). The second
 * appends nothing otherwise. */
void growth_print_minimal_polynomial(Text *text, const Growth *growth);
void growth_print_surd(Text *text, const Growth *growth);
