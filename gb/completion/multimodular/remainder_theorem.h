/* The Chinese remainder theorem for packs, as a product of a vector and a matrix of doubles. */
#pragma once

#include "gb/completion/multimodular/images.h"

typedef struct {
    slong count; /* of packs */
    Pack *packs;
    Residues *inverses; /* of each cofactor, modulo its prime */
    fmpz_t product;
    int digit_bits;
    slong digits;      /* of the product, rounded up */
    double *cofactors; /* a row of digits for each prime, and then the product's */
} Remaindering;

void remaindering_init(Remaindering *crt, const PackImage *images, slong count);
void remaindering_clear(Remaindering *crt);

/* Lifts a row from its image modulo each pack, `stride` apart, whose first entries are 1. On
 * success it has small entries, the first a multiple d of the `denominator` given, and is congruent
 * to d times each image. It fails also if the images' columns differ. For `divisors`, see
 * Congruences. */
bool remaindering_lift(Row *lifted, const PackRow *images, slong stride, const fmpz_t denominator,
                       const fmpz *const *divisors, const Remaindering *crt);
