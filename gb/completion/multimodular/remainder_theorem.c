#include "gb/completion/multimodular/remainder_theorem.h"

#include <stdlib.h>

#include "gb/base/memory.h"

enum { STRIP = 4 * LANES, SPARE_BITS = 40 };

static void write_digits(double *digits, const fmpz_t integer, const Remaindering *crt)
{
    const slong limbs = crt->digits * crt->digit_bits / FLINT_BITS + 2;
    ulong *bits = NEW_ARRAY(ulong, limbs);
    fmpz_get_ui_array(bits, limbs, integer);
    for (slong i = 0; i < crt->digits; i++) {
        const slong start = i * crt->digit_bits;
        const UnsignedWide two =
            (UnsignedWide)bits[start / FLINT_BITS + 1] << FLINT_BITS | bits[start / FLINT_BITS];
        digits[i] = (double)(slong)((two >> start % FLINT_BITS) & ((1U << crt->digit_bits) - 1));
    }
    flint_free(bits);
}

void remaindering_init(Remaindering *crt, const ModularImage *images, slong count)
{
    const slong primes = count * LANES;
    *crt = (Remaindering){.count = count,
                          .moduli = NEW_ARRAY(VectorModulus, count),
                          .inverses = NEW_ARRAY(ResidueVector, count)};
    fmpz_init_set_ui(crt->product, 1);
    for (slong i = 0; i < primes; i++)
        fmpz_mul_ui(crt->product, crt->product, (ulong)images[i / LANES].modulus.primes[i % LANES]);
    /* One residue below 2^22 times a digit, for each prime and one more, must sum exactly. */
    crt->digit_bits = 53 - 22 - (int)FLINT_BIT_COUNT((ulong)primes + 1);
    crt->digits = (slong)fmpz_bits(crt->product) / crt->digit_bits + 1;
    crt->stride = (crt->digits + LANES - 1) / LANES * LANES;
    crt->storage = NEW_ARRAY(double, (primes + 1) * crt->stride + LANES);
    crt->cofactors = aligned_lanes(crt->storage) + crt->stride - crt->digits;
    write_digits(crt->cofactors + primes * crt->stride, crt->product, crt);
    fmpz_t cofactor;
    fmpz_init(cofactor);
    for (slong k = 0; k < count; k++) {
        VectorModulus *modulus = crt->moduli + k;
        *modulus = images[k].modulus;
        modulus->powers = NULL;
        modulus->limbs = 0;
        modulus_prepare(modulus, (slong)fmpz_size(crt->product));
        ResidueVector residues;
        for (int l = 0; l < LANES; l++) {
            fmpz_divexact_ui(cofactor, crt->product, (ulong)modulus->primes[l]);
            write_digits(crt->cofactors + (k * LANES + l) * crt->stride, cofactor, crt);
            residues.lane[l] = (float)fmpz_fdiv_ui(cofactor, (ulong)modulus->primes[l]);
        }
        residue_vector_invert(crt->inverses + k, &residues, modulus);
    }
    fmpz_clear(cofactor);
}

void remaindering_clear(Remaindering *crt)
{
    for (slong k = 0; k < crt->count; k++)
        modulus_clear(crt->moduli + k);
    flint_free(crt->moduli);
    flint_free(crt->inverses);
    flint_free(crt->storage);
    fmpz_clear(crt->product);
}

/* The digits of an entry from `first` on. */
typedef struct {
    const VectorCongruences *vector;
    slong entry, first;
} DigitSum;

/* The entry is the sum of the cofactors times these, less a multiple of the product. */
INLINE void set_factors(const VectorCongruences *vector, slong entry)
{
    const Remaindering *crt = vector->crt;
    double *factors = vector->factors;
    Doubles share = {0};
    for (slong k = 0; k < crt->count; k++) {
        Doubles factor, weight;
        widen(&factor, vector->values[k] + entry);
        widen(&weight, vector->weights + k);
        factor *= weight;
        residue_vector_shrink(&factor, crt->moduli + k);
        ((Doubles *)factors)[k] = factor;
        share += factor * *(const Doubles *)crt->moduli[k].reciprocals;
    }
    double products = 0;
    for (int l = 0; l < LANES; l++)
        products += share[l];
    factors[crt->count * LANES] = -nearest_integer(products);
}

/* Four sums at once, since each addition waits for the one before it: of four vectors of digits, */
INLINE void sum_strip(const VectorCongruences *vector, slong first)
{
    const Remaindering *crt = vector->crt;
    double sums[4][LANES] = {{0}};
    const double *digits = crt->cofactors + first;
    for (slong i = 0; i <= crt->count * LANES; i++, digits += crt->stride) {
        const double factor = vector->factors[i];
#pragma omp simd
        for (int l = 0; l < LANES; l++) {
            sums[0][l] += factor * digits[l];
            sums[1][l] += factor * digits[LANES + l];
            sums[2][l] += factor * digits[2 * LANES + l];
            sums[3][l] += factor * digits[3 * LANES + l];
        }
    }
    memcpy(vector->digits + first, sums, sizeof sums);
}

