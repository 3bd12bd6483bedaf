/* Listing all irreducible representations of an algebra, where that can be done. */
#pragma once

#include "structure/infinite/center/center.h"
#include "structure/infinite/irreducibles/irreducibles.h"

/* Both take a complete basis, keep the matrices for dimension `only` or with 0 for all, and return
 * NULL if they cannot classify within the budget. The first needs finitely many normal words. */
Classification *classify_finite(const Groebner *basis, const IrreduciblesOptions *options,
                                slong only, Budget *budget);
/* This one tries the generators of the centre. */
Classification *classify_over_center(Groebner *basis, const Center *center,
                                     const IrreduciblesOptions *options, slong only,
                                     Budget *budget);
/* Allows NULL. */
void classification_free(Classification *classification);

/* Sets the count of that dimension, and moves its representations to it: those of the special
 * fibres if they are all, and those of one generic fibre too if there are infinitely many. */
void classification_take(IrreduciblesOfDimension *answer, Classification *classification);

/* Over Q, if the options ask for it. The module is isotypic. */
void enclose_representation(Representation *representation, const IsotypicModule *module,
                            const IrreduciblesOptions *options, const GroundField *scalars);
