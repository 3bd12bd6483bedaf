/* The structure of a finite-dimensional algebra over a field with parameters. */
#pragma once

#include "gb/coefficients/divisors.h"
#include "structure/finite/structure.h"

/* As structure_init. It finds the components, with no modules, and of the other parts at most the
 * layers and the radical's basis. See `over_closure`. Wherever the structure constants have values
 * and none of the divisors that it adds vanishes, the simple modules over the closure keep their
 * dimensions. */
Status structure_init_generic(Structure *structure, Divisors *divisors, const Algebra *algebra,
                              unsigned wanted, Budget *budget, Error *error);
