/* The radical series, block by block.
 *
 * Over Q the projective modules are exact, and the size of their numbers follows that of the
 * elements which tell the simple modules apart. Within a block there are few to tell apart, and its
 * unit is canonical, so small. The blocks and their units are found modulo primes. Each unit is
 * checked to be a central idempotent, and with any other error the checks of projective.h fail. */
#pragma once

#include "structure/finite/projective.h"

/* False if a component is missing, if the random choices were unlucky, or if stopped. The corners
 * are NULL unless asked for. The series is to be cleared in every case. */
bool radical_series_init(RadicalSeries *series, const Quotient *quotient, const Module *regular,
                         bool with_corners, Random *random);
