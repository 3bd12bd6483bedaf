/* What a simple component becomes when scalars are extended to R or to an algebraic closure. */
#pragma once

#include "structure/simple/division_algebra.h"

typedef enum { OVER_REALS, OVER_CLOSURE } Extension;
typedef enum { TYPE_REAL, TYPE_COMPLEX, TYPE_QUATERNIONIC } RealType;

/* `count` copies of M_size(R), M_size(C) or M_size(H). Over a closure the type is complex. */
typedef struct {
    RealType type;
    slong size, count;
} ExtendedBlock;

/* For a component of this degree over its centre. Returns the number of blocks, by ascending type,
 * or -1 if the budget ran out before the real places were examined. */
slong component_over_reals(ExtendedBlock blocks[3], slong degree, const DivisionAlgebra *division);
/* Over C, or over the algebraic closure of GF(p): both base fields are perfect. */
ExtendedBlock component_over_closure(slong degree, slong center_degree);
