/* The kernels whose multiples and coefficients are single words. Their products are summed in two
 * words, and a sum is looked at only when its column is reached. */
#include <math.h>

#include "gb/completion/elimination/reduce.h"

static void subtract_multiple(Workspace *workspace, const Row *row, slong from, slong multiple)
{
    Wide *const sums = workspace->sums;
    uint8_t *const marks = workspace->marks;
    const fmpz *const coefficients = row->coefficients;
    const uint32_t *const columns = row->columns;
    const slong length = row->length;
    workspace->work += length;
    for (slong t = from; t < length; t++) {
        const size_t column = columns[t];
        sums[column] -= (Wide)multiple * coefficients[t];
        marks[column] = 1;
    }
}

/* The same, with a step of 2^63 p towards zero after each product. That is more than any product,
 * and less than 2^126, so no sum grows beyond 2^126 or what it was. */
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

/* Loads the row, and returns its first column. */
static slong load(Workspace *workspace, const Row *row, slong width)
{
    workspace_sums(workspace, width);
    subtract_multiple(workspace, row, 0, -1);
    for (uint32_t t = 0; t < row->length; t++)
        width = FLINT_MIN(width, (slong)row->columns[t]);
    return width;
}

Row reduce_modulo(const Row *row, Pivots pivots, nmod_t mod, Workspace *workspace)
{
    const slong first = load(workspace, row, pivots.width);
    Wide *sums = workspace->sums;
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
        if (value == 0)
            continue;
        products += pivot->length;
        if ((double)products <= room)
            subtract_multiple(workspace, pivot, 1, value);
        else
            subtract_multiple_modulo(workspace, pivot, 1, value, mod.n);
    }
    Row remainder = row_new(kept);
    slong length = 0;
    for (slong k = 0; k < kept; k++) {
        const uint32_t column = remainder.columns[length] = workspace->kept[k];
        const slong value = remainder.coefficients[length] = residue_of_sum(sums[column], mod);
        sums[column] = 0;
        length += value != 0;
    }
    row_truncate(&remainder, length);
    remainder.norm = coefficient_norm(remainder.coefficients, length);
    return remainder;
}

/* Multiplies the entries that were kept, and those from `column` on. */
static void rescale(Workspace *workspace, slong kept, slong column, slong width, slong factor)
{
    for (slong k = 0; k < kept; k++)
        workspace->sums[workspace->kept[k]] *= factor;
    for (slong j = column; j < width; j = next_mark(workspace->marks, j + 1, width))
        workspace->sums[j] *= factor;
}

/* The integer must be small to begin with. */
static inline void set_wide(fmpz_t integer, Wide value)
{
    if (value >= COEFF_MIN && value <= COEFF_MAX)
        *integer = (slong)value;
    else
        fmpz_set_signed_uiui(integer, (ulong)(value >> FLINT_BITS), (ulong)value);
}

/* As in the lanes, `bound` exceeds every entry; the margin covers its rounding. */
bool reduce_in_words(Row *remainder, const Row *row, Pivots pivots, Workspace *workspace)
{
    const double room = 0x1p126;
    if (row->norm >= LARGE_NORM)
        return false;
    const slong first = load(workspace, row, pivots.width);
    Wide *sums = workspace->sums;
    double bound = row->norm;
    slong kept = 0;
    for (slong j = first; j < pivots.width; j = next_mark(workspace->marks, j + 1, pivots.width)) {
        const Row *pivot = pivots.rows + j;
        workspace->marks[j] = 0;
        if (sums[j] != 0 && pivot->length == 0) {
            workspace->kept[kept++] = (uint32_t)j;
            continue;
        }
        if (sums[j] != 0 && bound < room) {
            const slong lead = pivot->norm < LARGE_NORM ? pivot->coefficients[0] : 1;
            const slong rest = lead == 1 ? 0 : (slong)(sums[j] % lead);
            const slong factor = rest == 0 ? 1 : lead / (slong)n_gcd(lead, FLINT_ABS(rest));
            bound *= (double)factor;
            if (factor > 1 && bound < room)
                rescale(workspace, kept, j, pivots.width, factor);
            const Wide multiple = lead == 1 ? sums[j] : sums[j] / lead;
            bound += fabs((double)(slong)multiple) * pivot->norm;
            if (multiple != (slong)multiple || pivot->norm >= LARGE_NORM)
                bound = room;
            if (bound < room)
                subtract_multiple(workspace, pivot, 1, (slong)multiple);
        }
        sums[j] = 0;
    }
    *remainder = row_new(bound < room ? kept : 0);
    for (slong t = 0; t < kept; t++) {
        Wide *sum = sums + workspace->kept[t];
        if (bound < room) {
            remainder->columns[t] = workspace->kept[t];
            set_wide(remainder->coefficients + t, *sum);
        }
        *sum = 0;
    }
    remainder->norm = coefficient_norm(remainder->coefficients, remainder->length);
    return bound < room;
}
