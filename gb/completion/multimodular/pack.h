/* Eight small primes, worked with at once in the lanes of a vector. */
#pragma once

#include "gb/base/flint.h"
#include "gb/completion/elimination/vector.h"

/* Residues of about least absolute value, which floats hold exactly. */
typedef struct {
    float lane[LANES];
} Residues;

typedef struct {
    double lane[LANES];
} WideResidues;

typedef struct {
    double primes[LANES], reciprocals[LANES];
    WideResidues *powers; /* of 2, for the digits of an integer's limbs */
    slong limbs;          /* that many have them */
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

/* Compilers vectorise a loop that mixes floats and doubles at half the width, so these vectors are
 * explicit. They go by pointer, because their calling convention depends on the instruction set. */
typedef float Floats
    __attribute__((vector_size(sizeof(Residues)), aligned(sizeof(float)), may_alias));
typedef double Doubles
    __attribute__((vector_size(sizeof(WideResidues)), aligned(sizeof(double)), may_alias));

INLINE void widen(Doubles *wide, const Residues *residues)
{
    const Floats r = *(const Floats *)residues;
    *wide = (Doubles){r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]};
}

/* nearest_residue in each lane. */
INLINE void pack_shrink(Doubles *values, const Pack *pack)
{
    const Doubles shifted = *values * *(const Doubles *)pack->reciprocals + ROUNDING_SHIFT;
    *values -= (shifted - ROUNDING_SHIFT) * *(const Doubles *)pack->primes;
}

INLINE Residues pack_residues(const Doubles *values, const Pack *pack)
{
    Doubles small = *values;
    pack_shrink(&small, pack);
    Residues residues;
    *(Floats *)&residues = __builtin_convertvector(small, Floats);
    return residues;
}

INLINE Residues pack_mul(const Residues *a, const Residues *b, const Pack *pack)
{
    Doubles product, factor;
    widen(&product, a);
    widen(&factor, b);
    product *= factor;
    return pack_residues(&product, pack);
}

/* A sparse row modulo a pack. It owns its arrays. */
typedef struct {
    uint32_t *columns;
    Residues *values;
    slong length, column_capacity, value_capacity;
} PackRow;

void pack_row_clear(PackRow *row);
