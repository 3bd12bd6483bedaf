/* Over the integers in two words. As in the lanes, `bound` is the sum of the sizes of all that was
 * ever added to an entry, and nothing is added that would take it to ROOM. */
#include <math.h>

#include "gb/completion/elimination/reduce.h"
#include "gb/completion/elimination/sums.h"

/* The margin to 2^127 covers the rounding of the bound. */
static const double ROOM = 0x1p126;

typedef struct {
    Workspace *workspace;
    slong width, kept;
    double bound;
} Reduction;

static inline bool fits_word(Wide value)
{
    return value == (slong)value;
}

/* At least the absolute value, but for rounding. */
static inline double size_of(Wide value)
{
    return fits_word(value) ? fabs((double)(slong)value)
                            : (fabs((double)(slong)(value >> FLINT_BITS)) + 1) * 0x1p64;
}

/* False if it takes more than 126 bits. */
static inline bool get_wide(Wide *value, fmpz integer)
{
    if (!COEFF_IS_MPZ(integer)) {
        *value = integer;
        return true;
    }
    const __mpz_struct *large = COEFF_TO_PTR(integer);
    const ulong high = FLINT_ABS(large->_mp_size) == 2 ? large->_mp_d[1] : 0;
    if (FLINT_ABS(large->_mp_size) > 2 || high >> (FLINT_BITS - 2) != 0)
        return false;
    const Wide size = (Wide)high << FLINT_BITS | large->_mp_d[0];
    *value = large->_mp_size < 0 ? -size : size;
    return true;
}

/* The integer must be small to begin with. */
static inline void set_wide(fmpz_t integer, Wide value)
{
    if (value >= COEFF_MIN && value <= COEFF_MAX)
        *integer = (slong)value;
    else
        fmpz_set_signed_uiui(integer, (ulong)(value >> FLINT_BITS), (ulong)value);
}

/* For a row whose norm is not known. */
static void subtract_large_row(Reduction *state, const Row *row, slong from, Wide multiple)
{
    Workspace *workspace = state->workspace;
    const double size = size_of(multiple);
    workspace->work += 2 * (slong)row->length;
    for (slong t = from; t < (slong)row->length; t++) {
        Wide entry = 0;
        state->bound += get_wide(&entry, row->coefficients[t]) ? size * size_of(entry) : ROOM;
        if (state->bound >= ROOM)
            return;
        workspace->sums[row->columns[t]] -= multiple * entry;
        workspace->marks[row->columns[t]] = 1;
    }
}

static inline void subtract(Reduction *state, const Row *row, slong from, Wide multiple)
{
    if (row->norm >= LARGE_NORM) {
        subtract_large_row(state, row, from, multiple);
        return;
    }
    state->bound += size_of(multiple) * row->norm;
    if (state->bound < ROOM && fits_word(multiple))
        subtract_word_multiple(state->workspace, row, from, (slong)multiple);
    else if (state->bound < ROOM)
        subtract_wide_multiple(state->workspace, row, from, multiple);
}

/* Multiplies the entries that were kept, and those from `column` on. */
static void rescale(Reduction *state, slong column, slong factor)
{
    Workspace *workspace = state->workspace;
    state->bound *= (double)factor;
    if (state->bound >= ROOM)
        return;
    for (slong k = 0; k < state->kept; k++)
        workspace->sums[workspace->kept[k]] *= factor;
    for (slong j = column; j < state->width; j = next_mark(workspace->marks, j + 1, state->width))
        workspace->sums[j] *= factor;
}

static inline Wide quotient(Wide value, slong divisor)
{
    return fits_word(value) ? (slong)value / divisor : value / divisor;
}

static inline void cancel(Reduction *state, slong column, const Row *pivot)
{
    const Wide *sum = state->workspace->sums + column;
    const fmpz lead = pivot->coefficients[0];
    if (COEFF_IS_MPZ(lead)) {
        state->bound = ROOM;
        return;
    }
    Wide multiple = lead == 1 ? *sum : quotient(*sum, lead);
    const slong rest = (slong)(*sum - multiple * lead);
    if (rest != 0) {
        rescale(state, column, lead / (slong)n_gcd(lead, FLINT_ABS(rest)));
        multiple = quotient(*sum, lead);
    }
    subtract(state, pivot, 1, multiple);
}

bool reduce_in_words(Row *remainder, const Row *row, Pivots pivots, Workspace *workspace)
{
    Reduction state = {workspace, pivots.width, 0, 0};
    Wide *sums = workspace_sums(workspace, pivots.width);
    subtract(&state, row, 0, -1);
    for (slong j = first_column(row, pivots.width); j < pivots.width;
         j = next_mark(workspace->marks, j + 1, pivots.width)) {
        workspace->marks[j] = 0;
        if (sums[j] != 0 && pivots.rows[j].length == 0) {
            workspace->kept[state.kept++] = (uint32_t)j;
            continue;
        }
        if (sums[j] != 0 && state.bound < ROOM)
            cancel(&state, j, pivots.rows + j);
        sums[j] = 0;
    }
    const bool exact = state.bound < ROOM;
    *remainder = row_new(exact ? state.kept : 0);
    for (slong t = 0; t < state.kept; t++) {
        Wide *sum = sums + workspace->kept[t];
        if (exact) {
            remainder->columns[t] = workspace->kept[t];
            set_wide(remainder->coefficients + t, *sum);
        }
        *sum = 0;
    }
    remainder->norm = coefficient_norm(remainder->coefficients, remainder->length);
    return exact;
}
