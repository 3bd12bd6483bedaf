/* The irreducible representations over R or C of a simple component over Q, as balls that are
 * proved to contain the matrices of a true representation. */
#pragma once

#include "structure/numeric/extension.h"

#include <acb.h>
#include <acb_mat.h>
#include <flint/fmpq_mat.h>

/* Over R the imaginary parts are exactly 0, and a component of degree n has representations of
 * dimension n (real type) or 2n (complex and quaternionic types). Over C the dimension is n. */
typedef struct {
    RealType type; /* of the place of the centre that it belongs to */
    slong dimension;
    bool enclosed;            /* if not, there are no matrices */
    acb_mat_struct *matrices; /* one per generator; each radius is below 10^-20 */
} NumericRepresentation;

typedef struct {
    NumericRepresentation *items;
    slong count, generator_count;
} NumericRepresentations;

/* A module over Q whose simple summands are all isomorphic. The smaller, the quicker. */
typedef struct {
    slong dimension;
    const fmpq_mat_struct *generators; /* how the algebra's generators act */
    slong generator_count;
    const fmpq_mat_struct *endomorphisms; /* with 1 they generate all that commutes with those */
    slong endomorphism_count;
} IsotypicModule;

/* One for each isomorphism class. The list is empty if the budget ran out at the start. */
void numeric_representations_init(NumericRepresentations *representations,
                                  const IsotypicModule *module, Extension extension,
                                  Budget *budget);
void numeric_representations_clear(NumericRepresentations *representations);

/* An entry, as "0.5", "-1.25 + 0.866025403784439i" or "2i". Each part is rounded to `decimals`
 * places, at most 18, so that the true value of each is within 10^-decimals of what is printed. */
void enclosure_print(Text *text, const acb_t entry, slong decimals);
