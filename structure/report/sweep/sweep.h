/* The report on a sweep. */
#pragma once

#include "structure/sweep/run/run.h"

/* Appends it. JSON has a line for each case that is known. */
Status report_sweep(Text *text, const Sweep *sweep, Format format, Error *error);
