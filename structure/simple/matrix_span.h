/* The algebra that some rational matrices generate, as the lattice of its integer matrices. */
#pragma once

#include "structure/fields/order.h"

typedef struct {
    slong size, dimension;
    fmpz_mat_struct *basis; /* short, and a basis over Z of the integer matrices in the algebra */
    fmpz_mat_struct *generators; /* multiples of those given, as many as are needed */
    slong generator_count;
    slong *pivots; /* positions, counted row by row, whose entries determine an element */
    fmpq_mat_t to_coordinates; /* those entries times this are its coordinates */
} MatrixSpan;

/* Returns false, with nothing to clear, if the budget ran out. */
bool matrix_span_init(MatrixSpan *span, const fmpq_mat_struct *generators, slong count, slong size,
                      Budget *budget);
void matrix_span_clear(MatrixSpan *span);

void matrix_span_element(fmpz_mat_t element, const MatrixSpan *span, const fmpz *coordinates);
void matrix_span_coordinates(fmpq *coordinates, const MatrixSpan *span, const fmpq_mat_t element);
/* The entries of the product ab at the pivots. */
void matrix_span_product_entries(fmpz *entries, const MatrixSpan *span, const fmpz_mat_t a,
                                 const fmpz_mat_t b);
/* The lattice as an order, for a simple algebra of this degree. It is initialised even if the
 * budget runs out; then the result is false. */
bool matrix_span_init_order(Order *order, const MatrixSpan *span, slong degree, Budget *budget);

/* Initialises `integral` to a positive multiple of the matrix. */
void init_integral_multiple(fmpz_mat_t integral, const fmpq_mat_t matrix);
