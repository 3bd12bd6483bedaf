#include "structure/linalg/residues.h"

/* After Barrett: the quotient by the rounded reciprocal is at most 1 too small. */
void residues_reduce(ulong *sums, slong count, nmod_t mod)
{
    if (mod.n == 2) {
        for (slong j = 0; j < count; j++)
            sums[j] &= 1;
        return;
    }
    const ulong reciprocal = UWORD_MAX / mod.n;
    for (slong j = 0; j < count; j++) {
        ulong quotient, low;
        umul_ppmm(quotient, low, sums[j], reciprocal);
        (void)low;
        const ulong rest = sums[j] - quotient * mod.n;
        sums[j] = FLINT_MIN(rest, rest - mod.n);
    }
}

void residues_add(ulong *sums, const ulong *terms, slong count, nmod_t mod)
{
    for (slong j = 0; j < count; j++) {
        const ulong excess = sums[j] + terms[j] - mod.n;
        sums[j] = excess + (mod.n & -(excess >> (FLINT_BITS - 1)));
    }
}
