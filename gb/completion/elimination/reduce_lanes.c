/* Each column holds one double for each of several rows, so that a pivot row is read once and
 * applied to all of them by vector instructions. For each lane, `bound` is the sum of the absolute
 * values of everything ever added to an entry. While it stays below EXACT, nothing was rounded. */
#include <math.h>

#include "gb/completion/elimination/reduce.h"

enum { AHEAD = 16 }; /* pivots, whose columns lie in the order in which they were found */
enum { CACHED_WIDTH = 1 << 14 };
enum { PIVOT_WORK = 12 }; /* to find a pivot and its multiples, against one product */

typedef struct {
    Pivots pivots;
    double *values;
    uint8_t *marks;
    uint32_t *kept; /* the columns passed so far that have no pivot */
    slong kept_count, work;
    double bound[LANES];
} Lanes;

INLINE void scale_column(double *values, const int lanes, const double *factor)
{
#pragma omp simd
    for (int l = 0; l < lanes; l++)
        values[l] *= factor[l];
}

/* Multiplies each lane by a factor that makes its value in `column` divisible by `lead`. That is
 * the least one, unless the lane has bits to spare: then it takes all of `lead`, and is ready for
 * the other pivots that begin with it. */
INLINE void rescale(Lanes *state, const int lanes, slong column, ulong lead)
{
    const double spare = 0x1p30;
    double factor[LANES];
    for (int l = 0; l < lanes; l++) {
        const double value = state->bound[l] < EXACT ? state->values[column * lanes + l] : 0;
        const ulong missing =
            state->bound[l] * (double)lead < spare ? lead : lead / n_gcd(lead, (ulong)fabs(value));
        state->bound[l] *= (double)missing;
        factor[l] = state->bound[l] < EXACT ? (double)missing : 0;
    }
    const slong width = state->pivots.width;
    for (slong j = column; j < width; j = next_mark(state->marks, j + 1, width))
        scale_column(state->values + j * lanes, lanes, factor);
    for (slong k = 0; k < state->kept_count; k++)
        scale_column(state->values + (slong)state->kept[k] * lanes, lanes, factor);
}

/* Sets the multiples of the pivot to subtract, or returns false if some are not integers. */
INLINE bool divide(double *multiple, const Lanes *state, const int lanes, const double *value,
                   double lead)
{
    double inexact = 0;
#pragma omp simd reduction(+ : inexact)
    for (int l = 0; l < lanes; l++) {
        const double live = state->bound[l] < EXACT ? value[l] : 0;
        multiple[l] = nearest_integer(live / lead);
        inexact += fabs(multiple[l] * lead - live);
    }
    return inexact == 0;
}

INLINE void eliminate(Lanes *state, const int lanes, slong first, double p)
{
    double *const values = state->values;
    uint8_t *const marks = state->marks;
    const Row *const pivots = state->pivots.rows;
    const slong width = state->pivots.width;
    const double reciprocal = p > 0 ? 1 / p : 0;
    for (slong j = first; j < width; j = next_mark(marks, j + 1, width)) {
        const Row pivot = pivots[j];
        __builtin_prefetch(pivots[FLINT_MIN(j + AHEAD, width - 1)].columns);
        marks[j] = 0;
        if (pivot.length == 0) {
            state->kept[state->kept_count++] = (uint32_t)j;
            continue;
        }
        double *const value = values + j * lanes;
        double multiple[LANES];
        if (pivot.coefficients[0] == 1 || pivot.norm >= EXACT) {
#pragma omp simd
            for (int l = 0; l < lanes; l++)
                multiple[l] = nearest_residue(value[l], p, reciprocal);
        } else {
            while (!divide(multiple, state, lanes, value, (double)pivot.coefficients[0]))
                rescale(state, lanes, j, pivot.coefficients[0]);
        }
        double total = 0;
#pragma omp simd reduction(+ : total)
        for (int l = 0; l < lanes; l++) {
            state->bound[l] += fabs(multiple[l]) * pivot.norm;
            multiple[l] = state->bound[l] < EXACT ? multiple[l] : 0;
            total += fabs(multiple[l]);
            value[l] = 0;
        }
        state->work += PIVOT_WORK + pivot.length;
        for (uint32_t t = 1; total != 0 && t < pivot.length; t++) {
            const size_t column = pivot.columns[t];
            const double coefficient = (double)pivot.coefficients[t];
            marks[column] = 1;
#pragma omp simd
            for (int l = 0; l < lanes; l++)
                values[column * lanes + l] -= multiple[l] * coefficient;
        }
    }
}

