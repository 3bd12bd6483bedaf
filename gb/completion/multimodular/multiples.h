/* The size of the multiples by which a row was reduced to zero modulo some moduli. */
#pragma once

#include "gb/completion/multimodular/reduce_residues.h"
#include "gb/completion/multimodular/remainder_theorem.h"

/* The multiples q_i of one row s: modulo the first modulus in the trace, and then modulus by
 * modulus in `values`. */
typedef struct {
    slong row;
    Trace trace;
    ResidueVector *values;
    slong moduli, capacity;
} Multiples;

/* Whether for some d > 0 there are integers congruent to the d q_i, so small that all entries of
 * d s - Σ (d q_i)(pivot i) are below the product of the moduli. The search starts from the given d,
 * and multiplies it by the factors that it finds missing. */
bool multiples_are_bounded(fmpz_t denominator, const Multiples *multiples,
                           const ModularMatrix *images, const Remaindering *crt);
