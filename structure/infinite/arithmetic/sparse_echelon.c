#include "structure/infinite/arithmetic/sparse_echelon.h"

#include "gb/base/memory.h"

SparseVector sparse_vector_unit(int32_t column)
{
    const SparseVector unit = {NEW(int32_t), NEW(fmpq), 1};
    unit.columns[0] = column;
    unit.entries[0] = (fmpq){1, 1};
    return unit;
}

void sparse_vector_addmul(SparseVector *sum, const fmpq_t scalar, const SparseVector *term,
                          const Field *field)
{
    if (term->length == 0)
        return;
    const slong most = sum->length + term->length;
    SparseVector merged = {NEW_UNSET_ARRAY(int32_t, most), NEW_UNSET_ARRAY(fmpq, most), 0};
    for (slong i = 0, j = 0; i < sum->length || j < term->length;) {
        const int32_t ours = i < sum->length ? sum->columns[i] : INT32_MAX;
        const int32_t theirs = j < term->length ? term->columns[j] : INT32_MAX;
        fmpq *entry = merged.entries + merged.length;
        *entry = i < sum->length && ours <= theirs ? sum->entries[i++] : (fmpq){0, 1};
        if (theirs <= ours)
            field_addmul(entry, scalar, term->entries + j++, field);
        if (!fmpq_is_zero(entry))
            merged.columns[merged.length++] = FLINT_MIN(ours, theirs);
    }
    sum->length = 0; /* its entries have moved */
    sparse_vector_clear(sum);
    *sum = merged;
}

void sparse_vector_add(SparseVector *sum, slong multiple, const SparseVector *term,
                       const Field *field)
{
    fmpq_t scalar;
    fmpq_init(scalar);
    field_set_si(scalar, multiple, field);
    sparse_vector_addmul(sum, scalar, term, field);
    fmpq_clear(scalar);
}

SparseVector sparse_vector_copy(const SparseVector *vector, const Field *field)
{
    SparseVector copy = {0};
    sparse_vector_add(&copy, 1, vector, field);
    return copy;
}

void sparse_echelon_clear(SparseEchelon *echelon)
{
    for (slong i = 0; i < echelon->rank; i++) {
        sparse_vector_clear(&echelon->rows[i].row);
        sparse_vector_clear(&echelon->rows[i].record);
    }
    flint_free(echelon->rows);
    flint_free(echelon->row_of);
}

static void scale(SparseVector *vector, const fmpq_t scalar, const Field *field)
{
    for (slong i = 0; i < vector->length; i++)
        field_mul(vector->entries + i, vector->entries + i, scalar, field);
}

static void keep(SparseEchelon *echelon, RecordedRow kept)
{
    const slong last = kept.row.length - 1, column = kept.row.columns[last];
    fmpq_t inverse;
    fmpq_init(inverse);
    field_inv(inverse, kept.row.entries + last, echelon->field);
    scale(&kept.row, inverse, echelon->field);
    scale(&kept.record, inverse, echelon->field);
    fmpq_clear(inverse);
    const slong known = echelon->columns;
    RESERVE(int32_t, echelon->row_of, echelon->columns, column + 1);
    memset(echelon->row_of + known, 0, (size_t)(echelon->columns - known) * sizeof(int32_t));
    RESERVE(RecordedRow, echelon->rows, echelon->capacity, echelon->rank + 1);
    echelon->rows[echelon->rank++] = kept;
    echelon->row_of[column] = (int32_t)echelon->rank;
}

bool sparse_echelon_add(SparseEchelon *echelon, SparseVector row, SparseVector *record)
{
    fmpq_t scalar;
    fmpq_init(scalar);
    while (row.length > 0 && !budget_exhausted(echelon->budget)) {
        const slong column = row.columns[row.length - 1];
        if (column >= echelon->columns || echelon->row_of[column] == 0)
            break;
        const RecordedRow *pivot = echelon->rows + echelon->row_of[column] - 1;
        field_neg(scalar, row.entries + row.length - 1, echelon->field);
        sparse_vector_addmul(&row, scalar, &pivot->row, echelon->field);
        if (record)
            sparse_vector_addmul(record, scalar, &pivot->record, echelon->field);
    }
    fmpq_clear(scalar);
    if (row.length == 0) {
        sparse_vector_clear(&row);
        return false;
    }
    keep(echelon, (RecordedRow){row, record ? *record : (SparseVector){0}});
    if (record)
        *record = (SparseVector){0};
    return true;
}
