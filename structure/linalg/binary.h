/* Linear algebra over GF(2), with the entries of a row packed into words for the while. */
#pragma once

#include "structure/linalg/matrix.h"

/* As matrix_add_product. */
void binary_add_product(Matrix sum, Matrix a, Matrix b);
/* Brings the rows to reduced echelon form at the top, and returns the rank. Row i of it has its
 * pivot in column pivots[i], and came from row chosen[i], which is the next independent one. */
slong binary_echelonise(Matrix rows, slong *pivots, slong *chosen);
