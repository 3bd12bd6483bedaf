/* Enlarging an order by the right orders of its ideals (Zassenhaus; Ivanyos and Rónyai). An order
 * is hereditary at p exactly if it is the right order of its radical there. In a number field,
 * hereditary is the same as maximal. Each function returns false if the budget ran out. */
#pragma once

#include "structure/fields/factor.h"
#include "structure/fields/order.h"

/* Initialises the Jacobson radical of O/pO, also when it fails. */
bool order_radical(Submodule *radical, const Order *order, const fmpz_t p, Budget *budget);

/* Replaces O by {x : Ix ⊆ I}, for a two-sided ideal I ⊇ qO that is given as I/qO. Returns whether
 * that is larger. If a factor of q turns up instead, it is left in the ideal. */
bool order_enlarge(Order *order, Submodule *ideal, Budget *budget);

bool order_make_hereditary_at(Order *order, const fmpz_t p, Budget *budget);

/* Afterwards every prime of the discriminant is in `primes`, and the order is hereditary there, or
 * it divides `unfactored`. */
bool order_make_hereditary(Order *order, fmpz_factor_t primes, fmpz_t unfactored, Effort effort,
                           Budget *budget);
