/* A subspace in reduced echelon form. */
#pragma once

#include "structure/linalg/matrix.h"

/* Row i has its first nonzero entry, 1, in column pivots[i], where every other row has 0. */
typedef struct {
    Matrix basis;
    slong *pivots;
} Echelon;

Echelon echelon_empty(const GroundField *scalars, slong columns);
void echelon_clear(Echelon *echelon);

/* Subtracts from each row the element of the subspace that has the same entries at the pivots. */
void echelon_reduce(Matrix rows, const Echelon *echelon);
/* The columns that are not pivots, ascending, to be released with flint_free. */
slong *echelon_free_columns(const Echelon *echelon);

/* Over GF(p) only. Adds the rows, and returns how many did not depend on what came before them.
 * Unless `chosen` is NULL it receives their numbers, ascending. */
slong echelon_extend(Echelon *echelon, Matrix rows, slong *chosen);
/* Puts the pivots in ascending order. */
void echelon_sort(Echelon *echelon);
