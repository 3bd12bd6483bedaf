/* The formulas that a sweep proposes for each of its settings. They are guesses. */
#pragma once

#include "structure/sweep/patterns/observe.h"

typedef struct {
    PatternList patterns[QUANTITY_KINDS];
} SweepGuesses;

/* Whether the sweep has several points, and no expectation. */
bool sweep_wants_guesses(const Plan *plan);
void sweep_guesses_init(SweepGuesses *guesses, const Survey *survey, slong setting);
void sweep_guesses_clear(SweepGuesses *guesses);
