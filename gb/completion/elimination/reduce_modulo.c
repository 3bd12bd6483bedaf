/* Products are summed in two limbs and reduced only when their column is reached. Keeping the high
 * limb below p, which changes the sum by a multiple of p, is all it takes to avoid overflow. */
#include "gb/completion/elimination/reduce.h"

static inline void add_multiple(DoubleLimb *sums, uint8_t *marks, const Row *row, slong from,
                                ulong multiple, nmod_t mod)
{
    const fmpz *const coefficients = row->coefficients;
    const uint32_t *const columns = row->columns;
    const slong length = row->length;
    for (slong t = from; t < length; t++) {
        DoubleLimb *sum = sums + columns[t];
        marks[columns[t]] = 1;
        ulong high = 0;
        ulong low = 0;
        umul_ppmm(high, low, multiple, uncentred(coefficients[t], mod));
        add_ssaaaa(high, low, high, low, sum->high, sum->low);
        *sum = (DoubleLimb){low, FLINT_MIN(high, high - mod.n)};
    }
}

Row reduce_modulo(const Row *row, slong spared, Pivots pivots, nmod_t mod, Workspace *workspace,
                  slong *work)
{
    DoubleLimb *sums = workspace_sums(workspace, pivots.width);
    uint8_t *marks = workspace->marks;
    slong first = pivots.width;
    for (slong t = spared; t < (slong)row->length; t++)
        first = FLINT_MIN(first, (slong)row->columns[t]);
    add_multiple(sums, marks, row, spared, 1, mod);
    slong kept = 0;
    for (slong j = first; j < pivots.width; j = next_mark(marks, j + 1, pivots.width)) {
        ulong value = 0;
        NMOD_RED2(value, sums[j].high, sums[j].low, mod);
        marks[j] = 0;
        sums[j] = (DoubleLimb){0, 0};
        if (value != 0 && pivots.rows[j].length == 0) {
            sums[j].low = value;
            workspace->kept[kept++] = (uint32_t)j;
        } else if (value != 0) {
            add_multiple(sums, marks, pivots.rows + j, 1, mod.n - value, mod);
            *work += pivots.rows[j].length;
        }
    }
    const Row remainder = row_new(spared + kept);
    for (slong t = 0; t < (slong)remainder.length; t++) {
        if (t < spared) {
            remainder.columns[t] = row->columns[t];
            remainder.coefficients[t] = row->coefficients[t];
        } else {
            const uint32_t column = remainder.columns[t] = workspace->kept[t - spared];
            remainder.coefficients[t] = centred(sums[column].low, mod);
            sums[column].low = 0;
        }
    }
    return remainder;
}
