#include "gb/quotient/sparse_sum.h"

#include <stdlib.h>

#include <flint/fmpq_vec.h>

#include "gb/base/memory.h"

void sparse_vector_clear(SparseVector *vector)
{
    for (slong i = 0; i < vector->length; i++)
        fmpq_clear(vector->entries + i);
    flint_free(vector->entries);
    flint_free(vector->columns);
    *vector = (SparseVector){0};
}

void sparse_sum_init(SparseSum *sum, slong dimension, const Field *field)
{
    *sum = (SparseSum){.field = field,
                       .dimension = dimension,
                       .values = _fmpq_vec_init(dimension + 1),
                       .seen = NEW_ARRAY(bool, dimension),
                       .columns = NEW_ARRAY(int32_t, dimension)};
}

void sparse_sum_clear(SparseSum *sum)
{
    _fmpq_vec_clear(sum->values, sum->dimension + 1);
    flint_free(sum->seen);
    flint_free(sum->columns);
}

void sparse_sum_addmul(SparseSum *sum, int32_t column, const fmpq_t a, const fmpq_t b)
{
    if (sum->seen[column]) {
        field_addmul(sum->values + column, a, b, sum->field);
    } else {
        sum->seen[column] = true;
        sum->columns[sum->count++] = column;
        field_mul(sum->values + column, a, b, sum->field);
    }
}

static int ascending(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

SparseVector sparse_sum_take(SparseSum *sum)
{
    qsort(sum->columns, sum->count, sizeof(int32_t), ascending);
    SparseVector vector = {NEW_ARRAY(int32_t, sum->count), NEW_ARRAY(fmpq, sum->count), 0};
    for (slong i = 0; i < sum->count; i++) {
        const int32_t column = sum->columns[i];
        sum->seen[column] = false;
        if (fmpq_is_zero(sum->values + column))
            continue;
        fmpq_init(vector.entries + vector.length);
        fmpq_swap(vector.entries + vector.length, sum->values + column);
        vector.columns[vector.length++] = column;
    }
    sum->count = 0;
    return vector;
}

void sparse_sum_add_product(SparseSum *sum, const SparseVector *vector, const SparseMatrix *matrix)
{
    for (slong t = 0; t < vector->length; t++) {
        const slong *start = matrix->starts + vector->columns[t];
        for (slong k = start[0]; k < start[1]; k++)
            sparse_sum_addmul(sum, matrix->columns[k], vector->entries + t, matrix->entries + k);
    }
}

SparseMatrix sparse_matrix_from_rows(SparseVector *rows, slong count)
{
    SparseMatrix matrix = {.starts = NEW_ARRAY(slong, count + 1)};
    for (slong i = 0; i < count; i++)
        matrix.starts[i + 1] = matrix.starts[i] + rows[i].length;
    matrix.columns = NEW_ARRAY(int32_t, matrix.starts[count]);
    matrix.entries = NEW_ARRAY(fmpq, matrix.starts[count]);
    for (slong i = 0, k = 0; i < count; i++) {
        for (slong t = 0; t < rows[i].length; t++, k++) {
            matrix.columns[k] = rows[i].columns[t];
            fmpq_init(matrix.entries + k);
            fmpq_swap(matrix.entries + k, rows[i].entries + t);
        }
        sparse_vector_clear(rows + i);
    }
    return matrix;
}

void sparse_matrix_clear(SparseMatrix *matrix, slong rows)
{
    if (matrix->starts)
        sparse_vector_clear(
            &(SparseVector){matrix->columns, matrix->entries, matrix->starts[rows]});
    flint_free(matrix->starts);
}
