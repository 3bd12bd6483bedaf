/* An algebra A that is a finite module over one central element z. In an irreducible representation
 * z is a scalar, so all of them belong to the finite-dimensional fibres A/(f(z)), for irreducible
 * polynomials f. Outside finitely many special f, the fibres have the same simple components over
 * the closure. */
#pragma once

#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/linalg/polynomial.h"

enum { MAX_FIBRE_RANK = 150 };

/* Sets a polynomial with every special f among its factors. The basis must be complete, and
 * is_finite_over must hold. Returns false if the rank exceeds MAX_FIBRE_RANK, the budget ran out,
 * or the characteristic is positive and too small for the proof. */
bool find_special_values(fmpq_poly_t special, const Groebner *basis, const Poly *central,
                         Budget *budget);

/* A/(f(z)), not yet completed. */
FactorAlgebra *fibre_at(Groebner *basis, const Poly *central, const fmpq_poly_t f, Budget *budget);
