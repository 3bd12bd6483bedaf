/* A simple algebra E = M_r(D) over Q, given by matrices: which D, and a zero divisor if r > 1.
 * The cost grows with the fourth power of dim E, so shrink E first by whatever is cheap. */
#pragma once

#include "structure/simple/division_algebra.h"

#include <flint/fmpq_mat.h>

typedef struct SimpleAlgebra SimpleAlgebra;

/* The algebra that the identity and these size × size matrices generate, which must be simple.
 * They may be a basis, or just a few generators. NULL if the budget ran out. */
SimpleAlgebra *simple_algebra_new(const fmpq_mat_struct *generators, slong count, slong size,
                                  Budget *budget);
void simple_algebra_free(SimpleAlgebra *algebra);

/* The square root of its dimension over its centre. */
slong simple_algebra_degree(const SimpleAlgebra *algebra);

/* Initialises D, or with `opposite` its opposite algebra: the matrices that commute with E form a
 * matrix algebra over that one. Never fails: D says what is unknown. */
void simple_algebra_division_algebra(DivisionAlgebra *division, SimpleAlgebra *algebra,
                                     bool opposite, Budget *budget);

/* Sets the size × size matrix to an element of E that is singular and not 0. The search is bounded,
 * and false proves nothing. It is wasted if the degree is the index. */
bool simple_algebra_zero_divisor(fmpq_mat_t zero_divisor, SimpleAlgebra *algebra, Budget *budget);
