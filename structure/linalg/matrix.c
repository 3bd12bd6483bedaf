#include "structure/linalg/matrix.h"

#include "gb/base/memory.h"
#include "gb/base/parallel.h"
#include "structure/linalg/residues.h"

#include <string.h>

#include <flint/nmod_vec.h>

enum { ENTRIES_PER_PIECE = 1 << 16, STRIP = 8 };

GroundField ground_field_after(ulong bound, Budget *budget)
{
    return (GroundField){field_of_characteristic(n_nextprime(bound, 1)), budget};
}

bool matrix_fits(const GroundField *scalars, slong rows, slong columns)
{
    const size_t entry = is_rational(scalars) ? sizeof(fmpq) : sizeof(ulong);
    return budget_allows(scalars->budget, (double)rows * (double)columns * (double)entry);
}

static slong entry_count(Matrix matrix)
{
    return matrix.rows * matrix.columns;
}

/* New rationals are zero, and new residues unset. */
static void grow(Matrix *matrix, slong capacity)
{
    if (is_rational(matrix->scalars)) {
        matrix->rationals = (fmpq *)flint_realloc(matrix->rationals, capacity * sizeof(fmpq));
        for (slong i = matrix->capacity; i < capacity; i++)
            fmpq_init(matrix->rationals + i);
    } else {
        matrix->residues = (ulong *)flint_realloc(matrix->residues, capacity * sizeof(ulong));
    }
    matrix->capacity = capacity;
}

static inline void copy_entries(Matrix target, slong to, Matrix source, slong from, slong count)
{
    if (!is_rational(target.scalars)) {
        for (slong i = 0; i < count; i++)
            target.residues[to + i] = source.residues[from + i];
        return;
    }
    for (slong i = 0; i < count; i++)
        if (!fmpq_is_zero(source.rationals + from + i) || !fmpq_is_zero(target.rationals + to + i))
            fmpq_set(target.rationals + to + i, source.rationals + from + i);
}

Matrix matrix_unset(const GroundField *scalars, slong rows, slong columns)
{
    Matrix matrix = {.scalars = scalars, .rows = rows, .columns = columns};
    grow(&matrix, FLINT_MAX(rows * columns, 1));
    return matrix;
}

Matrix matrix_zero(const GroundField *scalars, slong rows, slong columns)
{
    if (is_rational(scalars))
        return matrix_unset(scalars, rows, columns);
    const slong capacity = FLINT_MAX(rows * columns, 1);
    return (Matrix){scalars, rows, columns, capacity, NEW_ARRAY(ulong, capacity), NULL};
}

Matrix matrix_identity(const GroundField *scalars, slong size)
{
    const Matrix identity = matrix_zero(scalars, size, size);
    for (slong i = 0; i < size; i++)
        matrix_put_one(identity, i, i);
    return identity;
}

Matrix matrix_unit_vector(const GroundField *scalars, slong length, slong position)
{
    const Matrix vector = matrix_zero(scalars, 1, length);
    matrix_put_one(vector, 0, position);
    return vector;
}

Matrix matrix_random(const GroundField *scalars, slong rows, slong columns, slong bound,
                     Random *random)
{
    const Matrix matrix = matrix_zero(scalars, rows, columns);
    for (slong i = 0; i < entry_count(matrix); i++) {
        if (is_rational(scalars))
            fmpq_set_si(matrix.rationals + i, random_between(random, -bound, bound), 1);
        else
            matrix.residues[i] = random_below(random, scalars->field.characteristic);
    }
    return matrix;
}

Matrix matrix_copy(Matrix source)
{
    return matrix_block(source, 0, 0, source.rows, source.columns);
}

void matrix_clear(Matrix *matrix)
{
    for (slong i = 0; matrix->rationals && i < matrix->capacity; i++)
        fmpq_clear(matrix->rationals + i);
    flint_free(matrix->rationals);
    flint_free(matrix->residues);
    *matrix = (Matrix){0};
}

void matrix_replace(Matrix *matrix, Matrix value)
{
    matrix_clear(matrix);
    *matrix = value;
}

void matrix_append(Matrix *matrix, Matrix rows)
{
    const slong used = entry_count(*matrix), needed = used + entry_count(rows);
    if (needed > matrix->capacity)
        grow(matrix, FLINT_MAX(needed, matrix->capacity + matrix->capacity / 2));
    copy_entries(*matrix, used, rows, 0, entry_count(rows));
    matrix->rows += rows.rows;
}

Matrix matrix_rows(Matrix matrix, slong start, slong count)
{
    Matrix view = matrix_reshaped(matrix, count, matrix.columns);
    if (is_rational(matrix.scalars))
        view.rationals += start * matrix.columns;
    else
        view.residues += start * matrix.columns;
    return view;
}

