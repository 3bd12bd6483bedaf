/* The Hasse invariants of a simple algebra at the primes above p, from a hereditary order. */
#pragma once

#include "structure/fields/order.h"
#include "structure/fields/prime_ideal.h"

/* For an order that is hereditary at p. False if the budget ran out. */
bool order_make_maximal_at(Order *order, const fmpz_t p, Budget *budget);

/* Sets one invariant in [0, 1) for each prime ideal. The order is hereditary at p, and may be
 * enlarged. Row k of `center` is the k-th power of the field's generator on the order's first
 * basis. False if the budget ran out. */
bool hasse_invariants(fmpq *invariants, Order *order, const PrimeIdeals *primes,
                      const fmpq_mat_t center, Budget *budget);
