/* The algorithms behind matrix_add_product. None takes an empty matrix. */
#pragma once

#include "structure/linalg/matrix.h"

void add_product_rationals(Matrix sum, Matrix a, Matrix b);
/* Over GF(p), by BLAS. */
void add_product_floating(Matrix sum, Matrix a, Matrix b);
