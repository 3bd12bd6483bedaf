/* Normal elements: the z with zA = Az. */
#pragma once

#include "structure/infinite/arithmetic/multiplier.h"

/* For the right side: whether each zx is in the span of z and the yz, over the generators x and y.
 * Then zA ⊂ Az. The left side mirrors this. */
bool is_normal_on_side(Multiplier *multiplier, const SparseVector *element, ModuleSide side);
/* On both sides. */
bool is_normal_element(Multiplier *multiplier, const SparseVector *element);

/* For a graded algebra: appends those that Center describes, and returns the degree up to which it
 * searched. That is `last`, unless a degree has too many words or the budget ran out. */
slong find_normal_elements(PolyList *normal, Multiplier *multiplier, slong last);
