#include "gb/completion/elimination/lift.h"

#include <stdlib.h>
#include <string.h>

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"

/* Finds the denominator that entry t still has, and multiplies the row by it. */
static bool clear_denominator(Row *lifted, slong t, Congruences *row)
{
    fmpz *entry = lifted->coefficients + t;
    fmpq_t fraction;
    fmpq_init(fraction);
    const fmpz *numerator = fmpq_numref(fraction);
    const fmpz *denominator = fmpq_denref(fraction);
    const flint_bitcnt_t limit = fmpz_bits(row->modulus) - row->spare_bits;
    fmpz_mod(entry, entry, row->modulus);
    const bool found = fmpq_reconstruct_fmpz(fraction, entry, row->modulus) &&
                       fmpz_bits(numerator) + fmpz_bits(denominator) <= limit;
    if (found) {
        _fmpz_vec_scalar_mul_fmpz(lifted->coefficients, lifted->coefficients, t, denominator);
        fmpz_set(entry, numerator);
        row->multiply(row, denominator);
    }
    fmpq_clear(fraction);
    return found;
}

bool lift_congruences(Row *lifted, const uint32_t *columns, slong length, Congruences *row)
{
    *lifted = row_new(length);
    const flint_bitcnt_t limit = fmpz_bits(row->modulus) - row->spare_bits;
    const slong small_limit = WORD(1) << FLINT_MIN(limit, 61);
    bool found = true;
    for (slong t = 0; found && t < length; t++) {
        fmpz *entry = lifted->coefficients + t;
        lifted->columns[t] = columns[t];
        row->solve(entry, row, t);
        if (labs(*entry) >= small_limit && fmpz_bits(entry) > limit)
            found = clear_denominator(lifted, t, row) && fmpz_bits(lifted->coefficients) <= limit;
    }
    if (!found)
        row_clear(lifted);
    return found;
}

enum { MOST_COFACTORS = 100 };

void moduli_init(Moduli *moduli, const nmod_t *primes, slong count)
{
    *moduli = (Moduli){.count = count, .primes = primes, .inverses = NEW_ARRAY(ulong, count)};
    fmpz_init_set_ui(moduli->product, 1);
    for (slong k = 0; k < count; k++)
        fmpz_mul_ui(moduli->product, moduli->product, primes[k].n);
    if (count > MOST_COFACTORS) {
        moduli->leaves = NEW_ARRAY(ulong, count);
        for (slong k = 0; k < count; k++)
            moduli->leaves[k] = primes[k].n;
        moduli->tree = NEW(fmpz_comb_struct);
        fmpz_comb_init(moduli->tree, moduli->leaves, count);
        return;
    }
    moduli->size = (slong)fmpz_size(moduli->product);
    moduli->cofactors = NEW_ARRAY(ulong, count * moduli->size);
    fmpz_t cofactor;
    fmpz_init(cofactor);
    for (slong k = 0; k < count; k++) {
        fmpz_divexact_ui(cofactor, moduli->product, primes[k].n);
        fmpz_get_ui_array(moduli->cofactors + k * moduli->size, moduli->size, cofactor);
        moduli->inverses[k] = nmod_inv(fmpz_fdiv_ui(cofactor, primes[k].n), primes[k]);
    }
    fmpz_clear(cofactor);
}

void moduli_clear(Moduli *moduli)
{
    if (moduli->tree)
        fmpz_comb_clear(moduli->tree);
    flint_free(moduli->tree);
    flint_free(moduli->leaves);
    flint_free(moduli->cofactors);
    flint_free(moduli->inverses);
    fmpz_clear(moduli->product);
}

static bool same_columns(const Row *images, slong count)
{
    for (slong k = 1; k < count; k++)
        if (images[k].length != images[0].length ||
            memcmp(images[k].columns, images[0].columns, images[0].length * sizeof(uint32_t)) != 0)
            return false;
    return true;
}

/* Copies with the same columns, for images in which a prime has made some entries vanish. */
static Row *padded(const Row *images, slong count)
{
    slong width = 0;
    for (slong k = 0; k < count; k++)
        width = FLINT_MAX(width, (slong)images[k].columns[images[k].length - 1] + 1);
    bool *used = NEW_ARRAY(bool, width);
    slong length = 0;
    for (slong k = 0; k < count; k++) {
        for (uint32_t t = 0; t < images[k].length; t++) {
            length += !used[images[k].columns[t]];
            used[images[k].columns[t]] = true;
        }
    }
    Row *copies = NEW_ARRAY(Row, count);
    for (slong k = 0; k < count; k++) {
        const Row copy = copies[k] = row_new(length);
        for (uint32_t j = 0, t = 0, s = 0; j < width; j++) {
            if (s < images[k].length && images[k].columns[s] == j)
                copy.coefficients[t] = images[k].coefficients[s++];
            if (used[j])
                copy.columns[t++] = j;
        }
    }
    flint_free(used);
    return copies;
}

