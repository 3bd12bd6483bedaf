/* Recipes: rational descriptions of a small subspace of a module, as the common kernel of some
 * polynomials in short words. A recipe is found on a module mod p, where trials are cheap, and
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
} Condition;

typedef struct {
    Condition *conditions;
    slong count;
} Recipe;

/* A recipe whose subspace of this simple module mod p is not zero, and as small as could be found:
 * with luck a line over the centre. Release its conditions with flint_free. */
Recipe recipe_find(Spectra *spectra, const Isotypic *simple, Random *random);
/* A basis of the subspace, in a module over Q or mod p. */
Matrix recipe_subspace(Recipe recipe, const Spectra *spectra, const Module *module);
