/* Whether an algebra has the series or the dimension that was expected. Holds and fails are proved.
 * The reason is appended as prose, as in "agrees through degree 12, but ...". */
#pragma once

#include "structure/conjecture/verdict.h"
#include "structure/hilbert/hilbert.h"
#include "structure/series/read/expression.h"

Verdict hilbert_has_series(Text *reason, const Hilbert *hilbert, const SeriesExpression *expected);
/* NULL stands for an infinite dimension. */
Verdict hilbert_has_dimension(Text *reason, const Hilbert *hilbert, const fmpz_t expected);
