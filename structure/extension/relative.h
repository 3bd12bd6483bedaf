/* The structure of an algebra over a number field or GF(p^k), from that of its restriction to the
 * prime field. The simple modules, their endomorphisms and their projective covers are the same, so
 * Schur indices, the quiver and the Cartan matrix are too, and dimensions divide by the degree. */
#pragma once

#include "structure/finite/structure.h"

/* As structure_init_with, over any field without parameters. Over an extension the natural
 * matrices of the options are not used. */
Status structure_init_relative(Structure *structure, const Algebra *algebra,
                               const StructureOptions *options, Budget *budget, Error *error);