/* Returns the first column that it wrote to. */
INLINE slong scatter(Lanes *state, const int lanes, const Row *rows, int count)
{
    double *const values = state->values;
    uint8_t *const marks = state->marks;
    slong first = state->pivots.width;
    for (int l = 0; l < count; l++) {
        const Row row = rows[l];
        state->bound[l] = row.norm;
        for (uint32_t t = 0; row.norm < EXACT && t < row.length; t++) {
            const slong column = row.columns[t];
            values[column * lanes + l] += (double)row.coefficients[t];
            marks[column] = 1;
            first = FLINT_MIN(first, column);
        }
    }
    return first;
}

/* Over GF(p) the results are small, and are 0 just if the residue is. */
INLINE void gather(Row *remainders, Lanes *state, const int lanes, int count, double p)
{
    double *const values = state->values;
    const double reciprocal = p > 0 ? 1 / p : 0;
    double length[LANES] = {0};
    double norm[LANES] = {0};
    slong nonzero = 0;
    for (slong k = 0; k < state->kept_count; k++) {
        double *value = values + (slong)state->kept[k] * lanes;
        double total = 0;
#pragma omp simd reduction(+ : total)
        for (int l = 0; l < lanes; l++) {
            const double residue = nearest_residue(value[l], p, reciprocal);
            value[l] = state->bound[l] < EXACT ? residue : 0;
            length[l] += value[l] != 0 ? 1 : 0;
            norm[l] += fabs(value[l]);
            total += fabs(value[l]);
        }
        state->kept[nonzero] = state->kept[k];
        nonzero += total != 0;
    }
    for (int l = 0; l < count; l++) {
        const Row row = remainders[l] = row_new((slong)length[l]);
        remainders[l].norm = norm_rounded_up(norm[l]);
        for (uint32_t k = 0, t = 0; t < row.length; k++) {
            double *value = values + (slong)state->kept[k] * lanes + l;
            const slong entry = row.coefficients[t] = (slong)*value;
            row.columns[t] = state->kept[k];
            t += entry != 0;
            *value = 0;
        }
    }
}

typedef struct {
    Row *remainders;
    const Row *rows;
    int count;
    Pivots pivots;
    const Team *member;
    unsigned outgrown;
} Group;

INLINE void reduce(Group *group, const int lanes)
{
    const double p = (double)group->member->field->characteristic;
    Workspace *workspace = group->member->workspaces;
    Lanes state = {.pivots = group->pivots,
                   .values = workspace_lanes(workspace, group->pivots.width, lanes)};
    state.marks = workspace->marks;
    state.kept = workspace->kept;
    for (int l = 0; group->pivots.width > CACHED_WIDTH && l < group->count; l++)
        prefetch_pivot_entries(group->rows + l, 0, group->pivots.rows);
    eliminate(&state, lanes, scatter(&state, lanes, group->rows, group->count), p);
    gather(group->remainders, &state, lanes, group->count, p);
    workspace->work += state.work;
    for (int l = 0; l < group->count; l++)
        group->outgrown |= (unsigned)(state.bound[l] >= EXACT) << l;
}

INLINE void reduce_in_all_lanes(Group *group)
{
    reduce(group, LANES);
}

DEFINE_VECTOR_RUNNER(reduce_in_all_lanes, Group *)

unsigned reduce_in_lanes(Row *remainders, const Row *rows, int count, Pivots pivots,
                         const Team *member)
{
    Group group = {remainders, rows, count, pivots, member, 0};
    if (count == 1)
        reduce(&group, 1);
    else
        run_reduce_in_all_lanes(&group, member->portable);
    return group.outgrown;
}
