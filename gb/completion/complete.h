/* The completion loop. */
#pragma once

#include "gb/completion/state.h"

/* Runs until the basis closes or a limit is met, and sets the summary's end. Only saving the
 * checkpoint can fail. The state's budget must be a part of the caller's. */
Status complete(State *state, const CompletionOptions *options, Error *error);
