/* Characters in a small characteristic p, where the regular trace may miss a simple module. The
 * p-th power is additive on A/[A,A], and the radical is the largest ideal whose elements have a
 * p^k-th power in [A,A] (Brauer, Külshammer). The field has parameters, so it is not perfect. */
#pragma once

#include "structure/finite/traces.h"

/* Sets an echelon basis, by values on the u_k, of the forms that vanish on all such elements.
 * Returns whether they also do over the algebraic closure. If so, it adds divisors as
 * central_traces does. If not, A/J is inseparable. */
bool frobenius_traces(VectorList *basis, Divisors *divisors, const VectorList *traces,
                      const Algebra *algebra, Budget *budget);
