/* A basis on which a module over Q has small matrices. */
#pragma once

#include "structure/finite/module.h"

/* An LLL-reduced basis of an invariant lattice, for a norm that the algebra nearly preserves. If
 * the generators preserve no lattice it is a basis of one that they come near to preserving. */
Matrix module_reduced_basis(const Module *module, const Algebra *algebra);
/* The bits of all numerators and denominators. */
slong module_height(const Module *module);
