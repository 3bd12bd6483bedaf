#include "gb/completion/multimodular/pack.h"

#include <stdlib.h>

#include "gb/base/memory.h"

/* A limb is three digits. A digit times a residue is below 2^44, so 32 limbs fit a sum. */
enum { DIGITS = 3, DIGIT_BITS = 22, LIMBS_PER_SUM = 32, SMALLEST_PRIME = 1 << 14 };

bool pack_init(Pack *pack, ulong *bound, bool portable)
{
    *pack = (Pack){.portable = portable};
    if (*bound < SMALLEST_PRIME)
        return false;
    for (int l = 0; l < LANES; l++) {
        while (!n_is_prime(--*bound))
            continue;
        pack->primes[l] = (double)*bound;
        pack->reciprocals[l] = 1 / pack->primes[l];
    }
    return true;
}

void pack_clear(Pack *pack)
{
    flint_free(pack->powers);
}

void pack_prepare(Pack *pack, slong limbs)
{
    if (limbs <= pack->limbs)
        return;
    WideResidues *powers = flint_realloc(pack->powers, limbs * DIGITS * sizeof(WideResidues));
    for (slong i = pack->limbs * DIGITS; i < limbs * DIGITS; i++) {
        const double step = 1 << (i % DIGITS ? DIGIT_BITS : FLINT_BITS - (DIGITS - 1) * DIGIT_BITS);
        for (int l = 0; l < LANES; l++)
            powers[i].lane[l] = i == 0 ? 1
                                       : nearest_residue(powers[i - 1].lane[l] * step,
                                                         pack->primes[l], pack->reciprocals[l]);
    }
    pack->powers = powers;
    pack->limbs = limbs;
}

typedef struct {
    Residues *residues;
    const fmpz *integers;
    slong count;
    const Pack *pack;
} Reduction;

INLINE void reduce_integers_in_lanes(const Reduction *job)
{
    const Pack pack = *job->pack;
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
            const Doubles *power = (const Doubles *)(pack.powers + k * DIGITS);
            sum += low * power[0] + middle * power[1] + high * power[2];
            if (k % LIMBS_PER_SUM == LIMBS_PER_SUM - 1)
                pack_shrink(&sum, &pack);
        }
        sum *= (double)(1 | size >> 63);
        job->residues[i] = pack_residues(&sum, &pack);
    }
}

DEFINE_VECTOR_RUNNER(reduce_integers_in_lanes, const Reduction *)

void pack_reduce(Residues *residues, const fmpz *integers, slong count, const Pack *pack)
{
    run_reduce_integers_in_lanes(&(Reduction){residues, integers, count, pack}, pack->portable);
}

typedef struct {
    Residues *inverse;
    const Residues *residues;
    const Pack *pack;
} Inversion;

/* By Fermat, with each lane's own exponent p - 2. */
INLINE void invert_in_lanes(const Inversion *job)
{
    const Pack pack = *job->pack;
    double result[LANES], power[LANES], exponent[LANES];
    for (int l = 0; l < LANES; l++) {
        result[l] = 1;
        power[l] = job->residues->lane[l];
        exponent[l] = pack.primes[l] - 2;
    }
    for (int bit = 1; bit < LARGEST_PACK_PRIME; bit *= 2) {
#pragma omp simd
        for (int l = 0; l < LANES; l++) {
            const double half = nearest_integer(exponent[l] / 2 - 0.25);
            const double factor = 1 + (exponent[l] - 2 * half) * (power[l] - 1);
            result[l] = nearest_residue(result[l] * factor, pack.primes[l], pack.reciprocals[l]);
            power[l] = nearest_residue(power[l] * power[l], pack.primes[l], pack.reciprocals[l]);
            exponent[l] = half;
        }
    }
    for (int l = 0; l < LANES; l++)
        job->inverse->lane[l] = (float)result[l];
}

DEFINE_VECTOR_RUNNER(invert_in_lanes, const Inversion *)

bool pack_invert(Residues *inverse, const Residues *residues, const Pack *pack)
{
    for (int l = 0; l < LANES; l++)
        if (residues->lane[l] == 0)
            return false;
    run_invert_in_lanes(&(Inversion){inverse, residues, pack}, pack->portable);
    return true;
}

void pack_row_clear(PackRow *row)
{
    flint_free(row->columns);
    flint_free(row->values);
    *row = (PackRow){0};
}
