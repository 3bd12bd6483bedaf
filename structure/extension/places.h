/* Extending scalars from a number field K = Q(w) to R or C. For that, w is the largest real root of
 * its polynomial. If none is real it is the one with the largest real part, and then the largest
 * imaginary part: so sqrt(2) is positive, and zeta_n is exp(2 pi i/n). These apply to Q too. */
#pragma once

#include "structure/finite/structure.h"
#include "structure/numeric/representation.h"

/* Whether the field is Q, or a number field that lies in R. */
bool field_is_real(const Field *field);

/* As component_over_reals, for a component over a real field. */
slong component_over_real_place(ExtendedBlock blocks[3], const Component *component,
                                const Field *field, Budget *budget);
/* As numeric_representations_init, for a component of the structure. */
void component_numeric_representations(NumericRepresentations *list, const Component *component,
                                       const Structure *structure, bool real, Budget *budget);
