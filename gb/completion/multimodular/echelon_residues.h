/* The reduced echelon form of the rows' remainders modulo one modulus. */
#pragma once

#include "gb/completion/multimodular/images.h"

/* Fills `rows` from the listed rows of the matrix modulo modulus k, and keeps only the independent
 * ones in the list. Returns their number, or -1 if the primes of the modulus disagree. */
slong modular_echelon(ResidueRow *rows, slong *list, slong count, const ModularMatrix *images,
                      slong k, const Team *team);
