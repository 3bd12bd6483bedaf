#include "gb/completion/multimodular/residue_vector.h"

#include <stdlib.h>

#include "gb/base/memory.h"

/* A limb is three digits. A digit times a residue is below 2^44, so 32 limbs fit a sum. */
enum { DIGITS = 3, DIGIT_BITS = 22, LIMBS_PER_SUM = 32, SMALLEST_PRIME = 1 << 14 };

bool modulus_init(VectorModulus *modulus, ulong *bound, bool portable)
{
    *modulus = (VectorModulus){.portable = portable};
    if (*bound < SMALLEST_PRIME)
        return false;
    for (int l = 0; l < LANES; l++) {
        while (!n_is_prime(--*bound))
            continue;
        modulus->primes[l] = (double)*bound;
        modulus->reciprocals[l] = 1 / modulus->primes[l];
    }
    return true;
}

void modulus_clear(VectorModulus *modulus)
{
    flint_free(modulus->powers);
}

void modulus_prepare(VectorModulus *modulus, slong limbs)
{
    if (limbs <= modulus->limbs)
        return;
    WideResidueVector *powers =
        flint_realloc(modulus->powers, limbs * DIGITS * sizeof(WideResidueVector));
    for (slong i = modulus->limbs * DIGITS; i < limbs * DIGITS; i++) {
        const double step = 1 << (i % DIGITS ? DIGIT_BITS : FLINT_BITS - (DIGITS - 1) * DIGIT_BITS);
        for (int l = 0; l < LANES; l++)
            powers[i].lane[l] = i == 0
                                    ? 1
                                    : nearest_residue(powers[i - 1].lane[l] * step,
                                                      modulus->primes[l], modulus->reciprocals[l]);
    }
    modulus->powers = powers;
    modulus->limbs = limbs;
}

typedef struct {
    ResidueVector *residues;
    const fmpz *integers;
    slong count;
    const VectorModulus *modulus;
} Reduction;

INLINE void reduce_integers_in_lanes(const Reduction *job)
{
    const VectorModulus modulus = *job->modulus;
    const ulong mask = (1 << DIGIT_BITS) - 1;
    for (slong i = 0; i < job->count; i++) {
        const fmpz integer = job->integers[i];
        const ulong small = (ulong)labs(integer);
        const bool large = COEFF_IS_MPZ(integer);
        const ulong *limbs = large ? COEFF_TO_PTR(integer)->_mp_d : &small;
        const slong size = large ? COEFF_TO_PTR(integer)->_mp_size : integer < 0 ? -1 : 1;
        Doubles sum = {0};
        for (slong k = 0; k < labs(size); k++) {
            const double low = (double)(slong)(limbs[k] & mask);
            const double middle = (double)(slong)(limbs[k] >> DIGIT_BITS & mask);
            const double high = (double)(slong)(limbs[k] >> 2 * DIGIT_BITS);
            const Doubles *power = (const Doubles *)(modulus.powers + k * DIGITS);
            sum += low * power[0] + middle * power[1] + high * power[2];
            if (k % LIMBS_PER_SUM == LIMBS_PER_SUM - 1)
                residue_vector_shrink(&sum, &modulus);
        }
        sum *= (double)(1 | size >> 63);
        job->residues[i] = residue_vector_narrow(&sum, &modulus);
    }
}

DEFINE_VECTOR_RUNNER(reduce_integers_in_lanes, const Reduction *)

void residue_vectors_of(ResidueVector *residues, const fmpz *integers, slong count,
                        const VectorModulus *modulus)
{
    run_reduce_integers_in_lanes(&(Reduction){residues, integers, count, modulus},
                                 modulus->portable);
}

typedef struct {
    ResidueVector *inverse;
    const ResidueVector *residues;
    const VectorModulus *modulus;
} Inversion;

/* By Fermat, with each lane's own exponent p - 2. */
INLINE void invert_in_lanes(const Inversion *job)
{
    const VectorModulus modulus = *job->modulus;
    double result[LANES], power[LANES], exponent[LANES];
    for (int l = 0; l < LANES; l++) {
        result[l] = 1;
        power[l] = job->residues->lane[l];
        exponent[l] = modulus.primes[l] - 2;
    }
    for (int bit = 1; bit < LARGEST_LANE_PRIME; bit *= 2) {
#pragma omp simd
        for (int l = 0; l < LANES; l++) {
            const double half = nearest_integer(exponent[l] / 2 - 0.25);
            const double factor = 1 + (exponent[l] - 2 * half) * (power[l] - 1);
            result[l] =
                nearest_residue(result[l] * factor, modulus.primes[l], modulus.reciprocals[l]);
            power[l] =
                nearest_residue(power[l] * power[l], modulus.primes[l], modulus.reciprocals[l]);
            exponent[l] = half;
        }
    }
    for (int l = 0; l < LANES; l++)
        job->inverse->lane[l] = (float)result[l];
}

DEFINE_VECTOR_RUNNER(invert_in_lanes, const Inversion *)

bool residue_vector_invert(ResidueVector *inverse, const ResidueVector *residues,
                           const VectorModulus *modulus)
{
    for (int l = 0; l < LANES; l++)
        if (residues->lane[l] == 0)
            return false;
    run_invert_in_lanes(&(Inversion){inverse, residues, modulus}, modulus->portable);
    return true;
}

void residue_row_clear(ResidueRow *row)
{
    flint_free(row->columns);
    flint_free(row->values);
    *row = (ResidueRow){0};
}
