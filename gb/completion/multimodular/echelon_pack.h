/* The reduced echelon form of the rows' remainders modulo one pack. */
#pragma once

#include "gb/completion/multimodular/images.h"

/* Fills `rows` from the listed rows of the matrix modulo pack k, and keeps only the independent
 * ones in the list. Returns their number, or -1 if the primes of the pack disagree. */
slong echelon_modulo_pack(PackRow *rows, slong *list, slong count, const PackedMatrix *images,
                          slong k, const Team *team);
