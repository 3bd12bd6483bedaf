/* Reading the relations into a completion. */
#pragma once

#include "gb/completion/state.h"

/* Makes the next several relations pending, unless the monomials of the basis annihilate them. */
void intake_relations(State *state);

/* For a module's state, whose first relations are the elements of its algebra's basis: takes those
 * as they are, with no overlaps left among them. */
void intake_basis(State *state, const Groebner *algebra);
