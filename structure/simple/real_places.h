/* A simple algebra at the real places of its centre. */
#pragma once

#include "structure/simple/matrix_algebra.h"

/* For each real root, ascending, of the minimal polynomial of a generator z of the centre: whether
 * the algebra becomes one of matrices over H there. False if the budget ran out. */
bool find_real_ramification(bool *ramified, const MatrixAlgebra *algebra, Matrix z,
                            const fmpz_poly_t polynomial);
