#include "structure/finite/completeness.h"

#include "structure/finite/traces.h"
#include "structure/finite/words.h"

/* Its values on the u_k. The sum is scratch space. */
static SparseVector module_trace(const Module *module, const VectorList *traces,
                                 const Algebra *algebra, SparseSum *sum)
{
    fmpq_t entry;
    fmpq_init(entry);
    for (int32_t k = 0; k < traces->length && !stopped(module_scalars(module)); k++) {
        Matrix matrix = word_matrix(module, algebra, trace_word(traces, k));
        for (slong i = 0; i < matrix.rows; i++) {
            matrix_get(entry, matrix, i, i);
            sparse_sum_addmul(sum, k, entry, &(fmpq){1, 1});
        }
        matrix_clear(&matrix);
    }
    fmpq_clear(entry);
    return sparse_sum_take(sum);
}

bool traces_prove_complete(const IsotypicList *components, const Algebra *algebra, Budget *budget)
{
    VectorList traces = trace_functions(algebra, budget);
    RowSpace known;
    row_space_init(&known, traces.length, PIVOT_FIRST, &algebra->ring->field, budget);
    for (slong i = 0; i < components->count; i++) {
        SparseVector trace =
            module_trace(&components->items[i].cyclic.module, &traces, algebra, &known.sum);
        row_space_insert(&known, &trace);
        sparse_vector_clear(&trace);
    }
    SparseVector regular = regular_trace(&traces, algebra, budget);
    const bool complete = !row_space_insert(&known, &regular) && !budget_exhausted(budget);
    sparse_vector_clear(&regular);
    row_space_clear(&known);
    vector_list_clear(&traces);
    return complete;
}
