/* Path algebras and free modules, inside a free algebra.
 *
 * A path is a vertex alone, or a word in arrows each of which starts where the one before it ends.
 * A vertex is a letter of weight 1 that comes before all arrows, which orders paths as degree 0
 * would. An element of the free module is a word with the marker, the module's generator, in front
 * (for a right module) or behind (for a left one). */
#pragma once

#include "gb/free/poly.h"

/* All vertices are added first. The weight of an arrow may be changed afterwards. */
void free_algebra_add_vertex(FreeAlgebra *ring, const char *name);
void free_algebra_add_arrow(FreeAlgebra *ring, const char *name, Ends ends);
/* As the last generator, with a name that no other has. */
void free_algebra_add_marker(FreeAlgebra *ring, ModuleSide side);

static inline bool is_vertex(Letter letter, const FreeAlgebra *ring)
{
    return letter < ring->vertices;
}

static inline bool is_marker(Letter letter, const FreeAlgebra *ring)
{
    return ring->side != SIDE_NONE && letter == ring->rank - 1;
}

/* Whether every word stands for an element of the algebra, with no quiver and no marker. */
static inline bool has_all_words(const FreeAlgebra *ring)
{
    return ring->vertices == 0 && ring->side == SIDE_NONE;
}

static inline const char *side_name(ModuleSide side)
{
    return side == SIDE_LEFT ? "left" : "right";
}

/* The word without its marker, if it has one. */
Word word_unmarked(Word word, const FreeAlgebra *ring);
/* Appends the terms of the polynomial, each with the marker on its side. */
void poly_push_marked(Poly *marked, const Poly *poly, const FreeAlgebra *ring);

/* The degree, in which vertices and the marker do not count. */
slong path_degree(Word word, const FreeAlgebra *ring);

/* Of a path, which is not empty. */
Ends path_ends(Word path, const FreeAlgebra *ring);

/* Whether each letter, vertex or arrow, starts where the one before it ends. */
bool word_is_composable(Word word, const FreeAlgebra *ring);
/* Multiplies out in the path algebra, in place: 1 is the sum of the vertices, a word that is not
 * composable is 0, and the others are paths. Does nothing without a quiver. There is no marker. */
void poly_to_paths(Poly *poly, const FreeAlgebra *ring);
