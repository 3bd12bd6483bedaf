/* The Brauer class of a simple algebra B with centre K, from the relations among its generators.
 *
 * Generators fall into sets that commute with each other. Suppose that each set generates a central
 * simple algebra over Q, together with elements that are central. Then B is the tensor product of
 * those algebras and K, and their classes add. No order of B is needed. */
#pragma once

#include "structure/finite/module.h"
#include "structure/simple/brauer_class.h"

/* For the algebra of the module's matrices, over Q. The frame generates the module under its
 * endomorphisms. Adds to `brauer` a class that becomes that of B over K. False unless each set is
 * one of these: generators of a Clifford algebra; elements with rational squares that commute or
 * anticommute, after a shift; z and u of a cyclic algebra; or generators of a small algebra. */
bool add_class_of_generators(BrauerClass *brauer, const Module *module, Matrix frame,
                             Budget *budget);
