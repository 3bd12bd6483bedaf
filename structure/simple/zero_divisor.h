/* Zero divisors among the short vectors of an order (Ivanyos, Rónyai and Schicho). A maximal order
 * of M_n(K) has a covolume that depends on n and K alone, in the Frobenius norm of any real
 * representation. So its short vectors have small characteristic polynomials, and over Q those of
 * norm below sqrt(n) are singular. */
#pragma once

#include "structure/simple/matrix_algebra.h"

/* Both set coordinates on the order's basis as it is afterwards. The first only tries that basis.
 * The second tries harder if the algebra is known to be split. */
bool zero_divisor_from_basis(fmpz *zero_divisor, const Order *order, Budget *budget);
bool zero_divisor_from_short_vectors(fmpz *zero_divisor, MatrixAlgebra *algebra, bool split,
                                     Budget *budget);
