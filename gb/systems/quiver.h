/* Quivers with relations, as presentations whose ring has vertices (see gb/free/paths.h).
 *
 * A relation is uniform if all its terms are paths with the same ends. An overlap of two paths is a
 * path, and rewriting by a uniform relation keeps a path's ends. So completion in the free algebra
 * never meets a word that is no path, and finds the Gröbner basis in the path algebra (Green). Only
 * a term that is a vertex, as in ab = e_1, needs more: the unit laws e_1 a = a, b e_1 = b and
 * e_1 e_1 = e_1, which take it out of a longer word again. */
#pragma once

#include "gb/base/warnings.h"
#include "gb/systems/presentation.h"

/* Replaces each relation r by its uniform parts e_i r e_j, which generate the same ideal, and each
 * generator of a right or left ideal by its parts r e_j or e_i r. A reader ends with this; all else
 * relies on it. It warns where that is hardly what was meant. */
void presentation_make_uniform(Presentation *presentation, Place relations, Place ideal,
                               Warnings *warnings);

/* Appends the relations of the path algebra that completing the uniform relations needs. A vertex
 * that is a relation by itself needs no unit laws, but only that its arrows are 0, which keeps the
 * relations homogeneous. */
void presentation_add_unit_laws(Presentation *presentation);
/* Appends the unit laws of all vertices. */
void push_all_unit_laws(PolyList *laws, const FreeAlgebra *ring);
/* Whether a leading word is that of a unit law. */
bool is_unit_law(Word word, const FreeAlgebra *ring);

enum { MAX_SPELLED_VERTICES = 1000 };

/* The same algebra as a quotient of the free algebra: the vertices are orthogonal idempotents
 * with sum 1, and each arrow is fixed by its ends. A system or an ideal is left out. */
void presentation_init_spelled_out(Presentation *spelled, const Presentation *presentation);
