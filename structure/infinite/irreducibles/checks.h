/* Exact tests on representations. Each answers false if the budget of the scalars ran out. */
#pragma once

#include "structure/infinite/irreducibles/representation.h"

/* Whether the matrices satisfy every relation; those of a family do so identically. */
bool representation_satisfies(const Representation *representation,
                              const Presentation *presentation, const GroundField *scalars);
/* True only if it is absolutely irreducible, or for a family, if all but finitely many members
 * are. It may miss one that is. */
bool representation_is_irreducible(const Representation *representation,
                                   const GroundField *scalars);
/* For two absolutely irreducible ones of one dimension, over the field itself: true only if they
 * are not isomorphic. */
bool representations_differ(const Representation *a, const Representation *b,
                            const GroundField *scalars);
/* Seeks a word whose trace in the family depends on the parameter, so that the family meets
 * infinitely many isomorphism classes. Pushes it, if there is one. */
bool family_moves(WordList *witness, const Representation *family, const GroundField *scalars);

/* The monic irreducible polynomials over the field, in a fixed order from index 0. Over Q they are
 * only the linear ones. Sets the one after *index, and moves that on. It has no meaning
 * once the budget has run out. */
void next_closed_point(fmpq_poly_t point, slong *index, const GroundField *scalars);
