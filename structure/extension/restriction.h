/* Restriction of scalars. An algebra of dimension n over K = F[w]/(f), where F is Q or GF(p) and f
 * has degree m, is one of dimension nm over F with one more generator, w, which is central. The two
 * have the same ideals, modules and idempotents. */
#pragma once

#include "gb/quotient/algebra.h"

#include <flint/fmpq_mat.h>

typedef struct {
    FreeAlgebra ring; /* its last generator is w */
    Algebra algebra;  /* refers to that ring, so a restriction is never moved */
    const Field *field;
    slong length;    /* the dimension over K */
    slong *position; /* (word i) · w^j is word position[i * m + j] of this algebra */
} Restriction;

/* Of the quotient by the normal words from number `length` on, which must span an ideal: so of the
 * algebra itself if that is its dimension. Returns false if the budget ran out. Clear the
 * restriction in either case. */
bool restriction_init(Restriction *restriction, const Algebra *algebra, slong length,
                      Budget *budget);
void restriction_clear(Restriction *restriction);

/* Rewrites the rows, which are elements, in coordinates over K. */
void restriction_extend_rows(fmpq_mat_t rows, const Restriction *restriction);
/* Replaces rows that span a subspace over K by its basis over K: monic, with ascending leading
 * words, and interreduced. The result has no meaning if the budget ran out. */
void restriction_extend_basis(fmpq_mat_t rows, const Restriction *restriction, Budget *budget);
