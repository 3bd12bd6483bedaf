/* The real representations of a simple algebra, found in its regular one. */
#pragma once

#include "structure/numeric/representation.h"
#include "structure/simple/matrix_algebra.h"

/* The generators are the basis of the algebra's order, and each radius is below 2^-accuracy. */
void numeric_representations_of_order(NumericRepresentations *representations,
                                      const MatrixAlgebra *algebra, slong accuracy);
