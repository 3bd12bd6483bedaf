/* The centre Z of an algebra A with no quiver, up to a degree. All is proved. */
#pragma once

#include "gb/completion/groebner.h"
#include "structure/fields/number_field.h"

enum { MAX_CENTER_DEGREE = 1000, MAX_NORMAL_SEARCH_WORDS = 300 };

typedef struct {
    slong degree;     /* up to which to search */
    slong word_limit; /* stop before a degree that brings more normal words in all; or 0 */
    bool normal;      /* also seek normal elements, if the algebra is graded */
} CenterOptions;

typedef struct Center {
    /* All below holds up to this degree, which a limit or an incomplete basis may keep below the
     * one that was asked for, down to -1. */
    slong degree;
    slong
        *dimensions; /* of the central elements of degree at most d, modulo those of lower degree */

    /* Monic and ascending. With 1 they generate all central elements up to the degree. */
    PolyList generators;
    FreeAlgebra names;  /* z1, z2, …: one for each generator, with its degree for a weight */
    PolyList relations; /* in those, which commute: a Gröbner basis of all up to that weight */

    Answer finite;           /* whether A is a finite module over what the generators generate */
    slong module_generators; /* if so, this many generate it */

    /* Elements z with zA = Az that are neither central nor sums of products of earlier ones. Sought
     * are the generators of A, and the z with zx = λ(x) xz for each generator x. */
    PolyList normal;
    slong normal_degree; /* how far they were sought; -1 if they were not */
} Center;

/* A limit is no error. */
void center_init(Center *center, Groebner *basis, const CenterOptions *options, Budget *budget);
void center_clear(Center *center);

/* The highest degree, up to the one wanted, in which the basis proves which elements are central.
 */
slong center_provable_degree(const Groebner *basis, slong wanted);

/* Whether A is a finite module over the algebra that these central elements generate. If so, *count
 * elements generate it. */
Answer is_finite_over(slong *count, const Groebner *basis, const Poly *central, slong length,
                      Budget *budget);
