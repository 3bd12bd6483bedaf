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

/* sum += factor · (the part of the image that is not copied), unreduced. */
static void accumulate_others(Matrix sum, ulong factor, const ulong *vector,
                              const SparseAction *action)
{
    const nmod_t mod = sum.scalars->field.mod;
    const ulong scaled = n_mulmod_precomp_shoup(factor, mod.n);
    const int32_t *rows = action->rows, *columns = action->columns;
    const ulong *entries = action->entries.residues;
    ulong *sums = sum.residues;
    const slong count = action->entries.columns;
    for (slong t = action->copied; t < count;) {
        const int32_t row = rows[t];
        const ulong term = n_mulmod_shoup(factor, vector[row], scaled, mod.n);
        for (; t < count && rows[t] == row; t++)
            sums[columns[t]] += term * entries[t];
    }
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
    if (entries.columns - action->copied > image.columns && image.columns < LAZY_TERMS &&
        is_small_prime(mod)) {
        accumulate_others(image, 1, vector.residues, action);
        residues_reduce(image.residues, image.columns, mod);
        return;
    }
    for (slong t = action->copied; t < entries.columns; t++) {
        ulong term = vector.residues[rows[t]];
        if (entries.residues[t] != 1)
            term = nmod_mul(term, entries.residues[t], mod);
        image.residues[columns[t]] = _nmod_add(image.residues[columns[t]], term, mod);
    }
}

Matrix sparse_action_in_columns(Matrix rows, const SparseAction *action, const slong *columns,
                                slong count)
{
    slong *place = NEW_ARRAY(slong, rows.columns); /* from 1 */
    for (slong j = 0; j < count; j++)
        place[columns[j]] = j + 1;
    Matrix images = matrix_zero(rows.scalars, count, rows.rows);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong t = 0; t < action->entries.columns; t++) {
        if (place[action->columns[t]] == 0 || stopped(rows.scalars))
            continue;
        Matrix source = matrix_block(rows, 0, action->rows[t], rows.rows, 1);
        matrix_get(entry, action->entries, 0, t);
        matrix_add_multiple(matrix_row(images, place[action->columns[t]] - 1), entry, source);
        matrix_clear(&source);
    }
    fmpq_clear(entry);
    flint_free(place);
    matrix_replace(&images, matrix_transpose(images));
    return images;
}

/* sum += Σ factor · (the copied part of the image), unreduced. Actions go in pairs, which halves
 * the passes over the sum. */
static void accumulate_copies(Matrix sum, const ulong *vector, const SparseAction *actions,
                              Matrix factors)
{
    for (slong x = 0; x < factors.columns; x++) {
        const int32_t *first = actions[x].sources;
        const ulong a = factors.residues[x];
        if (x + 1 < factors.columns &&
            actions[x].copied + actions[x + 1].copied == 2 * sum.columns) {
            const int32_t *second = actions[++x].sources;
            const ulong b = factors.residues[x];
            for (slong j = 0; j < sum.columns; j++)
                sum.residues[j] += a * vector[first[j]] + b * vector[second[j]];
        } else {
            for (slong j = 0; first && a != 0 && j < sum.columns; j++)
                sum.residues[j] += a * copied_entry(vector, first[j]);
        }
    }
}

/* Whether a word holds all that one entry of a combination adds up. */
static bool sums_fit(const SparseAction *actions, Matrix factors, slong size)
{
    const double p = (double)factors.scalars->field.characteristic;
    double terms = 2;
    for (slong x = 0; x < factors.columns; x++)
        terms += 1 + (double)FLINT_MIN(actions[x].entries.columns - actions[x].copied, size);
    return p > 0 && terms * p * p < 0x1p63;
}

void sparse_actions_combine(Matrix sum, Matrix vector, const SparseAction *actions, Matrix form)
{
    const Matrix factors = matrix_reshaped(form, 1, form.columns - 1);
    if (sums_fit(actions, factors, sum.columns)) {
        residues_accumulate(sum.residues, form.residues[factors.columns], vector.residues,
                            sum.columns);
        accumulate_copies(sum, vector.residues, actions, factors);
        for (slong x = 0; x < factors.columns; x++)
            if (factors.residues[x] != 0)
                accumulate_others(sum, factors.residues[x], vector.residues, actions + x);
        residues_reduce(sum.residues, sum.columns, sum.scalars->field.mod);
        return;
    }
    Matrix images = matrix_unset(sum.scalars, form.columns, sum.columns);
    for (slong x = 0; x < factors.columns; x++)
        sparse_action_apply(matrix_row(images, x), vector, actions + x);
    matrix_set_block(images, factors.columns, 0, vector);
    matrix_add_product(sum, form, images);
    matrix_clear(&images);
}