/* or of every fourth prime for one vector. */
INLINE void sum_vector(const VectorCongruences *vector, slong first)
{
    const slong stride = vector->crt->stride;
    const double *factors = vector->factors;
    double sums[4][LANES] = {{0}};
    const double *digits = vector->crt->cofactors + first;
    for (slong i = 0; i < vector->crt->count * LANES; i += 4, factors += 4, digits += 4 * stride) {
#pragma omp simd
        for (int l = 0; l < LANES; l++) {
            sums[0][l] += factors[0] * digits[l];
            sums[1][l] += factors[1] * digits[stride + l];
            sums[2][l] += factors[2] * digits[2 * stride + l];
            sums[3][l] += factors[3] * digits[3 * stride + l];
        }
    }
#pragma omp simd
    for (int l = 0; l < LANES; l++)
        vector->digits[first + l] =
            sums[0][l] + sums[1][l] + sums[2][l] + sums[3][l] + factors[0] * digits[l];
}

/* From the top down, so that the few highest digits take one vector. */
INLINE void sum_cofactors(const DigitSum *job)
{
    set_factors(job->vector, job->entry);
    slong end = job->vector->crt->digits;
    for (; end - job->first >= STRIP; end -= STRIP)
        sum_strip(job->vector, end - STRIP);
    for (; end > job->first; end -= LANES)
        sum_vector(job->vector, end - LANES);
}

DEFINE_VECTOR_RUNNER(sum_cofactors, const DigitSum *)

static void solve_entry(fmpz_t value, Congruences *congruences, slong entry)
{
    const VectorCongruences *vector = (VectorCongruences *)congruences;
    const Remaindering *crt = vector->crt;
    run_sum_cofactors(&(DigitSum){vector, entry, 0}, crt->moduli[0].portable);
    ulong *limbs = vector->limbs;
    Wide carry = 0;
    slong size = 0;
    int position = 0;
    for (slong i = 0; i < crt->digits; i++) {
        carry += (Wide)(slong)vector->digits[i] * (Wide)(UWORD(1) << position);
        position += crt->digit_bits;
        if (position >= FLINT_BITS) {
            limbs[size++] = (ulong)carry;
            carry >>= FLINT_BITS;
            position -= FLINT_BITS;
        }
    }
    limbs[size++] = (ulong)carry;
    limbs[size++] = (ulong)(carry >> FLINT_BITS);
    if (carry < 0)
        mpn_neg(limbs, limbs, size);
    fmpz_set_ui_array(value, limbs, size);
    if (carry < 0)
        fmpz_neg(value, value);
}

/* With digits of b bits, the factors' sizes add up to less than 2^(53 - b). So the digits before
 * `first` contribute less than 2^(first b + 53 - b), which is at most half of the bound. */
bool vector_congruences_bound(VectorCongruences *vector, slong entry, slong bits)
{
    const Remaindering *crt = vector->crt;
    const int b = crt->digit_bits;
    const slong first = FLINT_MIN(FLINT_MAX(bits - 55 + b, 0) / b, crt->digits - 1);
    if (bits < 1)
        return false;
    run_sum_cofactors(&(DigitSum){vector, entry, first}, crt->moduli[0].portable);
    slong top = 0;
    for (slong i = crt->digits - 1; i >= first; i--) {
        if (labs(top) >> (62 - b) != 0)
            return false;
        top = top * (WORD(1) << b) + (slong)vector->digits[i];
    }
    return (slong)FLINT_BIT_COUNT((ulong)labs(top)) + first * b < bits;
}

static void multiply(Congruences *congruences, const fmpz_t factor)
{
    const VectorCongruences *vector = (VectorCongruences *)congruences;
    for (slong k = 0; k < vector->crt->count; k++) {
        ResidueVector residues;
        residue_vectors_of(&residues, factor, 1, vector->crt->moduli + k);
        vector->weights[k] =
            residue_vector_mul(vector->weights + k, &residues, vector->crt->moduli + k);
    }
}

void vector_congruences_init(VectorCongruences *vector, const Remaindering *crt,
                             const fmpz_t multiplier)
{
    *vector = (VectorCongruences){.congruences = {crt->product, SPARE_BITS, solve_entry, multiply},
                                  .crt = crt,
                                  .values = NEW_ARRAY(const ResidueVector *, crt->count),
                                  .weights = NEW_UNSET_ARRAY(ResidueVector, crt->count),
                                  .factors = NEW_UNSET_ARRAY(double, crt->count *LANES + 1),
                                  .digits = NEW_UNSET_ARRAY(double, LANES + crt->digits) + LANES,
                                  .limbs = NEW_UNSET_ARRAY(ulong, crt->digits + 2)};
    memcpy(vector->weights, crt->inverses, crt->count * sizeof(ResidueVector));
    multiply(&vector->congruences, multiplier);
}

void vector_congruences_clear(VectorCongruences *vector)
{
    flint_free(vector->values);
    flint_free(vector->weights);
    flint_free(vector->factors);
    flint_free(vector->digits - LANES);
    flint_free(vector->limbs);
}
