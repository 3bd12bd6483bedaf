#include "structure/fields/submodule.h"

#include "gb/base/memory.h"

void submodule_init(Submodule *module, slong length, const fmpz_t modulus)
{
    fmpz_mat_init(module->rows, length, length);
    fmpz_mat_one(module->rows);
    module->pivots = NEW_ARRAY(slong, length);
    for (slong i = 0; i < length; i++)
        module->pivots[i] = i;
    module->rank = module->length = length;
    fmpz_init_set(module->modulus, modulus);
    fmpz_init(module->factor);
}

void submodule_init_copy(Submodule *module, const Submodule *source)
{
    submodule_init(module, source->length, source->modulus);
    fmpz_mat_set(module->rows, source->rows);
    module->rank = source->rank;
    for (slong i = 0; i < source->rank; i++)
        module->pivots[i] = source->pivots[i];
}

void submodule_init_complement(Submodule *module, const Submodule *source)
{
    submodule_init(module, source->length, source->modulus);
    fmpz_mat_t at_pivots;
    fmpz_mat_init(at_pivots, source->length, source->rank);
    for (slong i = 0; i < source->rank; i++)
        fmpz_one(fmpz_mat_entry(at_pivots, source->pivots[i], i));
    submodule_keep_kernel(module, at_pivots);
    fmpz_mat_clear(at_pivots);
}

void submodule_clear(Submodule *module)
{
    fmpz_mat_clear(module->rows);
    flint_free(module->pivots);
    fmpz_clear(module->modulus);
    fmpz_clear(module->factor);
}

static void subtract_row(fmpz_mat_t matrix, slong i, slong k, const fmpz_t scalar,
                         const fmpz_t modulus)
{
    for (slong j = 0; j < fmpz_mat_ncols(matrix); j++) {
        if (fmpz_is_zero(fmpz_mat_entry(matrix, k, j)))
            continue;
        fmpz *entry = fmpz_mat_entry(matrix, i, j);
        fmpz_submul(entry, scalar, fmpz_mat_entry(matrix, k, j));
        fmpz_mod(entry, entry, modulus);
    }
}

/* Clears a column of the images with row k, and drops that row. The other rows change only in its
 * pivot column and outside the pivots, so they stay in normal form. */
static void drop_row(Submodule *module, fmpz_mat_t images, slong k, slong column)
{
    fmpz_t inverse, scalar;
    fmpz_init(inverse);
    fmpz_init(scalar);
    if (fmpz_invmod(inverse, fmpz_mat_entry(images, k, column), module->modulus)) {
        for (slong i = 0; i < module->rank; i++) {
            if (i == k || fmpz_is_zero(fmpz_mat_entry(images, i, column)))
                continue;
            fmpz_mul(scalar, inverse, fmpz_mat_entry(images, i, column));
            fmpz_mod(scalar, scalar, module->modulus);
            subtract_row(images, i, k, scalar, module->modulus);
            subtract_row(module->rows, i, k, scalar, module->modulus);
        }
        const slong last = --module->rank;
        fmpz_mat_swap_rows(images, NULL, k, last);
        fmpz_mat_swap_rows(module->rows, NULL, k, last);
        module->pivots[k] = module->pivots[last];
    } else {
        fmpz_gcd(module->factor, fmpz_mat_entry(images, k, column), module->modulus);
        module->rank = 0;
    }
    fmpz_clear(inverse);
    fmpz_clear(scalar);
}

void submodule_keep_kernel(Submodule *module, fmpz_mat_t images)
{
    fmpz_mat_scalar_mod_fmpz(images, images, module->modulus);
    for (slong column = 0; column < fmpz_mat_ncols(images); column++) {
        slong k = 0;
        while (k < module->rank && fmpz_is_zero(fmpz_mat_entry(images, k, column)))
            k++;
        if (k < module->rank)
            drop_row(module, images, k, column);
    }
}

void submodule_init_images(fmpz_mat_t images, const Submodule *module, const fmpz_mat_t matrix)
{
    fmpz_mat_init(images, module->rank, fmpz_mat_ncols(matrix));
    if (module->rank == 0)
        return;
    fmpz_mat_t basis;
    fmpz_mat_window_init(basis, module->rows, 0, 0, module->rank, module->length);
    fmpz_mat_mul(images, basis, matrix);
    fmpz_mat_window_clear(basis);
}

void submodule_keep_preimage(Submodule *module, const fmpz_mat_t matrix, const Submodule *target)
{
    fmpz_mat_t images;
    submodule_init_images(images, module, matrix);
    for (slong i = 0; target && i < module->rank; i++)
        submodule_eliminate(integer_row(images, i), target);
    submodule_keep_kernel(module, images);
    fmpz_mat_clear(images);
}

void submodule_eliminate(fmpz *vector, const Submodule *module)
{
    fmpz_t scalar;
    fmpz_init(scalar);
    for (slong i = 0; i < module->rank; i++) {
        fmpz_set(scalar, vector + module->pivots[i]);
        if (!fmpz_is_zero(scalar))
            _fmpz_vec_scalar_submul_fmpz(vector, integer_row(module->rows, i), module->length,
                                         scalar);
    }
    fmpz_clear(scalar);
}

bool submodule_reduce(fmpz *vector, const Submodule *module)
{
    submodule_eliminate(vector, module);
    _fmpz_vec_scalar_mod_fmpz(vector, vector, module->length, module->modulus);
    return _fmpz_vec_is_zero(vector, module->length);
}
