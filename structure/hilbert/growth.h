/* How the coefficients of a Hilbert series grow. */
#pragma once

#include "gb/quotient/automaton.h"
#include "structure/series/series.h"

#include <arb.h>

typedef enum { GROWTH_UNKNOWN, GROWTH_FINITE, GROWTH_POLYNOMIAL, GROWTH_EXPONENTIAL } GrowthKind;

typedef struct {
    GrowthKind kind;
    slong gk_dimension; /* of polynomial growth */
    /* Of exponential growth, as decimals: the true limsup of dim_n^(1/n) is within the radius of
     * the rate. They are empty if it was not found within the limits. */
    Text rate, radius;
    fmpz_poly_t
        minimal_polynomial; /* of the rate; zero if the denominator is too large to factor */
} Growth;

/* Unknown. */
void growth_init(Growth *growth);
void growth_clear(Growth *growth);

/* The coefficients of the series must not be negative. */
void growth_of_series(Growth *growth, const Series *series, Budget *budget);
/* The same from an automaton with a state, with fewer decimals and no minimal polynomial. */
void growth_of_automaton(Growth *growth, const Automaton *automaton, Budget *budget);
/* Sets the decimals from a ball that holds the rate, which is at least 1, unless it is too wide. */
void growth_set_rate(Growth *growth, const arb_t rate);
/* As in 2 + sqrt(3). Returns false, appending nothing, unless the rate has degree 1 or 2. */
bool growth_print_exact_rate(Text *text, const Growth *growth);
