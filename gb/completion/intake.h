/* Reading the relations into a completion. */
#pragma once

#include "gb/completion/state.h"

/* Makes the next several relations pending, unless the monomials of the basis annihilate them. */
void intake_relations(State *state);
