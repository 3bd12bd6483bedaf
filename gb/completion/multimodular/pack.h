/* Eight small primes, worked with at once in the lanes of a vector. */
#pragma once

#include "gb/base/flint.h"
#include "gb/completion/elimination/vector.h"

/* Residues of about least absolute value, which floats hold exactly. */
typedef struct {
    float lane[LANES];
} Residues;

typedef struct {
    double primes[LANES], reciprocals[LANES];
    Residues *powers; /* of 2, for the digits of an integer's limbs */
    slong limbs;      /* that many have them */
    bool portable;
} Pack;

enum { LARGEST_PACK_PRIME = 1 << 22 };

/* Takes the primes below *bound, and lowers that. Returns false if they would get too small. */
bool pack_init(Pack *pack, ulong *bound, bool portable);
void pack_clear(Pack *pack);

/* Makes the pack ready for integers of up to this many limbs. */
void pack_prepare(Pack *pack, slong limbs);
void pack_reduce(Residues *residues, const fmpz *integers, slong count, const Pack *pack);
/* Returns false if some lane is zero. */
bool pack_invert(Residues *inverse, const Residues *residues, const Pack *pack);

INLINE Residues pack_mul(const Residues *a, const Residues *b, const Pack *pack)
{
    Residues product;
#pragma omp simd
    for (int l = 0; l < LANES; l++)
        product.lane[l] = (float)nearest_residue((double)a->lane[l] * b->lane[l], pack->primes[l],
                                                 pack->reciprocals[l]);
    return product;
}

/* A sparse row modulo a pack. It owns its arrays. */
typedef struct {
    uint32_t *columns;
    Residues *values;
    slong length, column_capacity, value_capacity;
} PackRow;

void pack_row_clear(PackRow *row);
