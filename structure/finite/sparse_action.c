#include "structure/finite/sparse_action.h"

#include "gb/base/memory.h"
#include "structure/linalg/residues.h"

static void swap_entries(SparseAction *action, slong s, slong t)
{
    const int32_t row = action->rows[s], column = action->columns[s];
    const ulong entry = action->entries.residues[s];
    action->rows[s] = action->rows[t];
    action->columns[s] = action->columns[t];
    action->entries.residues[s] = action->entries.residues[t];
    action->rows[t] = row;
    action->columns[t] = column;
    action->entries.residues[t] = entry;
}

static void find_sources(SparseAction *action, slong size)
{
    action->sources = memset(NEW_UNSET_ARRAY(int32_t, size), -1, size * sizeof(int32_t));
    for (slong t = 0; t < action->entries.columns; t++) {
        if (action->entries.residues[t] == 1 && action->sources[action->columns[t]] < 0) {
            action->sources[action->columns[t]] = action->rows[t];
            swap_entries(action, action->copied++, t);
        }
    }
    if (3 * action->copied < size) {
        flint_free(action->sources);
        action->sources = NULL;
        action->copied = 0;
    }
}

bool sparse_action_init(SparseAction *action, const SparseMatrix *matrix, slong size,
                        const GroundField *scalars)
{
    const slong count = matrix->starts[size];
    *action = (SparseAction){.rows = NEW_ARRAY(int32_t, count),
                             .columns = NEW_ARRAY(int32_t, count),
                             .entries = matrix_zero(scalars, 1, count)};
    for (slong i = 0; i < size; i++)
        for (slong t = matrix->starts[i]; t < matrix->starts[i + 1]; t++) {
            action->rows[t] = (int32_t)i;
            action->columns[t] = matrix->columns[t];
            if (is_rational(scalars))
                matrix_put(action->entries, 0, t, matrix->entries + t);
            else if (!rational_reduce(action->entries.residues + t, matrix->entries + t,
                                      scalars->field.mod))
                return false;
        }
    if (!is_rational(scalars))
        find_sources(action, size);
    return true;
}

void sparse_action_clear(SparseAction *action)
{
    flint_free(action->rows);
    flint_free(action->columns);
    flint_free(action->sources);
    matrix_clear(&action->entries);
}

static inline ulong copied_entry(const ulong *vector, int32_t source)
{
    const ulong none = (ulong)((slong)source >> 63);
    return vector[(ulong)(slong)source & ~none] & ~none;
}

void sparse_action_apply(Matrix image, Matrix vector, const SparseAction *action)
{
    const Matrix entries = action->entries;
    const int32_t *rows = action->rows, *columns = action->columns, *sources = action->sources;
    if (is_rational(image.scalars)) {
        for (slong t = 0; t < entries.columns; t++)
            if (!fmpq_is_zero(vector.rationals + rows[t]))
                rational_addmul(image.rationals + columns[t], vector.rationals + rows[t],
                                entries.rationals + t);
        return;
    }
    if (!sources)
        memset(image.residues, 0, image.columns * sizeof(ulong));
    else if (action->copied == image.columns)
        for (slong j = 0; j < image.columns; j++)
            image.residues[j] = vector.residues[sources[j]];
    else
        for (slong j = 0; j < image.columns; j++)
            image.residues[j] = copied_entry(vector.residues, sources[j]);
    const nmod_t mod = image.scalars->field.mod;
    for (slong t = action->copied; t < entries.columns; t++) {
        ulong term = vector.residues[rows[t]];
        if (entries.residues[t] != 1)
            term = nmod_mul(term, entries.residues[t], mod);
        image.residues[columns[t]] = _nmod_add(image.residues[columns[t]], term, mod);
    }
}

/* Unreduced. */
static void accumulate_image(Matrix sum, ulong factor, const ulong *vector,
                             const SparseAction *action)
{
    const int32_t *rows = action->rows, *columns = action->columns, *sources = action->sources;
    const Matrix entries = action->entries;
    for (slong j = 0; sources && j < sum.columns; j++)
        sum.residues[j] += factor * copied_entry(vector, sources[j]);
    for (slong t = action->copied; t < entries.columns; t++)
        sum.residues[columns[t]] += factor * entries.residues[t] * vector[rows[t]];
}

/* Whether a word holds all that one entry of a combination adds up. */
static bool sums_fit(const SparseAction *actions, Matrix factors)
{
    const double p = (double)factors.scalars->field.characteristic;
    double copies = 1, others = 0;
    for (slong x = 0; x < factors.columns; x++) {
        copies += actions[x].sources != NULL;
        others += (double)(actions[x].entries.columns - actions[x].copied);
    }
    return p > 0 && (copies + others * p) * p * p < 0x1p63;
}

void sparse_actions_combine(Matrix sum, Matrix vector, const SparseAction *actions, Matrix factors)
{
    if (sums_fit(actions, factors)) {
        for (slong x = 0; x < factors.columns; x++)
            if (factors.residues[x] != 0)
                accumulate_image(sum, factors.residues[x], vector.residues, actions + x);
        residues_reduce(sum.residues, sum.columns, sum.scalars->field.mod);
        return;
    }
    Matrix images = matrix_unset(sum.scalars, factors.columns, sum.columns);
    for (slong x = 0; x < factors.columns; x++)
        sparse_action_apply(matrix_row(images, x), vector, actions + x);
    matrix_add_product(sum, factors, images);
    matrix_clear(&images);
}
