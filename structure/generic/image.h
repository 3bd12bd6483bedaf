/* An algebra with its structure constants specialised. */
#pragma once

#include "gb/coefficients/specialisation.h"
#include "gb/quotient/algebra.h"

/* The algebra refers to the ring, so this is never moved. */
typedef struct {
    FreeAlgebra ring;
    Algebra algebra;
} AlgebraImage;

/* NULL if a structure constant has a pole. */
AlgebraImage *algebra_image_new(const Algebra *algebra, const Specialisation *map);
/* Allows NULL. */
void algebra_image_free(AlgebraImage *image);

/* Initialises a map from a field of characteristic 0 to GF(p), for the first prime above *prime
 * that allows one, and sets *prime to it. The parameters get values that depend on the prime. */
void specialisation_init_modular(Specialisation *map, const Field *field, ulong *prime);
/* For characteristic p: a map to the extension of this degree of the constants, with values that
 * depend on the seed. */
void specialisation_init_finite(Specialisation *map, const Field *field, slong degree, ulong seed);
/* For characteristic p: the map that raises every element to its p-th power. */
void specialisation_init_frobenius(Specialisation *map, const Field *field);
