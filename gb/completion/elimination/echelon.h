/* The reduced row echelon form of sparse rows, which are nonzero and have ascending columns. It is
 * cheapest when the rows that begin furthest to the right come first. */
#pragma once

#include "gb/completion/elimination/reduce.h"

/* The primes used over Q are those above this, in ascending order. Their size leaves room to add
 * up many products. */
enum { ECHELON_PRIME_BITS = 54 };
#define ECHELON_PRIMES_ABOVE (UWORD(1) << ECHELON_PRIME_BITS)

/* Both return `width` rows, laid out as Pivots, or NULL if the team halted. */

/* The rows may be any integers. */
Row *echelon_modulo(const Row *rows, slong count, slong width, nmod_t mod, const Team *team);

/* Exact, with primitive rows. */
Row *echelon_rational(const Row *rows, slong count, slong width, const Team *team);
