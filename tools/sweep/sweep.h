/* A sweep, from the options to the output. */
#pragma once

#include "structure/options/options.h"
#include "tools/cli/exit.h"

/* Runs or merges the sweep, and prints its report or its error. Each case runs in a forked process,
 * so the caller must not have entered a parallel region. */
ExitCode sweep_main(const Options *options);
