/* The semisimple algebra O/J, where J is the radical of an order at a prime p, and its blocks. */
#pragma once

#include "structure/fields/order.h"

typedef struct {
    Submodule radical;
    Submodule center; /* of O/J, as normal forms modulo J */
    slong block_count;
    fmpz_mat_t idempotents; /* row i is the identity of block i, modulo J */
} ResidueAlgebra;

/* Returns false, leaving it safe to clear, if the budget ran out. */
bool residue_algebra_init(ResidueAlgebra *residue, const Order *order, const fmpz_t p,
                          Budget *budget);
void residue_algebra_clear(ResidueAlgebra *residue);

/* The product modulo J, and whether it is 0. Outputs may alias inputs. */
bool residue_multiply(fmpz *product, const ResidueAlgebra *residue, const Order *order,
                      const fmpz *x, const fmpz *y);

/* Keeps the elements that are 0 in a block. */
void residue_keep_block_kernel(Submodule *module, const ResidueAlgebra *residue, const Order *order,
                               slong block);
/* The degree of the centre of a block over GF(p). */
slong residue_block_degree(const ResidueAlgebra *residue, const Order *order, slong block);
