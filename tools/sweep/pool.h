/* Runs the cases of a sweep on all cores. */
#pragma once

#include "tools/cli/options.h"
#include "tools/sweep/sweep_file.h"

/* Runs each case of the shard that is not known yet, that died, or that now has a higher limit than
 * the one that stopped it. Each goes to the results and, if that is open, to the file. Ctrl-C or
 * SIGTERM is no error: the cases that are running report what they know. */
Status pool_run(Results *results, SweepFile *file, Shard shard, const Options *options,
                Error *error);
