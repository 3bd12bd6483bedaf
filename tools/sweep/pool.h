/* Runs the cases of a sweep on all cores. */
#pragma once

#include "structure/sweep/run/run.h"

typedef struct {
    CaseRunner runner; /* with pool_run */
    Warnings told;     /* on stderr */
} PoolRunner;

/* After Ctrl-C or SIGTERM the cases that are running report what they know. */
Status pool_run(CaseRunner *runner, Results *results, SweepFile *file, Shard shard,
                const Options *options, Error *error);
/* Prints on stderr those that it has not printed before. */
void pool_warn(PoolRunner *runner, const Warnings *warnings);
