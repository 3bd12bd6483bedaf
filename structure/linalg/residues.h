/* Vectors of residues modulo a small prime, whose products are summed first and reduced later. */
#pragma once

#include "gb/base/flint.h"

enum { SMALL_PRIME_BITS = 23, LAZY_TERMS = 1 << 17 };

/* Then a word holds a residue and LAZY_TERMS products of two. */
static inline bool is_small_prime(nmod_t mod)
{
    return mod.n >> SMALL_PRIME_BITS == 0;
}

/* sums += factor · terms, unreduced. */
static inline void residues_accumulate(ulong *sums, ulong factor, const ulong *terms, slong count)
{
    for (slong j = 0; j < count; j++)
        sums[j] += (ulong)(uint32_t)factor * (uint32_t)terms[j];
}

/* For any prime below 2^63. */
void residues_reduce(ulong *sums, slong count, nmod_t mod);
void residues_add(ulong *sums, const ulong *terms, slong count, nmod_t mod);
