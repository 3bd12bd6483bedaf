/* A proof that A/J is a sum of matrix algebras over a field with parameters. */
#pragma once

#include "structure/finite/structure.h"
#include "structure/generic/image.h"

/* A specialisation to a finite field at which the radical is no larger than over the closure. So
 * the simple modules over the two closures correspond, with the same dimensions. */
typedef struct {
    Specialisation map;
    AlgebraImage *image;
    Structure structure;
} GoodReduction;

/* For an algebra whose A/J is separable. The search is bounded, and false proves nothing. */
bool prove_split(const Algebra *algebra, const GoodReduction *fibre, Budget *budget);
