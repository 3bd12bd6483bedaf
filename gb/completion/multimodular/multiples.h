/* The size of the multiples by which a row was reduced to zero modulo some packs. */
#pragma once

#include "gb/completion/multimodular/reduce_pack.h"
#include "gb/completion/multimodular/remainder_theorem.h"

/* The multiples q_i of one row s: modulo the first pack in the trace, and then pack by pack in
 * `values`. */
typedef struct {
    slong row;
    Trace trace;
    Residues *values;
    slong packs, capacity;
} Multiples;

/* Whether for some d > 0 there are integers congruent to the d q_i, so small that all entries of
 * d s - Σ (d q_i)(pivot i) are below the product of the packs. The search starts from the given d,
 * and multiplies it by the factors that it finds missing. */
bool multiples_are_bounded(fmpz_t denominator, const Multiples *multiples,
                           const PackedMatrix *images, const Remaindering *crt);
