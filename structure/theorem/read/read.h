/* What a proof for all sizes must know of the user's texts, beyond their values at each size. */
#pragma once

#include "structure/theorem/family.h"
#include "structure/theorem/formulas.h"

/* These two look at the text from which a member of the family was read. They return false, and
 * append the reason as prose, if the family is not local. */

/* Sets the shape and the sizes of a built-in system. The member is the corner of the box. */
bool system_sizes_read(LocalFamily *family, Text *obstacle, const Analysis *member, Budget *budget);
/* For a file. Sets all but the sizes, which are given, and are the member's. A count of candidates
 * is negative if the member is too small for the fixed indices. */
bool file_locality_read(Locality *locality, Text *obstacle, const LocalFamily *family,
                        const Analysis *member, Budget *budget);

/* These return false unless the text is made of polynomials in the open variables of the box. */

bool polynomial_read(fmpq_mpoly_t polynomial, const char *text, const Request *request,
                     const SizeRing *ring, const Box *box);
/* Appends the coefficients of a series that is a polynomial. */
bool degrees_read(Formulas *formulas, const char *text, const Request *request, const Box *box);
/* Adds the summands of a decomposition. */
bool summands_read(Formulas *formulas, const char *text, const Request *request, const Box *box,
                   Budget *budget);
