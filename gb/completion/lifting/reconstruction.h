/* From the complete bases modulo several primes to a candidate for the basis over Q. */
#pragma once

#include "gb/completion/state.h"

/* Bases with the same words in each element. `ModularBases bases = {0}` has none. */
typedef struct {
    ElementList *bases; /* each ascending */
    nmod_t *primes;
    slong count, basis_capacity, prime_capacity;
} ModularBases;

void modular_bases_clear(ModularBases *bases);
/* Takes the elements of a complete state, which can then only be cleared. If their words differ
 * from those so far, one of the primes is unlucky, and the earlier bases are dropped. */
void modular_bases_add(ModularBases *bases, State *state);
/* Appends elements over Q that have these images, if there are any with short coefficients. */
bool modular_bases_lift(ElementList *candidate, const ModularBases *bases, const FreeAlgebra *ring);
