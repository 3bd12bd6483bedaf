/* Subspaces of sparse vectors over any field, in reduced echelon form. */
#pragma once

#include "gb/base/budget.h"
#include "gb/coefficients/divisors.h"
#include "gb/quotient/sparse_sum.h"

/* `VectorList list = {0}` is empty. It owns its vectors. */
typedef struct {
    SparseVector *items;
    slong length, capacity;
} VectorList;

void vector_list_clear(VectorList *list);
/* Takes over the vector. */
void vector_list_push(VectorList *list, SparseVector vector);
void vector_list_add_poles(Divisors *divisors, const VectorList *list, const Field *field);

/* NULL for an entry that is 0. */
const fmpq *vector_entry(const SparseVector *vector, slong column);
void vector_dot(fmpq_t product, const SparseVector *a, const SparseVector *b, const Field *field);
void sum_add_multiple(SparseSum *sum, const fmpq_t scalar, const SparseVector *vector);
/* Σ coefficients[i] · list[i]. The sum is scratch space, as it is below. */
SparseVector vector_combination(const SparseVector *coefficients, const VectorList *list,
                                SparseSum *sum);
/* Of a square matrix. */
SparseMatrix sparse_matrix_transpose(const SparseMatrix *matrix, slong size);

typedef enum { PIVOT_FIRST, PIVOT_LAST } PivotRule;

/* Each row has 1 in its pivot's column, where the others have 0. */
typedef struct {
    VectorList rows;
    slong *row_of; /* for each column, the row whose pivot it is, or -1 */
    PivotRule rule;
    /* Or NULL. It is multiplied by each pivot, and so by ± the determinant of the vectors that were
     * kept, as they were given, in the pivots' columns. */
    fmpq *minor;
    SparseSum sum;
    Budget *budget;
} RowSpace;

void row_space_init(RowSpace *space, slong columns, PivotRule rule, const Field *field,
                    Budget *budget);
void row_space_clear(RowSpace *space);
/* Returns whether the space grew. Once the budget has run out, the space has no meaning. */
bool row_space_insert(RowSpace *space, const SparseVector *vector);
/* The rows by ascending pivot. This empties the space, which is still to be cleared. */
VectorList row_space_take_basis(RowSpace *space);
/* The vectors whose product with every row is 0: for each column that is no pivot, in ascending
 * order, the one with 1 there and 0 in the other such columns. */
VectorList row_space_kernel(RowSpace *space);
