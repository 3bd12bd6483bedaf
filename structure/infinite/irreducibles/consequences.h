/* Relations that hold in every absolutely irreducible representation of one dimension d, so that
 * imposing them loses none. Each function appends those that it finds and that do not reduce to 0.
 * What it appended before the multiplier's budget ran out is right. */
#pragma once

#include "structure/infinite/arithmetic/multiplier.h"

/* From eigenvalues: elements that must be nilpotent, and so vanish if they are normal. */
void add_spectral_relations(PolyList *relations, Multiplier *multiplier, slong d);
/* From elements that must be invertible: what they annihilate. */
void add_cancellations(PolyList *relations, Multiplier *multiplier, slong d);
/* Values of two polynomial identities of the d × d matrices. The effort counts from 0. */
void add_matrix_identities(PolyList *relations, Multiplier *multiplier, slong d, slong effort);

/* Takes over the element, and appends it unless it is 0 or the budget has run out. */
void add_relation(PolyList *relations, Multiplier *multiplier, SparseVector element);
