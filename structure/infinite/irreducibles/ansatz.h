/* Matrices with unknown entries, and the equations that the relations put on them. */
#pragma once

#include "gb/base/random.h"
#include "structure/infinite/irreducibles/representation.h"
#include "structure/infinite/irreducibles/unknowns.h"

enum { MAX_UNKNOWNS = 2000, MAX_ANSATZ_TERMS = 20000 };

/* What all attempts for one algebra and dimension share. */
typedef struct {
    const Presentation *presentation; /* borrowed; it has no system */
    slong dimension;
    GroundField scalars, rationals;
    FreeAlgebra unknowns;
    Matrix gradings; /* in rows, over Q: the weights for which all relations are homogeneous */
    Random random;
} AnsatzSpace;

typedef struct {
    PolyList entries; /* generator by generator, and row by row */
    PolyList equations;
} Ansatz;

/* There must be at most MAX_UNKNOWNS entries. */
void ansatz_space_init(AnsatzSpace *space, const Presentation *presentation, slong dimension,
                       Budget *budget);
void ansatz_space_clear(AnsatzSpace *space);

/* A random one: each basis vector after the first is the image of an earlier one, and some entries
 * are 0, at random or so that the module is graded. Returns false if it is of no use, as it is
 * reducible or too large. Clear it in either case. */
bool ansatz_init(Ansatz *ansatz, AnsatzSpace *space);
void ansatz_init_copy(Ansatz *ansatz, const Ansatz *source);
void ansatz_clear(Ansatz *ansatz);

/* Returns false if the ansatz has become of no use. */
bool ansatz_substitute(Ansatz *ansatz, const AnsatzSpace *space, Letter unknown, const Poly *value);
/* For an ansatz with no unknowns left. It is a family if the parameter occurs. */
void ansatz_representation(Representation *representation, const Ansatz *ansatz,
                           const AnsatzSpace *space);
