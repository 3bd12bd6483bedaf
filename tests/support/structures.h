/* Finite-dimensional algebras with their structure, and a plain check of all that this claims. */
#pragma once

#include "structure/finite/structure.h"

enum {
    ALL_PARTS = PART_COMPONENTS | PART_LAYERS | PART_QUIVER | PART_CENTER | PART_RADICAL |
                PART_REPRESENTATIONS | PART_MATRIX_UNITS | PART_IDEMPOTENTS
};

/* Not to be moved, since its parts point to each other. */
typedef struct {
    Presentation presentation;
    Groebner *basis;
    Algebra algebra;
    Structure structure;
} Specimen;

/* From the text of a file; the field may be NULL. */
void specimen_read(Specimen *specimen, const char *text, const char *field, unsigned wanted);
/* From the presentation, which has been set. */
void specimen_analyse(Specimen *specimen, unsigned wanted);
void specimen_clear(Specimen *specimen);

/* As "1 2:c2 4:i2 / 21 3": each degree, with the centre's degree and the Schur index unless they
 * are 1, and then the layers. */
void assert_structure_is(const Structure *structure, const char *expected);
/* Multiplies out every part that is known. */
void assert_structure_holds(const Specimen *specimen);
