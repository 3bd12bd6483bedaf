/* One question, asked of every case in a family. */
#pragma once

#include "tools/cli/exit.h"
#include "tools/cli/options.h"

/* Whether the options describe a family of cases, or name sweep files to merge. */
bool sweep_is_wanted(const Options *options);

/* Runs or merges the sweep, and prints its report or its error. Each case runs in a forked process,
 * so the caller must not have entered a parallel region. */
ExitCode sweep_main(const Options *options);
