#include "structure/finite/lattice_basis.h"

#include "structure/fields/lattice.h"
#include "structure/finite/words.h"
#include "structure/linalg/integers.h"

enum { CLOSURE_ROUNDS = 8, SAMPLE_WORDS = 24 };

/* The first `size` rows and columns, divided by the denominator. */
static Matrix square_over(const fmpz_mat_t integers, const fmpz_t denominator, slong size,
                          const GroundField *scalars)
{
    const Matrix square = matrix_zero(scalars, size, size);
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size; j++)
            fmpq_set_fmpz_frac(square.rationals + i * size + j, fmpz_mat_entry(integers, i, j),
                               denominator);
    return square;
}

/* The Hermite basis of the lattice that the rows span. It contains the unit vectors. */
static Matrix hermite_basis(Matrix rows)
{
    fmpz_mat_t integers;
    fmpz_t denominator;
    fmpz_init(denominator);
    matrix_export_integers(integers, denominator, rows);
    fmpz_mat_hnf_modular_eldiv(integers, denominator);
    const Matrix basis = square_over(integers, denominator, rows.columns, rows.scalars);
    fmpz_mat_clear(integers);
    fmpz_clear(denominator);
    return basis;
}

static Matrix invariant_lattice(const Module *module)
{
    Matrix lattice = matrix_identity(module_scalars(module), module->dimension);
    bool stable = false;
    for (slong round = 0; !stable && round < CLOSURE_ROUNDS; round++) {
        Matrix before = matrix_copy(lattice);
        for (slong x = 0; x < module->generator_count && !stopped(lattice.scalars); x++) {
            Matrix rows = module_act(lattice, module, x);
            matrix_append(&rows, lattice);
            matrix_replace(&lattice, hermite_basis(rows));
            matrix_clear(&rows);
        }
        stable = matrix_equal(before, lattice);
        matrix_clear(&before);
    }
    return lattice;
}

/* A vector is measured by its images under words spread over the basis. For a group algebra the sum
 * over all words would be the invariant form. */
Matrix module_reduced_basis(const Module *module, const Algebra *algebra)
{
    const slong size = module->dimension, count = FLINT_MIN(SAMPLE_WORDS, algebra->dimension);
    Matrix lattice = invariant_lattice(module);
    const Matrix orbits = matrix_zero(lattice.scalars, size, count * size);
    for (slong i = 0; i < count; i++) {
        Matrix images = word_matrix(module, algebra, i * algebra->dimension / count);
        matrix_replace(&images, matrix_product(lattice, images));
        matrix_set_block(orbits, 0, i * size, images);
        matrix_clear(&images);
    }
    matrix_replace(&lattice, orbits);
    fmpz_mat_t integers;
    fmpz_t denominator;
    fmpz_init(denominator);
    matrix_export_integers(integers, denominator, orbits);
    if (!stopped(orbits.scalars))
        lattice_shorten(integers, orbits.scalars->budget);
    matrix_replace(&lattice, square_over(integers, denominator, size, orbits.scalars));
    fmpz_mat_clear(integers);
    fmpz_clear(denominator);
    return lattice;
}

slong module_height(const Module *module)
{
    slong bits = 0;
    for (slong i = 0; i < module->action.rows * module->action.columns; i++) {
        const fmpq *entry = module->action.rationals + i;
        bits += (slong)(fmpz_bits(fmpq_numref(entry)) + 2 * (fmpz_bits(fmpq_denref(entry)) - 1));
    }
    return bits;
}
