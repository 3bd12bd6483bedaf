/* Reduced row echelon forms of sparse rows. They are cheapest in the order of rows_arrange. A form
 * lists its rows in that order too; they are monic over GF(p) and primitive over Q. If the team
 * halts, a form has no meaning. */
#pragma once

#include "gb/completion/elimination/reduce.h"

/* The primes used over Q are those above this, in ascending order. Their size leaves room to add
 * up many products. */
enum { ECHELON_PRIME_BITS = 54 };
#define ECHELON_PRIMES_ABOVE (UWORD(1) << ECHELON_PRIME_BITS)

/* Of the rows' remainders by the pivots, which are laid out as in Pivots and are the same again at
 * the end. The rows have their norms, and may be any integers even over GF(p). If the team keeps
 * supports, the doubtful remainders follow the form. */
RowList echelon_of_remainders(const Row *rows, slong count, Row *pivots, slong width,
                              const Team *team);

/* Both are of nonzero rows over Q with their norms, and take the rows. The first goes by way of
 * primes, or calls the second if that is faster. */
RowList echelon_rational(RowList *rows, slong width, const Team *team);
RowList echelon_integers(RowList *rows, slong width, const Team *team);
