/* A presentation at a value of its parameters, or modulo a prime. */
#pragma once

#include "gb/coefficients/divisors.h"
#include "gb/coefficients/specialisation.h"
#include "gb/systems/presentation.h"

/* Returns false at a pole of a coefficient, and then the image has no meaning. */
bool poly_specialise(Poly *image, const Poly *poly, const Specialisation *map);

/* Initialises the image, which has the same generators, system, quiver and ideal. Returns false,
 * and leaves it empty, where the input is undefined: a coefficient has a pole, or the matrices of
 * the system become linearly dependent. */
bool presentation_specialise(Presentation *image, const Presentation *presentation,
                             const Specialisation *map);

/* Adds divisors away from which the input is defined. */
void presentation_add_poles(Divisors *divisors, const Presentation *presentation);
