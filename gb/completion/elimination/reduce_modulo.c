/* Products of residues are summed in two words, and a sum is looked at only when its column is
 * reached. */
#include "gb/completion/elimination/reduce.h"
#include "gb/completion/elimination/sums.h"

/* As subtract_word_multiple, with a step of 2^63 p towards zero after each product. That is more
 * than any product, and less than 2^126, so no sum grows beyond 2^126 or what it was. */
static void subtract_multiple_modulo(Workspace *workspace, const Row *row, slong from,
                                     slong multiple, ulong p)
{
    const Wide step = (Wide)p << 63;
    workspace->work += row->length;
    for (slong t = from; t < (slong)row->length; t++) {
        const size_t column = row->columns[t];
        const Wide sum = workspace->sums[column] - (Wide)multiple * row->coefficients[t];
        const Wide sign = sum >> 127;
        workspace->sums[column] = sum - ((step ^ sign) - sign);
        workspace->marks[column] = 1;
    }
}

INLINE Row reduce(const Row *row, Pivots pivots, nmod_t mod, Workspace *workspace,
                  const bool keeps_zeros)
{
    const slong first = first_column(row, pivots.width);
    Wide *sums = workspace_sums(workspace, pivots.width);
    subtract_word_multiple(workspace, row, 0, -1);
    uint8_t *marks = workspace->marks;
    /* This many products of two residues stay below 2^126. */
    const double room = 0x1p127 / ((double)mod.n * (double)mod.n);
    slong products = 0;
    slong kept = 0;
    for (slong j = first; j < pivots.width; j = next_mark(marks, j + 1, pivots.width)) {
        const Row *pivot = pivots.rows + j;
        marks[j] = 0;
        if (pivot->length == 0) {
            workspace->kept[kept++] = (uint32_t)j;
            continue;
        }
        const slong value = residue_of_sum(sums[j], mod);
        sums[j] = 0;
        if (value == 0 && !keeps_zeros)
            continue;
        products += pivot->length;
        if ((double)products <= room)
            subtract_word_multiple(workspace, pivot, 1, value);
        else
            subtract_multiple_modulo(workspace, pivot, 1, value, mod.n);
    }
    Row remainder = row_new(kept);
    slong length = 0;
    for (slong k = 0; k < kept; k++) {
        const uint32_t column = remainder.columns[length] = workspace->kept[k];
        const slong value = remainder.coefficients[length] = residue_of_sum(sums[column], mod);
        sums[column] = 0;
        length += value != 0 || keeps_zeros;
    }
    row_truncate(&remainder, length);
    remainder.norm = coefficient_norm(remainder.coefficients, length);
    return remainder;
}

Row reduce_modulo(const Row *row, Pivots pivots, nmod_t mod, Workspace *workspace)
{
    return reduce(row, pivots, mod, workspace, false);
}

Row reduce_with_support(const Row *row, Pivots pivots, nmod_t mod, Workspace *workspace)
{
    Row remainder = reduce(row, pivots, mod, workspace, true);
    if (remainder.norm == 0)
        row_clear(&remainder);
    return remainder;
}
