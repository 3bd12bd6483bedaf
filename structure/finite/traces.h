/* Trace functions of an algebra over any field: the linear forms that vanish on [A,A]. A form is
 * the vector of its values on the normal words. If the budget runs out, results have no meaning. */
#pragma once

#include "gb/quotient/algebra.h"
#include "structure/linalg/row_space.h"

/* A basis τ_k. The first word u_k on which τ_k is not 0 has τ_k(u_k) = 1 and τ_l(u_k) = 0 for the
 * other l. So the u_k are a basis of A/[A,A], and a trace function is known by its values there. */
VectorList trace_functions(const Algebra *algebra, Budget *budget);

static inline slong trace_word(const VectorList *traces, slong k)
{
    return traces->items[k].columns[0];
}

/* The values on the u_k of the trace of the regular representation. */
SparseVector regular_trace(const VectorList *traces, const Algebra *algebra, Budget *budget);

/* An echelon basis, by values on the u_k, of the forms Tr(z·) for central z, where Tr is that
 * trace. Wherever the τ_k and the structure constants have values, and none of the divisors that
 * this adds vanishes, these forms have values too, and vanish on the radical. */
VectorList central_traces(Divisors *divisors, const VectorList *traces, const Algebra *algebra,
                          Budget *budget);

/* Replaces the element by its product with a word. The sum is scratch space. */
void multiply_by_word(SparseVector *element, Word word, const Algebra *algebra, SparseSum *sum);
