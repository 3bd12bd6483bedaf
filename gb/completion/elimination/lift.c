#include "gb/completion/elimination/lift.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"

/* A residue is taken for an integer if it is this many bits shorter than the modulus. */
enum { SPARE_BITS = 20 };

void moduli_init(Moduli *moduli, const nmod_t *primes, slong count)
{
    *moduli = (Moduli){.count = count,
                       .primes = primes,
                       .cofactors = _fmpz_vec_init(count),
                       .inverses = NEW_ARRAY(ulong, count)};
    fmpz_init_set_ui(moduli->product, 1);
    for (slong k = 0; k < count; k++)
        fmpz_mul_ui(moduli->product, moduli->product, primes[k].n);
    for (slong k = 0; k < count; k++) {
        fmpz_divexact_ui(moduli->cofactors + k, moduli->product, primes[k].n);
        moduli->inverses[k] = nmod_inv(fmpz_fdiv_ui(moduli->cofactors + k, primes[k].n), primes[k]);
    }
}

void moduli_clear(Moduli *moduli)
{
    _fmpz_vec_clear(moduli->cofactors, moduli->count);
    flint_free(moduli->inverses);
    fmpz_clear(moduli->product);
}

/* The position reached in one image, and the denominator so far times the prime's inverse. */
typedef struct {
    uint32_t term;
    ulong factor;
} Cursor;

/* The next column that any image has an entry in, or UINT32_MAX. */
static uint32_t next_column(const Cursor *cursors, const Row *images, slong count)
{
    uint32_t column = UINT32_MAX;
    for (slong k = 0; k < count; k++)
        if (cursors[k].term < images[k].length)
            column = FLINT_MIN(column, images[k].columns[cursors[k].term]);
    return column;
}

static bool step_past(Cursor *cursor, const Row *image, uint32_t column)
{
    const bool present = cursor->term < image->length && image->columns[cursor->term] == column;
    cursor->term += present;
    return present;
}

/* The entry in this column times the denominator, as the residue of least absolute value. */
static void combine(fmpz_t value, fmpz_t sum, Cursor *cursors, const Row *images, uint32_t column,
                    const Moduli *moduli)
{
    for (slong k = 0; k < moduli->count; k++) {
        const nmod_t mod = moduli->primes[k];
        ulong digit = 0;
        if (step_past(cursors + k, images + k, column))
            digit = nmod_mul(uncentred(images[k].coefficients[cursors[k].term - 1], mod),
                             cursors[k].factor, mod);
        if (moduli->count == 1) {
            fmpz_set_si(value, centred(digit, mod));
            return;
        }
        if (k == 0)
            fmpz_mul_ui(sum, moduli->cofactors, digit);
        else
            fmpz_addmul_ui(sum, moduli->cofactors + k, digit);
    }
    fmpz_smod(value, sum, moduli->product);
}

/* Finds the denominator that entry t still has, and multiplies the row so far by it. */
static bool clear_denominator(Row *lifted, slong t, Cursor *cursors, const Moduli *moduli)
{
    fmpz *entry = lifted->coefficients + t;
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpz_mod(entry, entry, moduli->product);
    const fmpz *numerator = fmpq_numref(fraction);
    const fmpz *denominator = fmpq_denref(fraction);
    const bool found =
        fmpq_reconstruct_fmpz(fraction, entry, moduli->product) &&
        fmpz_bits(numerator) + fmpz_bits(denominator) + SPARE_BITS <= fmpz_bits(moduli->product);
    if (found) {
        _fmpz_vec_scalar_mul_fmpz(lifted->coefficients, lifted->coefficients, t, denominator);
        fmpz_set(entry, numerator);
        for (slong k = 0; k < moduli->count; k++)
            cursors[k].factor =
                nmod_mul(cursors[k].factor, fmpz_fdiv_ui(denominator, moduli->primes[k].n),
                         moduli->primes[k]);
    }
    fmpq_clear(fraction);
    return found;
}

bool lift_row(Row *lifted, const Row *images, const Moduli *moduli)
{
    const slong count = moduli->count;
    Cursor *cursors = NEW_ARRAY(Cursor, count);
    slong length = 0;
    for (uint32_t column; (column = next_column(cursors, images, count)) != UINT32_MAX; length++)
        for (slong k = 0; k < count; k++)
            step_past(cursors + k, images + k, column);
    for (slong k = 0; k < count; k++)
        cursors[k] = (Cursor){0, moduli->inverses[k]};
    *lifted = row_new(length);
    const flint_bitcnt_t limit = fmpz_bits(moduli->product) - SPARE_BITS;
    fmpz_t sum;
    fmpz_init(sum);
    bool found = true;
    for (slong t = 0; found && t < length; t++) {
        lifted->columns[t] = next_column(cursors, images, count);
        combine(lifted->coefficients + t, sum, cursors, images, lifted->columns[t], moduli);
        if (fmpz_bits(lifted->coefficients + t) > limit)
            found = clear_denominator(lifted, t, cursors, moduli) &&
                    fmpz_bits(lifted->coefficients) <= limit;
    }
    fmpz_clear(sum);
    flint_free(cursors);
    if (!found)
        row_clear(lifted);
    return found;
}
