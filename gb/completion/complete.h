/* The completion loop. */
#pragma once

#include "gb/completion/state.h"

/* Runs until the basis closes or a limit is met, and sets the summary's end. Only saving the
 * checkpoint can fail. The state's budget must be a part of the caller's. `algebra` is NULL, or
 * the basis that a module's completion starts from. */
Status complete(State *state, const Groebner *algebra, const CompletionOptions *options,
                Error *error);
