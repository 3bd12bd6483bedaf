/* Seeded random quivers with relations. */
#pragma once

#include "gb/base/random.h"
#include "gb/systems/quiver.h"

/* A sum of a few walks of lengths from `shortest` to `longest`, mostly with the same ends. One of
 * length 0 is a vertex. Without a quiver they are any words. */
void random_walks(Poly *sum, slong shortest, slong longest, const FreeAlgebra *ring,
                  Random *random);
/* Up to 4 vertices and 5 arrows, loops among them, with uniform relations of one length each if
 * `graded`. Otherwise a term may be a vertex. */
void random_quiver(Presentation *presentation, ulong characteristic, bool graded, Random *random);
