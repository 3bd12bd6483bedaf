/* Generators and relations for the centre, degree by degree, by the algorithm of Buchberger and
 * Möller: a monomial in the generators that depends on smaller ones is a relation, and a central
 * element that does not depend on them is a generator. */
#pragma once

#include "structure/infinite/arithmetic/multiplier.h"
#include "structure/infinite/center/center.h"

typedef struct {
    Center *center; /* receives the generators, their names and the relations */
    Multiplier *multiplier;
    WordList monomials;   /* the independent ones, ascending; so are the letters of each */
    SparseVector *values; /* of those */
    slong capacity;
    SparseEchelon span; /* of the values; a record is on the monomials */
} Subalgebra;

void subalgebra_init(Subalgebra *subalgebra, Center *center, Multiplier *multiplier);
void subalgebra_clear(Subalgebra *subalgebra);

/* For each degree in turn from 0, with the central elements that it brings. Returns false if the
 * budget ran out or there are more than MAX_GENERATORS; what was found until then is right. */
bool subalgebra_extend(Subalgebra *subalgebra, const PolyList *central, slong degree);
