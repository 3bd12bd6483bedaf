/* The minimal resolution of the field as a right module, by linear algebra in each degree. Its work
 * grows with the dimensions of the algebra, and not with the number of chains. */
#pragma once

#include "structure/infinite/arithmetic/multiplier.h"

/* Sets numbers[i * width + j] to the number of generators of degree j of its i-th free module, for
 * each j from 1 to `last`. The basis must be exact that far. Returns the last degree that was
 * finished before the multiplier's budget ran out. */
slong minimal_betti_numbers(slong *numbers, slong width, Multiplier *multiplier, slong last);
