#include "structure/linalg/lift.h"

#include <flint/fmpz_vec.h>

void matrix_lift_clear(MatrixLift *lift)
{
    if (lift->primes > 0)
        _fmpz_vec_clear(lift->residues, lift->rows * lift->columns + 1);
    fmpz_clear(&lift->modulus);
    *lift = (MatrixLift){0};
}

void matrix_lift_add(MatrixLift *lift, Matrix image)
{
    const nmod_t mod = image.scalars->field.mod;
    const slong count = image.rows * image.columns;
    if (lift->primes++ == 0) {
        *lift = (MatrixLift){image.rows, image.columns, 1, 1, _fmpz_vec_init(count + 1)};
    }
    const ulong inverse = nmod_inv(fmpz_fdiv_ui(&lift->modulus, mod.n), mod);
    for (slong i = 0; i < count; i++) {
        if (image.residues[i] == 0 && fmpz_is_zero(lift->residues + i))
            continue;
        const ulong gap = nmod_sub(image.residues[i], fmpz_fdiv_ui(lift->residues + i, mod.n), mod);
        fmpz_addmul_ui(lift->residues + i, &lift->modulus, nmod_mul(gap, inverse, mod));
    }
    fmpz_mul_ui(&lift->modulus, &lift->modulus, mod.n);
}

/* Numerator and denominator are at most `bound`. Entries tend to share their denominators, so
 * `common` is tried before the Euclidean algorithm, and updated. */
static bool reconstruct(fmpq_t fraction, fmpz_t common, const fmpz_t residue, const fmpz_t modulus,
                        const fmpz_t bound)
{
    fmpz_mul(fmpq_numref(fraction), residue, common);
    fmpz_smod(fmpq_numref(fraction), fmpq_numref(fraction), modulus);
    if (fmpz_cmpabs(fmpq_numref(fraction), bound) <= 0) {
        fmpz_set(fmpq_denref(fraction), common);
        fmpq_canonicalise(fraction);
        return true;
    }
    if (!fmpq_reconstruct_fmpz_2(fraction, residue, modulus, bound, bound))
        return false;
    fmpz_lcm(common, common, fmpq_denref(fraction));
    if (fmpz_cmp(common, bound) > 0)
        fmpz_set(common, fmpq_denref(fraction));
    return true;
}

bool matrix_lift_candidate(Matrix *candidate, const MatrixLift *lift, const GroundField *rationals)
{
    const slong spacing = (slong)1 << FLINT_MAX((slong)FLINT_BIT_COUNT(lift->primes) - 3, 0);
    if (lift->primes % spacing != 0)
        return false;
    fmpz_t bound, common;
    fmpz_init(bound);
    fmpz_init_set_ui(common, 1);
    fmpz_fdiv_q_2exp(bound, &lift->modulus, 4); /* a margin that most random residues miss */
    fmpz_sqrt(bound, bound);
    matrix_replace(candidate, matrix_zero(rationals, lift->rows, lift->columns));
    bool found = true;
    for (slong i = lift->rows * lift->columns - 1; found && i >= 0; i--)
        if (!fmpz_is_zero(lift->residues + i))
            found = reconstruct(candidate->rationals + i, common, lift->residues + i,
                                &lift->modulus, bound) &&
                    (i % 64 != 0 || !stopped(rationals));
    fmpz_clear(common);
    fmpz_clear(bound);
    return found;
}
