/* Elimination over the fractions of a ring (see gb/coefficients/domain.h), exact and without
 * fractions. The coefficients of all Rows here are codes. If the team halts, the results are valid
 * rows of no meaning.
 *
 * Let O be the ring with the team's divisors inverted. The rows lie in the ideal that the relations
 * generate over O, and the pivots' leading coefficients are units of O. Both stay so, because a row
 * is only ever scaled by units, and what becomes a leading coefficient first joins the divisors. */
#pragma once

#include "gb/completion/elimination/reduce.h"

/* The reduced echelon form of the rows' remainders, as in echelon.h, and with each row in the form
 * of domain_normalise. */
RowList fractions_echelon(const Row *rows, slong count, Pivots pivots, const Team *team);

/* The remainders of tracked rows, in the form of domain_normalise if the last entry is taken as
 * the first. */
void fractions_reduce_tracked(Row *remainders, const Row *rows, slong count, Pivots pivots,
                              const Team *team);
