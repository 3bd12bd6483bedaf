/* The least positive root of an integer polynomial, in ball arithmetic. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/flint.h"

#include <flint/fmpz_poly.h>

typedef enum { ROOT_FOUND, ROOT_NONE, ROOT_UNDECIDED } RootSearch;

/* The polynomial is 1 at 0. If it has a root in (0, 1], sets `low` so that the least lies in
 * (low, low + 1] / 2^bits. It is undecided if the budget runs out or two roots are closer still. */
RootSearch least_root(fmpz_t low, const fmpz_poly_t polynomial, slong bits, Budget *budget);
