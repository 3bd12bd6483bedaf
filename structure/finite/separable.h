/* Lifting a field, or a simple algebra over Q, through the radical. */
#pragma once

#include "structure/finite/module.h"

/* The rows lie in a corner eAe, and map to a basis of that corner modulo J under `projection`.
 * Changes them by elements of the radical until they span a subalgebra. False if stopped. */
bool lift_separable_algebra(Matrix basis, Matrix projection, const Module *regular,
                            const Algebra *algebra);
