/* Linear combinations of sparse vectors over the field. */
#pragma once

#include "gb/base/field.h"

/* Nonzero entries by ascending column. */
typedef struct {
    int32_t *columns;
    fmpq *entries;
    slong length;
} SparseVector;

void sparse_vector_clear(SparseVector *vector);

/* Row i has the entries from starts[i] up to starts[i + 1], nonzero and by ascending column. */
typedef struct {
    slong *starts;
    int32_t *columns;
    fmpq *entries;
} SparseMatrix;

/* Clears the rows. */
SparseMatrix sparse_matrix_from_rows(SparseVector *rows, slong count);
/* Allows a matrix that is all NULL. */
void sparse_matrix_clear(SparseMatrix *matrix, slong rows);

typedef struct {
    const Field *field;
    slong dimension, count;
    fmpq *values;
    bool *seen;
    int32_t *columns; /* the `count` that were seen */
} SparseSum;

void sparse_sum_init(SparseSum *sum, slong dimension, const Field *field);
void sparse_sum_clear(SparseSum *sum);
/* Adds a b to one coordinate. */
void sparse_sum_addmul(SparseSum *sum, int32_t column, const fmpq_t a, const fmpq_t b);
void sparse_sum_add_product(SparseSum *sum, const SparseVector *vector, const SparseMatrix *matrix);
/* Returns the sum, and starts again from zero. */
SparseVector sparse_sum_take(SparseSum *sum);