Matrix matrix_row(Matrix matrix, slong row)
{
    return matrix_rows(matrix, row, 1);
}

Matrix matrix_reshaped(Matrix matrix, slong rows, slong columns)
{
    return (Matrix){matrix.scalars, rows, columns, 0, matrix.residues, matrix.rationals};
}

/* Runs the statement for each index below `count`, where each copies about `entries` entries. */
#define FOR_EACH_COPY(index, count, entries, scalars, ...)                                         \
    do {                                                                                           \
        const slong piece = ENTRIES_PER_PIECE / ((entries) + 1) + 1;                               \
        PARALLEL_PIECES(from, to, count, piece, (scalars)->budget->threads, {                      \
            for (slong index = from; index < to; index++)                                          \
                __VA_ARGS__;                                                                       \
        });                                                                                        \
    } while (0)

Matrix matrix_select_rows(Matrix matrix, const slong *rows, slong count)
{
    const slong columns = matrix.columns;
    const Matrix selection = matrix_unset(matrix.scalars, count, columns);
    FOR_EACH_COPY(i, count, columns, matrix.scalars,
                  copy_entries(selection, i * columns, matrix, rows[i] * columns, columns));
    return selection;
}

static void select_entries(Matrix selection, Matrix matrix, slong row, const slong *columns)
{
    for (slong j = 0; j < selection.columns; j++)
        copy_entries(selection, row * selection.columns + j, matrix,
                     row * matrix.columns + columns[j], 1);
}

Matrix matrix_select_columns(Matrix matrix, const slong *columns, slong count)
{
    const Matrix selection = matrix_unset(matrix.scalars, matrix.rows, count);
    FOR_EACH_COPY(i, matrix.rows, 2 * count, matrix.scalars,
                  select_entries(selection, matrix, i, columns));
    return selection;
}

Matrix matrix_block(Matrix matrix, slong row, slong column, slong rows, slong columns)
{
    const Matrix block = matrix_unset(matrix.scalars, rows, columns);
    FOR_EACH_COPY(
        i, rows, columns, matrix.scalars,
        copy_entries(block, i * columns, matrix, (row + i) * matrix.columns + column, columns));
    return block;
}

static void transpose_strip(Matrix transpose, Matrix matrix, slong start)
{
    for (slong i = 0; i < matrix.rows; i++)
        for (slong j = start; j < FLINT_MIN(start + STRIP, matrix.columns); j++)
            copy_entries(transpose, j * matrix.rows + i, matrix, i * matrix.columns + j, 1);
}

Matrix matrix_transpose(Matrix matrix)
{
    const Matrix transpose = matrix_unset(matrix.scalars, matrix.columns, matrix.rows);
    FOR_EACH_COPY(s, (matrix.columns + STRIP - 1) / STRIP, STRIP * matrix.rows, matrix.scalars,
                  transpose_strip(transpose, matrix, s * STRIP));
    return transpose;
}

void matrix_set_block(Matrix matrix, slong row, slong column, Matrix block)
{
    for (slong i = 0; i < block.rows; i++)
        copy_entries(matrix, (row + i) * matrix.columns + column, block, i * block.columns,
                     block.columns);
}

void matrix_get(fmpq_t scalar, Matrix matrix, slong row, slong column)
{
    const slong index = row * matrix.columns + column;
    if (is_rational(matrix.scalars)) {
        fmpq_set(scalar, matrix.rationals + index);
    } else {
        fmpz_set_ui(fmpq_numref(scalar), matrix.residues[index]);
        fmpz_one(fmpq_denref(scalar));
    }
}

void matrix_put(Matrix matrix, slong row, slong column, const fmpq_t scalar)
{
    const slong index = row * matrix.columns + column;
    if (is_rational(matrix.scalars))
        fmpq_set(matrix.rationals + index, scalar);
    else
        matrix.residues[index] = fmpz_get_ui(fmpq_numref(scalar));
}

void matrix_put_one(Matrix matrix, slong row, slong column)
{
    const fmpq one = {1, 1};
    matrix_put(matrix, row, column, &one);
}

bool matrix_is_zero(Matrix matrix)
{
    for (slong i = 0; i < entry_count(matrix); i++)
        if (!matrix_is_zero_at(matrix, 0, i))
            return false;
    return true;
}

bool matrix_equal(Matrix a, Matrix b)
{
    if (a.rows != b.rows || a.columns != b.columns)
        return false;
    if (!is_rational(a.scalars))
        return memcmp(a.residues, b.residues, entry_count(a) * sizeof(ulong)) == 0;
    for (slong i = 0; i < entry_count(a); i++)
        if (!fmpq_equal(a.rationals + i, b.rationals + i))
            return false;
    return true;
}

