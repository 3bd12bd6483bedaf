/* The stages that need no finite dimension: --center, --betti and --irreducibles. */
#pragma once

#include "structure/analysis/analysis.h"

static inline bool asks_infinite_stage(const Request *request)
{
    return request->center > 0 || request->betti > 0 || request->irreducibles > 0;
}

/* Refuses, as bad input, a presentation that one of those that are asked for does not cover. */
Status infinite_stages_check(const Analysis *analysis, Budget *budget, Error *error);

void find_center(Analysis *analysis, Budget *budget);
void find_betti_numbers(Analysis *analysis, Budget *budget);
Status find_irreducibles(Analysis *analysis, Budget *budget, Error *error);

/* Whether they left open something that the basis would allow to be found. */
bool infinite_stages_are_partial(const Analysis *analysis);
void infinite_stages_free(Analysis *analysis);
