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
/* Returns the sum, and starts again from zero. The columns of the result are never NULL. */
SparseVector sparse_sum_take(SparseSum *sum);
