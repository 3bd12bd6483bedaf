#include "gb/completion/multimodular/remainder_theorem.h"

#include "gb/base/memory.h"
#include "gb/completion/elimination/lift.h"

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

void remaindering_init(Remaindering *crt, const PackImage *images, slong count)
{
    const slong primes = count * LANES;
    *crt = (Remaindering){
        .count = count, .packs = NEW_ARRAY(Pack, count), .inverses = NEW_ARRAY(Residues, count)};
    fmpz_init_set_ui(crt->product, 1);
    for (slong i = 0; i < primes; i++)
        fmpz_mul_ui(crt->product, crt->product, (ulong)images[i / LANES].pack.primes[i % LANES]);
    /* One residue below 2^22 times a digit, for each prime and one more, must sum exactly. */
    crt->digit_bits = 53 - 22 - (int)FLINT_BIT_COUNT((ulong)primes + 1);
    crt->digits = ((slong)fmpz_bits(crt->product) / crt->digit_bits / STRIP + 1) * STRIP;
    crt->cofactors = NEW_ARRAY(double, (primes + 1) * crt->digits);
    write_digits(crt->cofactors + primes * crt->digits, crt->product, crt);
    fmpz_t cofactor;
    fmpz_init(cofactor);
    for (slong k = 0; k < count; k++) {
        Pack *pack = crt->packs + k;
        *pack = images[k].pack;
        pack->powers = NULL;
        pack->limbs = 0;
        pack_prepare(pack, (slong)fmpz_size(crt->product));
        Residues residues;
        for (int l = 0; l < LANES; l++) {
            fmpz_divexact_ui(cofactor, crt->product, (ulong)pack->primes[l]);
            write_digits(crt->cofactors + (k * LANES + l) * crt->digits, cofactor, crt);
            residues.lane[l] = (float)fmpz_fdiv_ui(cofactor, (ulong)pack->primes[l]);
        }
        pack_invert(crt->inverses + k, &residues, pack);
    }
    fmpz_clear(cofactor);
}

void remaindering_clear(Remaindering *crt)
{
    for (slong k = 0; k < crt->count; k++)
        pack_clear(crt->packs + k);
    flint_free(crt->packs);
    flint_free(crt->inverses);
    flint_free(crt->cofactors);
    fmpz_clear(crt->product);
}

typedef struct {
    Congruences congruences;
    const Remaindering *crt;
    const PackRow *images;
    slong stride, entry;
    Residues *weights; /* the denominator so far, times the inverses */
    double *factors;   /* of the rows of cofactors */
    double *digits;    /* their sum, before carries */
    ulong *limbs;
} PackCongruences;

INLINE void sum_cofactors(const PackCongruences *job)
{
    const Remaindering *crt = job->crt;
    const slong primes = crt->count * LANES;
    double *factors = job->factors;
    double share[LANES] = {0};
    for (slong k = 0; k < crt->count; k++) {
        const Pack *pack = crt->packs + k;
        const Residues factor =
            pack_mul(job->images[k * job->stride].values + job->entry, job->weights + k, pack);
#pragma omp simd
        for (int l = 0; l < LANES; l++) {
            factors[k * LANES + l] = factor.lane[l];
            share[l] += factor.lane[l] * pack->reciprocals[l];
        }
    }
    double products = 0;
    for (int l = 0; l < LANES; l++)
        products += share[l];
    factors[primes] = -nearest_integer(products);
    for (slong first = 0; first < crt->digits; first += STRIP) {
        double sums[STRIP / LANES][LANES] = {{0}};
        const double *digits = crt->cofactors + first;
        for (slong i = 0; i <= primes; i++, digits += crt->digits) {
            const double factor = factors[i];
#pragma omp simd
            for (int l = 0; l < LANES; l++) {
                sums[0][l] += factor * digits[l];
                sums[1][l] += factor * digits[LANES + l];
                sums[2][l] += factor * digits[2 * LANES + l];
                sums[3][l] += factor * digits[3 * LANES + l];
            }
        }
        memcpy(job->digits + first, sums, sizeof sums);
    }
}

DEFINE_VECTOR_RUNNER(sum_cofactors, const PackCongruences *)

static void solve_entry(fmpz_t value, Congruences *congruences, slong entry)
{
    PackCongruences *job = (PackCongruences *)congruences;
    const Remaindering *crt = job->crt;
    job->entry = entry;
    run_sum_cofactors(job, crt->packs[0].portable);
    Wide carry = 0;
    slong size = 0;
    int position = 0;
    for (slong i = 0; i < crt->digits; i++) {
        carry += (Wide)(slong)job->digits[i] * (Wide)(UWORD(1) << position);
        position += crt->digit_bits;
        if (position >= FLINT_BITS) {
            job->limbs[size++] = (ulong)carry;
            carry >>= FLINT_BITS;
            position -= FLINT_BITS;
        }
    }
    job->limbs[size++] = (ulong)carry;
    job->limbs[size++] = (ulong)(carry >> FLINT_BITS);
    if (carry < 0)
        mpn_neg(job->limbs, job->limbs, size);
    fmpz_set_ui_array(value, job->limbs, size);
    if (carry < 0)
        fmpz_neg(value, value);
}

static void multiply(Congruences *congruences, const fmpz_t factor)
{
    const PackCongruences *job = (PackCongruences *)congruences;
    for (slong k = 0; k < job->crt->count; k++) {
        Residues residues;
        pack_reduce(&residues, factor, 1, job->crt->packs + k);
        job->weights[k] = pack_mul(job->weights + k, &residues, job->crt->packs + k);
    }
}

bool remaindering_lift(Row *lifted, const PackRow *images, slong stride, const fmpz_t denominator,
                       const fmpz *const *divisors, const Remaindering *crt)
{
    const size_t bytes = images->length * sizeof(uint32_t);
    for (slong k = 1; k < crt->count; k++)
        if (images[k * stride].length != images->length ||
            memcmp(images[k * stride].columns, images->columns, bytes) != 0)
            return false;
    if (fmpz_bits(denominator) + SPARE_BITS >= fmpz_bits(crt->product))
        return false;
    PackCongruences job = {
        .congruences = {crt->product, SPARE_BITS, solve_entry, multiply, divisors},
        .crt = crt,
        .images = images,
        .stride = stride,
        .weights = NEW_ARRAY(Residues, crt->count),
        .factors = NEW_ARRAY(double, crt->count *LANES + 1),
        .digits = NEW_ARRAY(double, crt->digits),
        .limbs = NEW_ARRAY(ulong, crt->digits + 2)};
    memcpy(job.weights, crt->inverses, crt->count * sizeof(Residues));
    multiply(&job.congruences, denominator);
    const bool found = lift_congruences(lifted, images->columns, images->length, &job.congruences);
    flint_free(job.weights);
    flint_free(job.factors);
    flint_free(job.digits);
    flint_free(job.limbs);
    return found;
}
