/* A second completion, beside an exact one over Q: modulo a prime, or over Q again. It shares the
 * exact run's limits, and reports no progress. */
#pragma once

#include "gb/completion/complete.h"

typedef struct {
    Presentation presentation; /* borrows all but its field */
    Budget budget;
    State state;
    Run run;
} SideRun;

/* Over Q: the same relations, none of them read yet. */
SideRun *side_run_from_relations(const Run *exact);
/* The state of the exact run, which has read all relations, modulo the prime. NULL if that divides
 * a coefficient. */
SideRun *side_run_modulo(const Run *exact, ulong prime, bool supports);
/* Allows NULL. */
void side_run_free(SideRun *side);

/* As run_step, and also false if 1 is in the ideal or a limit has been met. */
bool side_run_step(SideRun *side);
/* After the last step: whether its basis is complete. */
bool side_run_closed(SideRun *side);
