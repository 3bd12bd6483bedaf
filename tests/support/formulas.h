/* Operations applied in the plainest way. */
#pragma once

#include "gb/systems/operation.h"

/* A formula over the ring's field, with argument i replaced by the letter arguments[i]. */
void operation_substitute(Poly *result, const Poly *formula, const Letter *arguments,
                          const FreeAlgebra *ring);
