/* Free submodules of (Z/q)^n. The modulus is treated as a prime until a step reveals a factor. */
#pragma once

#include "gb/base/flint.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>

static inline fmpz *integer_row(const fmpz_mat_t matrix, slong i)
{
    return fmpz_mat_entry(matrix, i, 0);
}

/* The first `rank` rows are a basis, with entries in [0, q), and form the identity matrix on the
 * pivot columns: the coordinates of a member are its entries there. */
typedef struct {
    fmpz_mat_t rows;
    slong *pivots;
    slong rank, length;
    fmpz_t modulus;
    fmpz_t factor; /* 0, or a proper factor of the modulus; then the rest means nothing */
} Submodule;

/* All of (Z/q)^length. */
void submodule_init(Submodule *module, slong length, const fmpz_t modulus);
void submodule_init_copy(Submodule *module, const Submodule *source);
/* The span of the unit vectors that are not at pivots of `source`. */
void submodule_init_complement(Submodule *module, const Submodule *source);
void submodule_clear(Submodule *module);

/* Keeps the kernel of the linear map that sends basis vector i to row i of `images`, which is
 * destroyed. */
void submodule_keep_kernel(Submodule *module, fmpz_mat_t images);
/* Initialises `images` to the basis times the matrix, over Z. */
void submodule_init_images(fmpz_mat_t images, const Submodule *module, const fmpz_mat_t matrix);
/* Keeps the x for which x · matrix lies in `target`, or is 0 if that is NULL. */
void submodule_keep_preimage(Submodule *module, const fmpz_mat_t matrix, const Submodule *target);

/* Subtracts, over Z, the combination of the basis that makes the vector 0 at the pivots. */
void submodule_eliminate(fmpz *vector, const Submodule *module);
/* Replaces a vector by the normal form of its class, and returns whether that is 0. */
bool submodule_reduce(fmpz *vector, const Submodule *module);
