/* Matrices over F[t], for either field. Polynomials are as in structure/linalg/polynomial.h. Once
 * the budget has run out, results have no meaning. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/field.h"

#include <flint/fmpq_poly.h>

/* A handle on its entries. */
typedef struct {
    const Field *field;
    slong rows, columns;
    fmpq_poly_struct *entries;
} PolynomialMatrix;

PolynomialMatrix polynomial_matrix_zero(const Field *field, slong rows, slong columns);
void polynomial_matrix_clear(PolynomialMatrix *matrix);

static inline fmpq_poly_struct *polynomial_matrix_entry(PolynomialMatrix matrix, slong row,
                                                        slong column)
{
    return matrix.entries + row * matrix.columns + column;
}

void polynomial_mul(fmpq_poly_t product, const fmpq_poly_t a, const fmpq_poly_t b,
                    const Field *field);
void polynomial_addmul(fmpq_poly_t sum, const fmpq_poly_t a, const fmpq_poly_t b,
                       const Field *field);

/* Returns the rank, and sets a nonzero polynomial that vanishes wherever that drops: the product of
 * the pivots of a triangular form. Destroys the matrix. */
slong polynomial_matrix_rank(fmpq_poly_t drops, PolynomialMatrix matrix, Budget *budget);
/* The same, but returns the rank of the cokernel: the columns less the rank. Initialises a square
 * matrix that is `drops` times an idempotent, with the span of the rows for its kernel. */
slong polynomial_matrix_cokernel(PolynomialMatrix *projection, fmpq_poly_t drops,
                                 PolynomialMatrix matrix, Budget *budget);
