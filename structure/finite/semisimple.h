/* The idempotents of a semisimple algebra over Q, with no linear system of its whole dimension.
 *
 * Modulo a prime, the unit of a component is a polynomial in any element whose eigenvalues there
 * occur in no other component. The units are lifted from primes and checked. An element of A that
 * has the right image in one component, times its unit, has that image and no other. */
#pragma once

#include "structure/finite/isotypic.h"
#include "structure/finite/structure.h"

/* Sets the basis of the centre and each component's idempotents, and leaves its complement empty.
 * False if stopped. */
bool find_semisimple_idempotents(Structure *structure, const IsotypicList *components,
                                 const Module *regular, const Algebra *algebra);
