/* Exact matrices over the certificate's field. Outputs do not alias inputs. */
#pragma once

#include "gb/free/poly.h"

#include <flint/fmpq_mat.h>

/* An array of zero matrices. */
fmpq_mat_struct *matrices_new(slong count, slong rows, slong columns);
void matrices_free(fmpq_mat_struct *matrices, slong count);

/* The entry at this position in row order. */
static inline fmpq *flat_entry(const fmpq_mat_t matrix, slong position)
{
    const slong columns = fmpq_mat_ncols(matrix);
    return fmpq_mat_entry(matrix, position / columns, position % columns);
}

/* Copies all entries of the source, in row order, to a row of the target from `column` on. */
void flatten_into_row(fmpq_mat_t target, slong row, slong column, const fmpq_mat_t source);

/* Row i of the target += scalar · (row j of the source). */
void add_row_multiple(fmpq_mat_t target, slong i, const fmpq_t scalar, const fmpq_mat_t source,
                      slong j, const Field *field);
/* Row i of the target += (row j of a) · b. */
void add_row_product(fmpq_mat_t target, slong i, const fmpq_mat_t a, slong j, const fmpq_mat_t b,
                     const Field *field);
void multiply_matrices(fmpq_mat_t product, const fmpq_mat_t a, const fmpq_mat_t b,
                       const Field *field);
/* The value of the polynomial with values[x] in place of the letter x. */
void evaluate_at_matrices(fmpq_mat_t value, const Poly *poly, const fmpq_mat_struct *values,
                          const Field *field);

/* Brings the matrix to reduced row echelon form, and returns its rank. */
slong echelonise(fmpq_mat_t matrix, const Field *field);
