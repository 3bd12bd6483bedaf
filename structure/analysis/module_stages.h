/* The stages of an analysis that has a one-sided ideal. They do nothing without one. */
#pragma once

#include "structure/analysis/analysis.h"

/* A checkpoint of the algebra's basis has one of the module's beside it, with ".module" appended.
 */
Status find_module(Analysis *analysis, Budget *budget, Error *error);
void factor_module(Analysis *analysis, Budget *budget);
