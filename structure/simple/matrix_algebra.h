/* A simple algebra of rational matrices with its centre, and its behaviour at the real places. */
#pragma once

#include "structure/simple/matrix_span.h"

#include <flint/fmpq_poly.h>

typedef struct {
    slong size;
    slong degree;           /* over the centre */
    MatrixSpan span;        /* only if the degree is above 1 */
    fmpq_mat_t central;     /* generates the centre; an integer matrix at first */
    fmpz_poly_t polynomial; /* the minimal polynomial of that */
} MatrixAlgebra;

/* Returns false, with nothing to clear, if the budget ran out. */
bool matrix_algebra_init(MatrixAlgebra *algebra, const fmpq_mat_struct *generators, slong count,
                         slong size, Budget *budget);
void matrix_algebra_clear(MatrixAlgebra *algebra);

/* Replaces the central element z by generator(z), whose minimal polynomial is given. */
void matrix_algebra_move_center(MatrixAlgebra *algebra, const fmpq_poly_t generator,
                                const fmpz_poly_t polynomial);

/* For each real root of the polynomial, ascending: whether the algebra becomes one of matrices over
 * H there. False if the budget ran out. */
bool matrix_algebra_real_ramification(bool *ramified, const MatrixAlgebra *algebra, Budget *budget);

/* The monic polynomial with each eigenvalue of the matrix as a simple root. */
void eigenvalue_polynomial(fmpz_poly_t polynomial, const fmpz_mat_t matrix);
