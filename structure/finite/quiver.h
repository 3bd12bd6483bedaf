/* The Cartan matrix, the Gabriel quiver and the blocks. */
#pragma once

#include "structure/finite/projective.h"
#include "structure/finite/structure.h"

/* From the corners of the series, which a semisimple algebra need not have. False if they cannot be
 * read because a Schur index is unknown. */
bool structure_set_quiver(Structure *structure, const IsotypicList *components,
                          const RadicalSeries *series);
