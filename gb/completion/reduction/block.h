/* The linear algebra of one matrix, from its rows to new elements. There is room in `results` for
 * one element per row. If the team halts, the results have no meaning. */
#pragma once

#include "gb/completion/symbolic/macaulay.h"

/* The reduced echelon basis of the remainders. Returns false if the team is content with a
 * probable answer, and a proof was skipped. */
bool block_echelon(Element **results, MacaulayMatrix *matrix, slong count, const FreeAlgebra *ring,
                   const Team *team);

/* For a tracked matrix: each source with its tail reduced. */
void block_reduce_tails(Element **results, const MacaulayMatrix *matrix, const Source *sources,
                        slong count, const FreeAlgebra *ring, const Team *team);
