/* Whether an algebra has the series or the dimension that was expected. Yes and no are proved.
 * The reason is appended as plain text, as in "agrees through degree 12, but ...". */
#pragma once

#include "structure/fields/number_field.h"
#include "structure/hilbert/expression.h"
#include "structure/hilbert/hilbert.h"

Answer hilbert_has_series(Text *reason, const Hilbert *hilbert, const SeriesExpression *expected);
/* NULL stands for an infinite dimension. */
Answer hilbert_has_dimension(Text *reason, const Hilbert *hilbert, const fmpz_t expected);
