/* A residue number system. A modulus is a product of eight small primes, and an integer modulo it
 * is the vector of its residues, which are worked with at once in the lanes of a register. */
#pragma once

#include "gb/base/flint.h"
#include "gb/completion/elimination/vector.h"

/* Residues of about least absolute value, which floats hold exactly. */
typedef struct {
    float lane[LANES];
} ResidueVector;

typedef struct {
    double lane[LANES];
} WideResidueVector;

typedef struct {
    double primes[LANES], reciprocals[LANES];
    WideResidueVector *powers; /* of 2, for the digits of an integer's limbs */
    slong limbs;               /* that many have them */
    bool portable;
} VectorModulus;

enum { LARGEST_LANE_PRIME = 1 << 22 };

/* Takes the primes below *bound, and lowers that. Returns false if they would get too small. */
bool modulus_init(VectorModulus *modulus, ulong *bound, bool portable);
void modulus_clear(VectorModulus *modulus);

/* Makes the modulus ready for integers of up to this many limbs. */
void modulus_prepare(VectorModulus *modulus, slong limbs);
void residue_vectors_of(ResidueVector *residues, const fmpz *integers, slong count,
                        const VectorModulus *modulus);
/* Returns false if some lane is zero. */
bool residue_vector_invert(ResidueVector *inverse, const ResidueVector *residues,
                           const VectorModulus *modulus);

/* Compilers vectorise a loop that mixes floats and doubles at half the width, so these vectors are
 * explicit. They go by pointer, because their calling convention depends on the instruction set. */
typedef float Floats
    __attribute__((vector_size(sizeof(ResidueVector)), aligned(sizeof(float)), may_alias));
typedef double Doubles
    __attribute__((vector_size(sizeof(WideResidueVector)), aligned(sizeof(double)), may_alias));

INLINE void widen(Doubles *wide, const ResidueVector *residues)
{
    const Floats r = *(const Floats *)residues;
    *wide = (Doubles){r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]};
}

/* nearest_residue in each lane. */
INLINE void residue_vector_shrink(Doubles *values, const VectorModulus *modulus)
{
    const Doubles shifted = *values * *(const Doubles *)modulus->reciprocals + ROUNDING_SHIFT;
    *values -= (shifted - ROUNDING_SHIFT) * *(const Doubles *)modulus->primes;
}

INLINE ResidueVector residue_vector_narrow(const Doubles *values, const VectorModulus *modulus)
{
    Doubles small = *values;
    residue_vector_shrink(&small, modulus);
    ResidueVector residues;
    *(Floats *)&residues = __builtin_convertvector(small, Floats);
    return residues;
}

INLINE ResidueVector residue_vector_mul(const ResidueVector *a, const ResidueVector *b,
                                        const VectorModulus *modulus)
{
    Doubles product, factor;
    widen(&product, a);
    widen(&factor, b);
    product *= factor;
    return residue_vector_narrow(&product, modulus);
}

/* A sparse row modulo a modulus. It owns its arrays. */
typedef struct {
    uint32_t *columns;
    ResidueVector *values;
    slong length, column_capacity, value_capacity;
} ResidueRow;

void residue_row_clear(ResidueRow *row);
