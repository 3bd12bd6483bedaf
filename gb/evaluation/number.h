/* Exact numbers that are written as expressions in a sweep's variables, such as (2n+1)^2 + 1. */
#pragma once

#include "gb/base/error.h"
#include "gb/base/flint.h"

typedef struct {
    const char *name;
    slong value;
} Variable;

/* A view. */
typedef struct {
    const Variable *items;
    slong length;
} Variables;

#define NO_VARIABLES ((Variables){NULL, 0})

/* The variable with the longest name that the text starts with, or NULL. */
const Variable *variable_at(const char *text, Variables variables);

/* The text is one expression: numbers, variables, + - * / ^ and !, products without a sign (2n,
 * pq), brackets of any shape, binomial(n, k) or C(n, k), factorial(n), min(m, n) and max(m, n),
 * also as LaTeX or Unicode has them. It starts at `place`. */
Status rational_read(fmpq_t value, const char *text, Place place, Variables variables,
                     Error *error);
/* The same for a value that must be an integer. */
Status integer_read(fmpz_t value, const char *text, Place place, Variables variables, Error *error);
/* The same for one from low to high. `what` names it in the message, as in "a size". */
Status bounded_integer_read(slong *value, const char *text, Place place, Variables variables,
                            const char *what, slong low, slong high, Error *error);
