/* From the images of a row modulo several primes to a row over Q. */
#pragma once

#include "gb/completion/elimination/row.h"

/* Precomputation for the Chinese remainder theorem. */
typedef struct {
    slong count;
    const nmod_t *primes;
    fmpz_t product;
    slong size;       /* its limbs */
    ulong *cofactors; /* product / prime, with as many limbs */
    ulong *inverses;  /* of each cofactor, modulo its prime */
} Moduli;

void moduli_init(Moduli *moduli, const nmod_t *primes, slong count);
void moduli_clear(Moduli *moduli);

/* The images are monic and begin in one column. On success the row has small integer entries, a
 * positive first one d, and is congruent to d times each image. That it is the true row is for the
 * caller to prove. */
bool lift_row(Row *lifted, const Row *images, const Moduli *moduli);
