/* Exact linear systems over either field. Over Q the answer is found modulo primes, as few as its
 * size allows, and confirmed by multiplying out. */
#pragma once

#include "structure/linalg/echelon.h"

/* The row space, with ascending pivots. */
Echelon matrix_echelon(Matrix matrix);
/* Adds rows to a subspace over either field, and returns by how much it grew. */
slong echelon_join(Echelon *echelon, Matrix rows);
/* The basis of the echelon form. */
Matrix matrix_row_basis(Matrix matrix);
slong matrix_rank(Matrix matrix);

/* A basis of the v with v · matrix = 0. The last nonzero entry of each is 1, these positions
 * ascend, and the other rows are 0 there. */
Matrix matrix_kernel(Matrix matrix);
/* A basis of what a linear map kills in the span of independent rows, given their images. */
Matrix matrix_kernel_within(Matrix rows, Matrix images);

/* Replaces `solution` by the X with X · basis = rows, and returns false if there is none. The rows
 * of the basis must be independent, already in the columns `pivots` unless that is NULL. */
bool matrix_solve(Matrix *solution, Matrix basis, const slong *pivots, Matrix rows);
