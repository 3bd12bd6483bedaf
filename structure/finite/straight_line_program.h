/* Straight-line programs that cut a small subspace out of a module: each step keeps the kernel of a
 * polynomial in a short word. A program is found on a module mod p, where trials are cheap, and
 * means the same at every prime and over Q. */
#pragma once

#include "structure/finite/isotypic.h"
#include "structure/linalg/polynomial.h"

/* The minimal polynomials of the first normal words over Q, each computed when first needed. */
typedef struct {
    const Algebra *algebra;
    const Module *regular;
    slong count;
    slong degrees;      /* the sum of those that were large */
    Factors *divisors;  /* of word i: the irreducible ones, and then the cofactor of each */
    slong *irreducible; /* how many are of the first kind */
} Spectra;

Spectra spectra_new(const Module *regular, const Algebra *algebra);
void spectra_clear(Spectra *spectra);
/* A hash that is the same for all simple modules mod p that come from one component over Q. */
uint64_t spectra_fingerprint(Spectra *spectra, const Isotypic *simple);

typedef struct {
    slong word, divisor;
} KernelStep;

typedef struct {
    KernelStep *steps;
    slong count;
} StraightLineProgram;

/* A program whose subspace of this simple module mod p is not zero, and as small as could be found:
 * with luck a line over the centre. Release its steps with flint_free. */
StraightLineProgram slp_find(Spectra *spectra, const Isotypic *simple, Random *random);
/* A basis of the subspace, in a module over Q or mod p. */
Matrix slp_subspace(StraightLineProgram program, const Spectra *spectra, const Module *module);
