/* The expectations of a request, as formulas. */
#pragma once

#include "structure/theorem/formulas.h"

bool request_has_claim(const Request *request);

/* The claim throughout a box, over the field that its algebras have. Returns false, and appends the
 * reason as prose, if it is not made of polynomials. The formulas must have no part yet. */
bool claim_on_box(Formulas *claim, Text *obstacle, const Request *request, Field field,
                  const Box *box, Budget *budget);

/* The claim at a point, whatever its form. Of a series it has only the first `degrees` terms, and
 * then *whole is false. Returns false if it cannot be read there. */
bool claim_at_point(Formulas *claim, bool *whole, const Request *request, Field field,
                    const Box *point, slong degrees, Budget *budget);
