/* Normal elements: the z with zA = Az. */
#pragma once

#include "structure/infinite/arithmetic/multiplier.h"

/* Whether the zx and the xz, over 1 and the generators x, span the same space. Then z is normal. */
bool is_normal_element(Multiplier *multiplier, const SparseVector *element);

/* For a graded algebra: appends those that Center describes, and returns the degree up to which it
 * searched. That is `last`, unless a degree has too many words or the budget ran out. */
slong find_normal_elements(PolyList *normal, Multiplier *multiplier, slong last);
