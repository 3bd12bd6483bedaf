/* Gaussian elimination on sparse vectors, over either field. Vectors of different grades, in any
 * grading, have no column in common and so never meet: the work is that of the blocks. */
#pragma once

#include "gb/base/budget.h"
#include "gb/quotient/sparse_sum.h"

SparseVector sparse_vector_unit(int32_t column);
/* sum += scalar · term. The scalar must not be an entry of the sum. */
void sparse_vector_addmul(SparseVector *sum, const fmpq_t scalar, const SparseVector *term,
                          const Field *field);
void sparse_vector_add(SparseVector *sum, slong multiple, const SparseVector *term,
                       const Field *field);
SparseVector sparse_vector_copy(const SparseVector *vector, const Field *field);

/* A record undergoes the same operations as its row, and so tells what that is made of. */
typedef struct {
    SparseVector row, record;
} RecordedRow;

/* `SparseEchelon echelon = {field, budget}` is empty. */
typedef struct {
    const Field *field;
    Budget *budget;
    RecordedRow *rows; /* they end in different columns, with the entry 1 */
    slong rank, capacity;
    int32_t *row_of; /* for each column, 1 + the row that ends there, or 0 */
    slong columns;
} SparseEchelon;

void sparse_echelon_clear(SparseEchelon *echelon);

/* Takes over the row, and keeps it if it is independent of the earlier ones. Otherwise returns
 * false and leaves in *record, which may be NULL, the combination of records whose rows sum to 0.
 * A record that is kept is emptied. The result has no meaning once the budget has run out. */
bool sparse_echelon_add(SparseEchelon *echelon, SparseVector row, SparseVector *record);
