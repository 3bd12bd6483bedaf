/* Rational combinations of terms such as n^2 and 2^(p + q), printed as people write them. */
#pragma once

#include "structure/sweep/list.h"

/* Appends the pattern, with `first` for each @ in it and `second` for each #. */
void term_add(ItemList *terms, const char *pattern, const char *first, const char *second);

/* From the last term to the first, which is "1", over a common denominator. */
void combination_print(Text *text, const fmpq *coefficients, const ItemList *terms);
/* Of the first so many powers of a variable: as in (2n + 1)^2 + 1, or else factored. */
void combination_print_powers(Text *text, const fmpq *coefficients, slong count,
                              const char *variable);
