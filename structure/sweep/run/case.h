/* What every runner does before and after a case. */
#pragma once

#include "structure/options/options.h"
#include "structure/sweep/run/sweep_file.h"

/* Whether it is not known yet, died, or now has a higher limit than the one that stopped it. */
bool case_needs_running(const Result *result, const Options *options);
/* The sweep's request, with the case's choices and variables. */
Request case_request(Case chosen, Request request);
/* Makes the report and the code of a case that ran alone those of a case in this sweep. */
void case_conclude(json_t *report, ExitCode *code, const Plan *plan);
/* What a case knows after the sweep was interrupted is reported, but the file, if it is open, holds
 * only finished ones. */
Status case_record(Results *results, SweepFile *file, slong index, Ending ending, json_t *report,
                   bool interrupted, Error *error);
