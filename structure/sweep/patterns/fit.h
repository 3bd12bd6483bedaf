/* Guessing a formula for an integer that depends on a sweep's variables. */
#pragma once

#include "structure/sweep/ranges.h"

/* The points are distinct, and there is a value for each. */
typedef struct {
    const Variables *points;
    const fmpz *values;
    slong count;
} Samples;

/* Looks for a polynomial in the variables, plus perhaps a multiple of a power, a binomial or a
 * factorial. If one gives every value with at least `least_spare` to spare, the simplest is
 * appended, as integer_read reads it, and the result is how many are spare. Otherwise it is 0. */
slong fit_formula(Text *formula, Samples samples, slong least_spare);
