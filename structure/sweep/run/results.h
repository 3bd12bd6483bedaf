/* What is known of the cases of a sweep. */
#pragma once

#include "structure/analysis/exit_code.h"
#include "structure/sweep/survey.h"

/* How a case ended. One that crashed or was interrupted has EXIT_INTERNAL. */
typedef struct {
    ExitCode exit;
    double time_limit, memory_limit; /* under which it ran, or 0 */
} Ending;

typedef struct {
    bool known;
    bool repeated; /* it was settled more than once */
    Ending ending;
    long offset; /* of its report in the spool */
} Result;

/* The reports wait in a temporary file, as the memory of this process would count against the
 * limit of every case forked from it. `Results results = {0}` has no plan yet. */
typedef struct {
    Plan plan;
    Result *cases;
    FILE *spool;
} Results;

/* With no case known. Clear the results in every case. */
Status results_init(Results *results, json_t *question, Error *error);
void results_clear(Results *results);

/* Whether higher limits could not change it. */
static inline bool ending_is_settled(Ending ending)
{
    return ending.exit != EXIT_PARTIAL && ending.exit != EXIT_INTERNAL;
}

/* A report replaces the one before it, unless that settled the case. */
Status results_put(Results *results, slong index, Ending ending, const json_t *report,
                   Error *error);
/* Of a known case. The caller releases *report. */
Status results_get(json_t **report, const Results *results, slong index, Error *error);

/* Of the cases in the shard. Clear the survey in every case. */
Status results_survey(Survey *survey, const Results *results, Shard shard, Error *error);
