/* The Betti numbers dim Tor_{i,j}(F, F) of a connected graded algebra. All is proved. */
#pragma once

#include "gb/completion/groebner.h"
#include "structure/fields/number_field.h"

enum { MAX_BETTI_DEGREE = 1000, MAX_DUAL_GENERATORS = 50 };
enum { GLOBAL_DIMENSION_UNKNOWN = -1, GLOBAL_DIMENSION_INFINITE = -2 };

typedef struct Betti {
    /* The numbers are known for j up to here, which a limit or an incomplete basis may keep below
     * the degree that was asked for, down to -1. */
    slong degree;
    fmpz *numbers; /* see betti_number */
    slong width;

    Answer koszul;
    slong witness[2]; /* if it is not: the i != j with the least j and Tor_{i,j} != 0 */
    slong global_dimension;
    const char *koszul_proof, *dimension_proof; /* clauses of prose; NULL where there is none */

    /* If the generators have degree 1 and the relations degree 2, and there are at most
     * MAX_DUAL_GENERATORS: the quadratic dual, with the same names for the dual basis. Or NULL. */
    Presentation *dual;
} Betti;

/* The relations must be homogeneous of positive degrees, with no quiver. A limit is no error. */
void betti_init(Betti *betti, Groebner *basis, slong degree, Budget *budget);
void betti_clear(Betti *betti);

/* For i <= j <= degree. The others with j <= degree are 0. */
static inline const fmpz *betti_number(const Betti *betti, slong i, slong j)
{
    return betti->numbers + i * betti->width + j;
}

/* The largest i with a Tor_i in the table. */
slong betti_last_column(const Betti *betti);

/* As Betti describes it. The caller clears and frees it. */
Presentation *quadratic_dual(const Groebner *basis, const Betti *betti);
/* Appends a presentation on generators of weight 1 as an .alg file. */
void quadratic_dual_print(Text *text, const Presentation *dual);
