/* One question, asked of every case in a family. */
#pragma once

#include "structure/options/options.h"
#include "structure/sweep/run/sweep_file.h"

/* A runner embeds this as its first member. It runs each case of the shard that needs running,
 * and puts it into the results and, if that is open, the file. An interrupt is no error. */
typedef struct CaseRunner {
    Status (*run)(struct CaseRunner *self, Results *results, SweepFile *file, Shard shard,
                  const Options *options, Error *error);
} CaseRunner;

typedef struct {
    Results results;
    Survey survey; /* of them */
} Sweep;

/* Whether the options describe a family of cases, or name sweep files to merge. */
bool sweep_is_wanted(const Options *options);

/* Runs or merges the sweep, which must not move afterwards. Clear it in every case. */
Status sweep_run(Sweep *sweep, const Options *options, CaseRunner *runner, Error *error);
void sweep_clear(Sweep *sweep);

ExitCode exit_code_of_survey(const Survey *survey);
