/* The text from which envelope-verify confirms a result. docs/certificates.md has the format. */
#pragma once

#include "structure/finite/structure.h"

#include <flint/fmpz_poly.h>

/* A structure is certified only if it knows these parts. */
enum { CERTIFIED_PARTS = PART_COMPONENTS | PART_LAYERS | PART_RADICAL | PART_REPRESENTATIONS };

/* What was computed. All but the first two may be NULL, and are then left out. */
typedef struct {
    const Presentation *presentation;
    const Groebner *basis; /* complete or not */
    /* The proved Hilbert series of an infinite algebra, in lowest terms with denominator 1 at 0. */
    const fmpz_poly_struct *numerator, *denominator;
    const Algebra *algebra;
    const Structure *structure; /* of that algebra */
    const Groebner *module;     /* the basis of the presentation's module, and its series */
    const fmpz_poly_struct *module_numerator, *module_denominator;
} CertifiedResult;

/* Appends the certificate. Finding the derivations is a second completion, slower than the first.
 * If the budget runs out the status is STATUS_STOPPED. On any error the text is left as it was. */
Status certificate_write(Text *text, const CertifiedResult *result, Budget *budget, Error *error);