/* The denominator found so far modulo one prime, and that times the prime's inverse. */
typedef struct {
    slong denominator, weight;
} Scale;

typedef struct {
    Congruences congruences;
    const Row *images;
    const Moduli *moduli;
    Scale *scales;
    mpz_t sum;
} WordCongruences;

static void solve_by_tree(fmpz_t value, Congruences *congruences, slong t)
{
    const WordCongruences *row = (WordCongruences *)congruences;
    const Moduli *moduli = row->moduli;
    ulong *residues = NEW_ARRAY(ulong, moduli->count);
    for (slong k = 0; k < moduli->count; k++) {
        const Wide product = (Wide)row->images[k].coefficients[t] * row->scales[k].denominator;
        residues[k] = uncentred(residue_of_sum(product, moduli->primes[k]), moduli->primes[k]);
    }
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, moduli->tree);
    fmpz_multi_CRT_ui(value, residues, moduli->tree, scratch, 1);
    fmpz_comb_temp_clear(scratch);
    flint_free(residues);
}

static void solve_entry(fmpz_t value, Congruences *congruences, slong t)
{
    WordCongruences *row = (WordCongruences *)congruences;
    const Row *images = row->images;
    const Moduli *moduli = row->moduli;
    const Scale *scales = row->scales;
    mpz_ptr sum = row->sum;
    slong small = 0;
    slong agreeing = 0;
    for (; agreeing < moduli->count; agreeing++) {
        const slong residue =
            residue_of_sum((Wide)images[agreeing].coefficients[t] * scales[agreeing].denominator,
                           moduli->primes[agreeing]);
        if (agreeing > 0 && residue != small)
            break;
        small = residue;
    }
    if (agreeing == moduli->count) {
        fmpz_set_si(value, small);
        return;
    }
    const slong size = moduli->size;
    ulong *limbs = mpz_limbs_write(sum, size + 1);
    mpn_zero(limbs, size + 1);
    double multiples = 0.5; /* of the product that the sum holds, to the nearest */
    for (slong k = 0; k < moduli->count; k++) {
        const nmod_t mod = moduli->primes[k];
        const ulong digit =
            uncentred(residue_of_sum((Wide)images[k].coefficients[t] * scales[k].weight, mod), mod);
        limbs[size] += mpn_addmul_1(limbs, moduli->cofactors + k * size, size, digit);
        multiples += (double)(slong)digit / (double)(slong)mod.n;
    }
    mpz_limbs_finish(sum, size + 1);
    mpz_submul_ui(sum, COEFF_TO_PTR(*moduli->product), (ulong)multiples);
    fmpz_set_mpz(value, sum);
}

static void multiply(Congruences *congruences, const fmpz_t factor)
{
    const WordCongruences *row = (WordCongruences *)congruences;
    for (slong k = 0; k < row->moduli->count; k++) {
        const nmod_t mod = row->moduli->primes[k];
        const Wide residue = fmpz_fdiv_ui(factor, mod.n);
        row->scales[k] = (Scale){residue_of_sum(residue * row->scales[k].denominator, mod),
                                 residue_of_sum(residue * row->scales[k].weight, mod)};
    }
}

static bool lift_aligned(Row *lifted, const Row *images, const Moduli *moduli)
{
    enum { SPARE_BITS = 20 };
    WordCongruences row = {.congruences = {moduli->product, SPARE_BITS,
                                           moduli->tree ? solve_by_tree : solve_entry, multiply},
                           .images = images,
                           .moduli = moduli,
                           .scales = NEW_ARRAY(Scale, moduli->count)};
    for (slong k = 0; k < moduli->count; k++)
        row.scales[k] = (Scale){1, (slong)moduli->inverses[k]};
    mpz_init(row.sum);
    const bool found = lift_congruences(lifted, images->columns, images->length, &row.congruences);
    mpz_clear(row.sum);
    flint_free(row.scales);
    return found;
}

bool lift_row(Row *lifted, const Row *images, const Moduli *moduli)
{
    if (same_columns(images, moduli->count))
        return lift_aligned(lifted, images, moduli);
    Row *copies = padded(images, moduli->count);
    const bool found = lift_aligned(lifted, copies, moduli);
    rows_free(copies, moduli->count);
    return found;
}
