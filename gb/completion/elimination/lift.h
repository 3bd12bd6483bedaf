/* From the images of a row modulo several primes to a row over Q. */
#pragma once

#include "gb/completion/elimination/row.h"

/* A row that is known modulo an integer. An implementation embeds this as its first member. */
typedef struct Congruences {
    const fmpz *modulus;
    slong spare_bits; /* a residue this much shorter than the modulus is taken for an integer */
    /* An entry, as a residue of about least absolute value. */
    void (*solve)(fmpz_t value, struct Congruences *self, slong entry);
    /* Multiplies the whole row. */
    void (*multiply)(struct Congruences *self, const fmpz_t factor);
} Congruences;

/* Clears denominators as they appear. On success the result has small integer entries, and is
 * congruent to a positive multiple of the row. */
bool lift_congruences(Row *lifted, const uint32_t *columns, slong length, Congruences *row);

/* Precomputation for the Chinese remainder theorem: cofactors for few primes, and for many FLINT's
 * product tree. */
typedef struct {
    slong count;
    const nmod_t *primes;
    fmpz_t product;
    fmpz_comb_struct *tree; /* or NULL */
    ulong *leaves;          /* the primes of the tree, which must outlive it */
    slong size;             /* the limbs of the product */
    ulong *cofactors;       /* product / prime, with as many limbs */
    ulong *inverses;        /* of each cofactor, modulo its prime */
} Moduli;

void moduli_init(Moduli *moduli, const nmod_t *primes, slong count);
void moduli_clear(Moduli *moduli);

/* The images are monic and begin in one column. On success the row has small integer entries, a
 * positive first one d, and is congruent to d times each image. That it is the true row is for the
 * caller to prove. */
bool lift_row(Row *lifted, const Row *images, const Moduli *moduli);
