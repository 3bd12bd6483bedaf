#include "gb/completion/multimodular/reduce_residues.h"

#include <math.h>

#include "gb/base/memory.h"

static const ResidueVector MINUS_ONE = {{-1, -1, -1, -1, -1, -1, -1, -1}};

void trace_clear(Trace *trace)
{
    residue_row_clear(&trace->used);
    flint_free(trace->passed);
    *trace = (Trace){0};
}

INLINE void pass(Trace *trace, slong column)
{
    RESERVE(uint32_t, trace->passed, trace->passed_capacity, trace->passed_count + 1);
    trace->passed[trace->passed_count++] = (uint32_t)column;
}

INLINE void push(ResidueRow *row, slong column, ResidueVector value)
{
    RESERVE(uint32_t, row->columns, row->column_capacity, row->length + 1);
    RESERVE(ResidueVector, row->values, row->value_capacity, row->length + 1);
    row->columns[row->length] = (uint32_t)column;
    row->values[row->length++] = value;
}

/* The marks may be NULL. */
INLINE void subtract_multiple(double *sums, uint8_t *marks, RowSlice row, slong first,
                              const ResidueVector *table, ResidueVector multiple)
{
    const ResidueVector *coefficients = table + row.start + 1;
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
INLINE ResidueVector take(double *sum, const VectorModulus *modulus)
{
    const ResidueVector value = residue_vector_narrow((Doubles *)sum, modulus);
    *(Doubles *)sum = (Doubles){0};
    return value;
}

INLINE bool is_zero(const ResidueVector *value)
{
    uint64_t bits[LANES / 2];
    memcpy(bits, value, sizeof bits);
    return ((bits[0] | bits[1] | bits[2] | bits[3]) & 0x7FFFFFFF7FFFFFFFU) == 0;
}

typedef struct {
    ModularReduction job;
    ResidueRow *remainder;
    Trace *trace;
    slong first;
} Search;

INLINE void search(const Search *state)
{
    const ModularReduction job = state->job;
    const VectorModulus modulus = job.image->modulus;
    const ResidueVector *table = job.image->table;
    double *sums = workspace_lanes(job.workspace, job.width, LANES);
    uint8_t *marks = job.workspace->marks;
    Trace *trace = state->trace;
    state->remainder->length = trace->used.length = trace->passed_count = 0;
    subtract_multiple(sums, marks, job.row, state->first, table, MINUS_ONE);
    for (slong j = next_mark(marks, 0, job.width); j < job.width;
         j = next_mark(marks, j + 1, job.width)) {
        const RowSlice pivot = job.pivots[j];
        const ResidueVector value = take(sums + j * LANES, &modulus);
        marks[j] = 0;
        if (is_zero(&value)) {
            pass(trace, j);
        } else if (pivot.length == 0) {
            pass(trace, j);
            push(state->remainder, j, value);
        } else {
            const ResidueVector multiple =
                residue_vector_mul(&value, table + pivot.start, &modulus);
            push(&trace->used, j, multiple);
            subtract_multiple(sums, marks, pivot, 1, table, multiple);
        }
    }
}

DEFINE_VECTOR_RUNNER(search, const Search *)

void modular_remainder(ResidueRow *remainder, Trace *trace, slong first,
                       const ModularReduction *job)
{
    run_search(&(Search){*job, remainder, trace, first}, job->image->modulus.portable);
}

typedef struct {
    ModularReduction job;
    ResidueVector *multiples;
    const Trace *trace;
    bool zero;
} Replay;

/* The same rows reach the same columns under every modulus, so the trace lists all that are
 * written.
 */
INLINE void replay(Replay *state)
{
    const ModularReduction job = state->job;
    const VectorModulus modulus = job.image->modulus;
    const ResidueVector *table = job.image->table;
    const Trace trace = *state->trace;
    double *sums = workspace_lanes(job.workspace, job.width, LANES);
    subtract_multiple(sums, NULL, job.row, 0, table, MINUS_ONE);
    for (slong k = 0; k < trace.used.length; k++) {
        const slong j = trace.used.columns[k];
        const RowSlice pivot = job.pivots[j];
        const ResidueVector value = take(sums + j * LANES, &modulus);
        state->multiples[k] = residue_vector_mul(&value, table + pivot.start, &modulus);
        subtract_multiple(sums, NULL, pivot, 1, table, state->multiples[k]);
    }
    double left[LANES] = {0};
    for (slong k = 0; k < trace.passed_count; k++) {
        double *sum = sums + (slong)trace.passed[k] * LANES;
#pragma omp simd
        for (int l = 0; l < LANES; l++) {
            left[l] += fabs(nearest_residue(sum[l], modulus.primes[l], modulus.reciprocals[l]));
            sum[l] = 0;
        }
    }
    state->zero = true;
    for (int l = 0; l < LANES; l++)
        state->zero &= left[l] == 0;
}

DEFINE_VECTOR_RUNNER(replay, Replay *)

bool modular_replay(ResidueVector *multiples, const Trace *trace, const ModularReduction *job)
{
    Replay state = {*job, multiples, trace, false};
    run_replay(&state, job->image->modulus.portable);
    return state.zero;
}
