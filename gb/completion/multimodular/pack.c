#include "gb/completion/multimodular/pack.h"

#include <stdlib.h>

#include "gb/base/memory.h"

/* A limb is three digits. A digit times a residue is below 2^44, so 32 limbs fit a sum. */
enum { DIGITS = 3, DIGIT_BITS = 22, LIMBS_PER_SUM = 32, SMALLEST_PRIME = 1 << 14 };

static Residues constant(double value, const Pack *pack)
{
    Residues residues;
    for (int l = 0; l < LANES; l++)
        residues.lane[l] = (float)nearest_residue(value, pack->primes[l], pack->reciprocals[l]);
    return residues;
}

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
    pack->powers = flint_realloc(pack->powers, limbs * DIGITS * sizeof(Residues));
    pack->powers[0] = constant(1, pack);
    const Residues full = constant(1 << DIGIT_BITS, pack);
    const Residues last = constant(1 << (FLINT_BITS - (DIGITS - 1) * DIGIT_BITS), pack);
    for (slong i = FLINT_MAX(pack->limbs * DIGITS, 1); i < limbs * DIGITS; i++)
        pack->powers[i] = pack_mul(pack->powers + i - 1, i % DIGITS ? &full : &last, pack);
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
        double sum[LANES] = {0};
        for (slong k = 0; k < labs(size); k++) {
            const double low = (double)(slong)(limbs[k] & mask);
            const double middle = (double)(slong)(limbs[k] >> DIGIT_BITS & mask);
            const double high = (double)(slong)(limbs[k] >> 2 * DIGIT_BITS);
            const Residues *power = pack.powers + k * DIGITS;
#pragma omp simd
            for (int l = 0; l < LANES; l++)
                sum[l] +=
                    low * power[0].lane[l] + middle * power[1].lane[l] + high * power[2].lane[l];
            if (k % LIMBS_PER_SUM == LIMBS_PER_SUM - 1)
                for (int l = 0; l < LANES; l++)
                    sum[l] = nearest_residue(sum[l], pack.primes[l], pack.reciprocals[l]);
        }
        const double sign = size < 0 ? -1 : 1;
#pragma omp simd
        for (int l = 0; l < LANES; l++)
            job->residues[i].lane[l] =
                (float)nearest_residue(sign * sum[l], pack.primes[l], pack.reciprocals[l]);
    }
}

DEFINE_VECTOR_RUNNER(reduce_integers_in_lanes, const Reduction *)

void pack_reduce(Residues *residues, const fmpz *integers, slong count, const Pack *pack)
{
    run_reduce_integers_in_lanes(&(Reduction){residues, integers, count, pack}, pack->portable);
}

bool pack_invert(Residues *inverse, const Residues *residues, const Pack *pack)
{
    for (int l = 0; l < LANES; l++) {
        const slong p = (slong)pack->primes[l];
        const slong value = (slong)residues->lane[l];
        if (value == 0)
            return false;
        const slong result = (slong)n_invmod(value < 0 ? value + p : value, p);
        inverse->lane[l] = (float)(result > p / 2 ? result - p : result);
    }
    return true;
}

void pack_row_clear(PackRow *row)
{
    flint_free(row->columns);
    flint_free(row->values);
    *row = (PackRow){0};
}
