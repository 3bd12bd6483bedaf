/* The radical series where it is better found from the sparse generators than from projectives.
 * Each function leaves it empty when it returns false. */
#pragma once

#include "structure/finite/projective.h"

/* False unless the algebra is graded by the length of words. It may also have a quiver: then A/J is
 * a copy of F for each normal vertex, in their order, and e_i A e_j is spanned by paths. */
bool graded_series_init(RadicalSeries *series, const Algebra *algebra, bool with_corners);

/* Given a module of dimension 1. False if the algebra has another simple module, if this way would
 * take too much memory, or if stopped. */
bool local_series_init(RadicalSeries *series, const Module *regular, const Module *simple);
/* For a commutative algebra. It has corners only if there is one component. False if one is
 * missing, and otherwise as above. */
bool commutative_series_init(RadicalSeries *series, const Module *regular,
                             const Quotient *quotient);