void matrix_add_multiple(Matrix sum, const fmpq_t scalar, Matrix term)
{
    const slong count = entry_count(sum);
    const nmod_t mod = sum.scalars->field.mod;
    if (fmpq_is_zero(scalar) || count == 0)
        return;
    if (is_rational(sum.scalars)) {
        for (slong i = 0; i < count; i++)
            if (!fmpq_is_zero(term.rationals + i))
                rational_addmul(sum.rationals + i, scalar, term.rationals + i);
    } else if (fmpq_is_one(scalar)) {
        residues_add(sum.residues, term.residues, count, mod);
    } else {
        _nmod_vec_scalar_addmul_nmod(sum.residues, term.residues, count,
                                     fmpz_get_ui(fmpq_numref(scalar)), mod);
    }
}

void matrix_add(Matrix sum, Matrix term)
{
    const fmpq one = {1, 1};
    matrix_add_multiple(sum, &one, term);
}

void matrix_subtract(Matrix difference, Matrix term)
{
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &difference.scalars->field);
    matrix_add_multiple(difference, minus_one, term);
    fmpq_clear(minus_one);
}

void matrix_negate(Matrix matrix)
{
    const slong count = entry_count(matrix);
    const ulong prime = matrix.scalars->field.characteristic;
    for (slong i = 0; prime == 0 && i < count; i++)
        fmpq_neg(matrix.rationals + i, matrix.rationals + i);
    for (slong i = 0; prime > 2 && i < count; i++)
        matrix.residues[i] = (prime & -(ulong)(matrix.residues[i] != 0)) - matrix.residues[i];
}

void matrix_clear_denominator(fmpz_t denominator, Matrix matrix)
{
    fmpz_one(denominator);
    for (slong i = 0; is_rational(matrix.scalars) && i < entry_count(matrix); i++)
        if (!fmpz_divisible(denominator, fmpq_denref(matrix.rationals + i)))
            fmpz_lcm(denominator, denominator, fmpq_denref(matrix.rationals + i));
    for (slong i = 0; !fmpz_is_one(denominator) && i < entry_count(matrix); i++)
        if (!fmpq_is_zero(matrix.rationals + i))
            fmpq_mul_fmpz(matrix.rationals + i, matrix.rationals + i, denominator);
}

void matrix_divide(Matrix matrix, const fmpz_t denominator)
{
    for (slong i = 0; !fmpz_is_one(denominator) && i < entry_count(matrix); i++)
        if (!fmpq_is_zero(matrix.rationals + i))
            fmpq_div_fmpz(matrix.rationals + i, matrix.rationals + i, denominator);
}

bool rational_reduce(ulong *residue, const fmpq_t rational, nmod_t mod)
{
    *residue = fmpz_fdiv_ui(fmpq_numref(rational), mod.n);
    if (fmpz_is_one(fmpq_denref(rational)))
        return true;
    const ulong denominator = fmpz_fdiv_ui(fmpq_denref(rational), mod.n);
    if (denominator != 0)
        *residue = nmod_div(*residue, denominator, mod);
    return denominator != 0;
}

bool matrix_reduce(Matrix *image, Matrix matrix, const GroundField *prime)
{
    *image = matrix_zero(prime, matrix.rows, matrix.columns);
    if (!is_rational(matrix.scalars)) {
        matrix_set_block(*image, 0, 0, matrix);
        return true;
    }
    for (slong i = 0; i < entry_count(matrix); i++)
        if (!fmpq_is_zero(matrix.rationals + i) &&
            !rational_reduce(image->residues + i, matrix.rationals + i, prime->field.mod))
            return false;
    return true;
}

void matrix_export(fmpq_mat_t exported, Matrix matrix)
{
    fmpq_mat_init(exported, matrix.rows, matrix.columns);
    for (slong i = 0; i < matrix.rows; i++)
        for (slong j = 0; j < matrix.columns; j++)
            matrix_get(fmpq_mat_entry(exported, i, j), matrix, i, j);
}

Matrix matrix_import(const GroundField *scalars, const fmpq_mat_t matrix)
{
    const Matrix imported = matrix_zero(scalars, fmpq_mat_nrows(matrix), fmpq_mat_ncols(matrix));
    for (slong i = 0; i < imported.rows; i++)
        for (slong j = 0; j < imported.columns; j++)
            matrix_put(imported, i, j, fmpq_mat_entry(matrix, i, j));
    return imported;
}
