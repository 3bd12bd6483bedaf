/* The Chinese remainder theorem for moduli, as a product of a vector and a matrix of doubles. */
#pragma once

#include "gb/completion/elimination/lift.h"
#include "gb/completion/multimodular/images.h"

typedef struct {
    slong count; /* of moduli */
    VectorModulus *moduli;
    ResidueVector *inverses; /* of each cofactor, modulo its prime */
    fmpz_t product;
    int digit_bits;
    slong digits;      /* of the product */
    slong stride;      /* with the zeros before them that fill a vector */
    double *cofactors; /* a row of digits for each prime, and then the product's; in `storage` */
    double *storage;
} Remaindering;

void remaindering_init(Remaindering *crt, const ModularImage *images, slong count);
void remaindering_clear(Remaindering *crt);

/* A vector that is known modulo each modulus. */
typedef struct {
    Congruences congruences;
    const Remaindering *crt;
    const ResidueVector **values; /* for each modulus; the caller sets them */
    ResidueVector *weights;       /* the multiplier so far, times the inverses */
    double *factors;              /* of the rows of cofactors */
    double *digits;               /* their sum, before carries; with room for a vector before it */
    ulong *limbs;
} VectorCongruences;

/* The vector starts out multiplied by `multiplier`. This and every later one must have no more
 * limbs than the product. */
void vector_congruences_init(VectorCongruences *vector, const Remaindering *crt,
                             const fmpz_t multiplier);
void vector_congruences_clear(VectorCongruences *vector);
/* True only if the entry is congruent to an integer of at most this many bits, and always if it is
 * to one of two bits fewer. The cost grows with the bits that the product has beyond those. */
bool vector_congruences_bound(VectorCongruences *vector, slong entry, slong bits);
