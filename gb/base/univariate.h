/* Polynomials in one variable as text. */
#pragma once

#include "gb/base/text.h"

#include <flint/fmpz_poly.h>

typedef enum { POWERS_DESCENDING, POWERS_ASCENDING } PowerOrder;

/* As in x^2 - 4x + 1. */
void univariate_print(Text *text, const fmpz_poly_t polynomial, const char *variable,
                      PowerOrder order);
/* The variable to a positive power: x, x^2. */
void power_print(Text *text, const char *variable, slong exponent);
/* What comes before a term of a sum: its sign, and the size of its coefficient unless that is 1. */
void coefficient_print(Text *text, const fmpz_t coefficient, bool first);
