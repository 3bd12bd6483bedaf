#include "gb/completion/multimodular/reduce_pack.h"

#include <math.h>

#include "gb/base/memory.h"

static const Residues MINUS_ONE = {{-1, -1, -1, -1, -1, -1, -1, -1}};

void trace_clear(Trace *trace)
{
    pack_row_clear(&trace->used);
    flint_free(trace->passed);
    *trace = (Trace){0};
}

INLINE void pass(Trace *trace, slong column)
{
    RESERVE(uint32_t, trace->passed, trace->passed_capacity, trace->passed_count + 1);
    trace->passed[trace->passed_count++] = (uint32_t)column;
}

INLINE void push(PackRow *row, slong column, Residues value)
{
    RESERVE(uint32_t, row->columns, row->column_capacity, row->length + 1);
    RESERVE(Residues, row->values, row->value_capacity, row->length + 1);
    row->columns[row->length] = (uint32_t)column;
    row->values[row->length++] = value;
}

/* The marks may be NULL. */
INLINE void subtract_multiple(double *sums, uint8_t *marks, Span row, slong first,
                              const Residues *table, Residues multiple)
{
    const Residues *coefficients = table + row.start + 1;
    Doubles factor;
    widen(&factor, &multiple);
    for (slong t = first; t < (slong)row.length; t++) {
        const size_t column = row.columns[t];
        Doubles coefficient;
        widen(&coefficient, coefficients + t);
        if (marks)
            marks[column] = 1;
        ((Doubles *)sums)[column] -= factor * coefficient;
    }
}

/* Empties a column's sums into residues. */
INLINE Residues take(double *sum, const Pack *pack)
{
    const Residues value = pack_residues((Doubles *)sum, pack);
    *(Doubles *)sum = (Doubles){0};
    return value;
}

INLINE bool is_zero(const Residues *value)
{
    uint64_t bits[LANES / 2];
    memcpy(bits, value, sizeof bits);
    return ((bits[0] | bits[1] | bits[2] | bits[3]) & 0x7FFFFFFF7FFFFFFFU) == 0;
}

typedef struct {
    PackReduction job;
    PackRow *remainder;
    Trace *trace;
    slong first;
} Search;

INLINE void search(const Search *state)
{
    const PackReduction job = state->job;
    const Pack pack = job.image->pack;
    const Residues *table = job.image->table;
    double *sums = workspace_lanes(job.workspace, job.width, LANES);
    uint8_t *marks = job.workspace->marks;
    Trace *trace = state->trace;
    state->remainder->length = trace->used.length = trace->passed_count = 0;
    subtract_multiple(sums, marks, job.row, state->first, table, MINUS_ONE);
    for (slong j = next_mark(marks, 0, job.width); j < job.width;
         j = next_mark(marks, j + 1, job.width)) {
        const Span pivot = job.pivots[j];
        const Residues value = take(sums + j * LANES, &pack);
        marks[j] = 0;
        if (is_zero(&value)) {
            pass(trace, j);
        } else if (pivot.length == 0) {
            pass(trace, j);
            push(state->remainder, j, value);
        } else {
            const Residues multiple = pack_mul(&value, table + pivot.start, &pack);
            push(&trace->used, j, multiple);
            subtract_multiple(sums, marks, pivot, 1, table, multiple);
        }
    }
}

DEFINE_VECTOR_RUNNER(search, const Search *)

void pack_remainder(PackRow *remainder, Trace *trace, slong first, const PackReduction *job)
{
    run_search(&(Search){*job, remainder, trace, first}, job->image->pack.portable);
}

typedef struct {
    PackReduction job;
    Residues *multiples;
    const Trace *trace;
    bool zero;
} Replay;

/* The same rows reach the same columns under every pack, so the trace lists all that are written.
 */
INLINE void replay(Replay *state)
{
    const PackReduction job = state->job;
    const Pack pack = job.image->pack;
    const Residues *table = job.image->table;
    const Trace trace = *state->trace;
    double *sums = workspace_lanes(job.workspace, job.width, LANES);
    subtract_multiple(sums, NULL, job.row, 0, table, MINUS_ONE);
    for (slong k = 0; k < trace.used.length; k++) {
        const slong j = trace.used.columns[k];
        const Span pivot = job.pivots[j];
        const Residues value = take(sums + j * LANES, &pack);
        state->multiples[k] = pack_mul(&value, table + pivot.start, &pack);
        subtract_multiple(sums, NULL, pivot, 1, table, state->multiples[k]);
    }
    double left[LANES] = {0};
    for (slong k = 0; k < trace.passed_count; k++) {
        double *sum = sums + (slong)trace.passed[k] * LANES;
#pragma omp simd
        for (int l = 0; l < LANES; l++) {
            left[l] += fabs(nearest_residue(sum[l], pack.primes[l], pack.reciprocals[l]));
            sum[l] = 0;
        }
    }
    state->zero = true;
    for (int l = 0; l < LANES; l++)
        state->zero &= left[l] == 0;
}

DEFINE_VECTOR_RUNNER(replay, Replay *)

bool pack_replay(Residues *multiples, const Trace *trace, const PackReduction *job)
{
    Replay state = {*job, multiples, trace, false};
    run_replay(&state, job->image->pack.portable);
    return state.zero;
}
