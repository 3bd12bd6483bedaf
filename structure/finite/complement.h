/* A Wedderburn–Malcev complement of the radical, and in it the idempotents and matrix units. */
#pragma once

#include "structure/finite/quotient.h"
#include "structure/finite/structure.h"

/* Sets each component's elements for those of PART_MATRIX_UNITS and PART_IDEMPOTENTS that are
 * wanted. The quotient must be all of A/J. False if stopped, or if a check fails. */
bool find_complement(Component *components, unsigned wanted, const Quotient *quotient,
                     const Module *regular);
