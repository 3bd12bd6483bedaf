/* Chooses how to multiply. Over GF(p) that is row by row where this skips enough zeros. */
#include "structure/linalg/product.h"

#include "gb/base/machine.h"
#include "gb/base/parallel.h"
#include "structure/linalg/binary.h"
#include "structure/linalg/residues.h"

#include <flint/nmod_vec.h>

static void add_row_product(Matrix sum, const ulong *row, Matrix b)
{
    const nmod_t mod = sum.scalars->field.mod;
    const bool lazy = is_small_prime(mod) && b.rows < LAZY_TERMS;
    bool changed = false;
    for (slong k = 0; k < b.rows; k++) {
        if (row[k] == 0)
            continue;
        const ulong *term = b.residues + k * b.columns;
        changed = true;
        if (lazy)
            residues_accumulate(sum.residues, row[k], term, b.columns);
        else
            _nmod_vec_scalar_addmul_nmod(sum.residues, term, b.columns, row[k], mod);
    }
    if (lazy && changed)
        residues_reduce(sum.residues, b.columns, mod);
}

static void add_product_residues(Matrix sum, Matrix a, Matrix b)
{
    enum { BLAS_GAIN = 12, CONVERSION_COST = 3 }; /* against one step of a row product */
    enum { LEAST_STEPS = 2000, THREADED_STEPS = 1 << 17 };
    const bool binary = sum.scalars->field.characteristic == 2;
    const slong dense = binary ? a.rows * a.columns / FLINT_BITS + a.rows + b.rows
                               : a.rows * a.columns / BLAS_GAIN + CONVERSION_COST * b.rows;
    const slong enough = FLINT_MAX(dense, LEAST_STEPS / b.columns);
    slong nonzero = 0;
    for (slong i = 0; i < a.rows && nonzero <= enough; i++)
        for (slong k = 0; k < a.columns; k++)
            nonzero += a.residues[i * a.columns + k] != 0;
    if (nonzero > enough && (binary || machine_has_room_for_blas(sum.scalars->budget->threads))) {
        (binary ? binary_add_product : add_product_floating)(sum, a, b);
        return;
    }
    const bool long_rows = nonzero * b.columns > THREADED_STEPS;
    PARALLEL_FOR(i, a.rows, long_rows ? sum.scalars->budget->threads : 1, {
        if (!long_rows || !stopped(sum.scalars))
            add_row_product(matrix_row(sum, i), a.residues + i * a.columns, b);
    });
}

void matrix_add_product(Matrix sum, Matrix a, Matrix b)
{
    if (a.rows == 0 || b.rows == 0 || b.columns == 0)
        return;
    if (is_rational(sum.scalars))
        add_product_rationals(sum, a, b);
    else
        add_product_residues(sum, a, b);
}

Matrix matrix_product(Matrix a, Matrix b)
{
    const Matrix product = matrix_zero(a.scalars, a.rows, b.columns);
    matrix_add_product(product, a, b);
    return product;
}
