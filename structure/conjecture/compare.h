/* Whether two semisimple algebras are isomorphic, and where they differ. Reasons are prose. */
#pragma once

#include "structure/conjecture/decomposition.h"
#include "structure/conjecture/verdict.h"

/* Both have the same scalars. An expected summand of unknown index stands for any component with
 * its degree and centre. */
Verdict decomposition_compare(Text *reason, const Decomposition *found,
                              const Decomposition *expected, Budget *budget);

/* If the expected algebra is a sum of matrix algebras over its scalars, and A/J becomes that sum
 * over R or over the algebraic closure, appends a clause that says so. */
void suggest_extension(Text *reason, const Structure *structure, const Decomposition *expected,
                       Budget *budget);
