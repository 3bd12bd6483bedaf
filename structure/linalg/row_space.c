#include "structure/linalg/row_space.h"

#include "gb/base/memory.h"

static const fmpq ONE = {1, 1};

void vector_list_clear(VectorList *list)
{
    for (slong i = 0; i < list->length; i++)
        sparse_vector_clear(list->items + i);
    flint_free(list->items);
    *list = (VectorList){0};
}

void vector_list_push(VectorList *list, SparseVector vector)
{
    RESERVE(SparseVector, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = vector;
}

void vector_list_add_poles(Divisors *divisors, const VectorList *list, const Field *field)
{
    for (slong i = 0; i < list->length; i++)
        for (slong t = 0; t < list->items[i].length; t++)
            divisors_add_poles(divisors, list->items[i].entries + t, field);
}

const fmpq *vector_entry(const SparseVector *vector, slong column)
{
    slong low = 0, high = vector->length;
    while (low < high) {
        const slong middle = (low + high) / 2;
        if (vector->columns[middle] < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low < vector->length && vector->columns[low] == column ? vector->entries + low : NULL;
}

void vector_dot(fmpq_t product, const SparseVector *a, const SparseVector *b, const Field *field)
{
    fmpq_zero(product);
    for (slong t = 0; t < a->length; t++) {
        const fmpq *entry = vector_entry(b, a->columns[t]);
        if (entry)
            field_addmul(product, a->entries + t, entry, field);
    }
}

void sum_add_multiple(SparseSum *sum, const fmpq_t scalar, const SparseVector *vector)
{
    for (slong t = 0; t < vector->length; t++)
        sparse_sum_addmul(sum, vector->columns[t], scalar, vector->entries + t);
}

SparseVector vector_combination(const SparseVector *coefficients, const VectorList *list,
                                SparseSum *sum)
{
    for (slong t = 0; t < coefficients->length; t++)
        sum_add_multiple(sum, coefficients->entries + t, list->items + coefficients->columns[t]);
    return sparse_sum_take(sum);
}

SparseMatrix sparse_matrix_transpose(const SparseMatrix *matrix, slong size)
{
    const slong count = matrix->starts[size];
    const SparseMatrix result = {NEW_ARRAY(slong, size + 2), NEW_ARRAY(int32_t, count),
                                 NEW_UNSET_ARRAY(fmpq, count)};
    for (slong t = 0; t < count; t++)
        result.starts[matrix->columns[t] + 2]++;
    for (slong i = 0; i < size; i++)
        result.starts[i + 2] += result.starts[i + 1];
    for (slong i = 0; i < size; i++)
        for (slong t = matrix->starts[i]; t < matrix->starts[i + 1]; t++) {
            const slong place = result.starts[matrix->columns[t] + 1]++;
            result.columns[place] = (int32_t)i;
            fmpq_init(result.entries + place);
            fmpq_set(result.entries + place, matrix->entries + t);
        }
    return result;
}

void row_space_init(RowSpace *space, slong columns, PivotRule rule, const Field *field,
                    Budget *budget)
{
    *space = (RowSpace){.row_of = NEW_ARRAY(slong, columns), .rule = rule, .budget = budget};
    for (slong j = 0; j < columns; j++)
        space->row_of[j] = -1;
    sparse_sum_init(&space->sum, columns, field);
}

void row_space_clear(RowSpace *space)
{
    vector_list_clear(&space->rows);
    flint_free(space->row_of);
    sparse_sum_clear(&space->sum);
}

/* Subtracts a multiple of a row from the sum, but for the entry at the row's pivot. */
static void subtract_tail(RowSpace *space, const fmpq_t scalar, const SparseVector *row)
{
    fmpq_t negated;
    fmpq_init(negated);
    field_neg(negated, scalar, space->sum.field);
    const slong first = space->rule == PIVOT_FIRST;
    for (slong t = first; t < row->length - 1 + first && !budget_exhausted(space->budget); t++)
        sparse_sum_addmul(&space->sum, row->columns[t], negated, row->entries + t);
    fmpq_clear(negated);
}

static SparseVector remainder_of(RowSpace *space, const SparseVector *vector)
{
    for (slong t = 0; t < vector->length; t++) {
        const slong row = space->row_of[vector->columns[t]];
        if (row < 0)
            sparse_sum_addmul(&space->sum, vector->columns[t], vector->entries + t, &ONE);
        else
            subtract_tail(space, vector->entries + t, space->rows.items + row);
    }
    return sparse_sum_take(&space->sum);
}

static void clear_column(RowSpace *space, slong column, const SparseVector *pivot_row)
{
    for (slong i = 0; i < space->rows.length && !budget_exhausted(space->budget); i++) {
        SparseVector *row = space->rows.items + i;
        const fmpq *entry = vector_entry(row, column);
        if (!entry)
            continue;
        for (slong t = 0; t < row->length; t++)
            if (row->columns[t] != column)
                sparse_sum_addmul(&space->sum, row->columns[t], row->entries + t, &ONE);
        subtract_tail(space, entry, pivot_row);
        sparse_vector_clear(row);
        *row = sparse_sum_take(&space->sum);
    }
}

bool row_space_insert(RowSpace *space, const SparseVector *vector)
{
    const Field *field = space->sum.field;
    SparseVector row = remainder_of(space, vector);
    if (row.length == 0 || budget_exhausted(space->budget)) {
        sparse_vector_clear(&row);
        return false;
    }
    const slong pivot = space->rule == PIVOT_FIRST ? 0 : row.length - 1;
    if (space->minor)
        field_mul(space->minor, space->minor, row.entries + pivot, field);
    fmpq_t inverse;
    fmpq_init(inverse);
    field_inv(inverse, row.entries + pivot, field);
    for (slong t = 0; t < row.length && !budget_exhausted(space->budget); t++)
        field_mul(row.entries + t, row.entries + t, inverse, field);
    fmpq_clear(inverse);
    clear_column(space, row.columns[pivot], &row);
    space->row_of[row.columns[pivot]] = space->rows.length;
    vector_list_push(&space->rows, row);
    return true;
}

VectorList row_space_take_basis(RowSpace *space)
{
    VectorList basis = {0};
    for (slong j = 0; j < space->sum.dimension; j++) {
        if (space->row_of[j] >= 0)
            vector_list_push(&basis, space->rows.items[space->row_of[j]]);
        space->row_of[j] = -1;
    }
    space->rows.length = 0;
    return basis;
}

VectorList row_space_kernel(RowSpace *space)
{
    const slong columns = space->sum.dimension;
    const Field *field = space->sum.field;
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, field);
    VectorList kernel = {0};
    for (int32_t j = 0; j < columns; j++) {
        if (space->row_of[j] >= 0)
            continue;
        sparse_sum_addmul(&space->sum, j, &ONE, &ONE);
        for (int32_t pivot = 0; pivot < columns && !budget_exhausted(space->budget); pivot++) {
            const slong row = space->row_of[pivot];
            const fmpq *entry = row < 0 ? NULL : vector_entry(space->rows.items + row, j);
            if (entry)
                sparse_sum_addmul(&space->sum, pivot, entry, minus_one);
        }
        vector_list_push(&kernel, sparse_sum_take(&space->sum));
    }
    fmpq_clear(minus_one);
    return kernel;
}
