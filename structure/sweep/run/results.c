#include "structure/sweep/run/results.h"

#include <errno.h>
#include <string.h>

#include "gb/base/memory.h"

static Status spool_error(Error *error)
{
    return error_set(error, STATUS_IO, "cannot keep the results in a temporary file: %s",
                     strerror(errno));
}

Status results_init(Results *results, json_t *question, Error *error)
{
    *results = (Results){0};
    if (plan_init(&results->plan, question, error) != STATUS_OK)
        return STATUS_BAD_INPUT;
    results->cases = NEW_ARRAY(Result, results->plan.case_count);
    results->spool = tmpfile();
    return results->spool ? STATUS_OK : spool_error(error);
}

void results_clear(Results *results)
{
    plan_clear(&results->plan);
    flint_free(results->cases);
    if (results->spool)
        fclose(results->spool);
    *results = (Results){0};
}

Status results_put(Results *results, slong index, Ending ending, const json_t *report, Error *error)
{
    Result *result = results->cases + index;
    if (result->known && ending_is_settled(result->ending)) {
        result->repeated |= ending_is_settled(ending);
        return STATUS_OK;
    }
    if (fseek(results->spool, 0, SEEK_END) != 0)
        return spool_error(error);
    const long offset = ftell(results->spool);
    if (json_dumpf(report, results->spool, JSON_COMPACT) != 0 || fflush(results->spool) != 0)
        return spool_error(error);
    *result = (Result){.known = true, .ending = ending, .offset = offset};
    return STATUS_OK;
}

Status results_get(json_t **report, const Results *results, slong index, Error *error)
{
    *report = NULL;
    if (fseek(results->spool, results->cases[index].offset, SEEK_SET) == 0)
        *report = json_loadf(results->spool, JSON_DISABLE_EOF_CHECK, NULL);
    return *report ? STATUS_OK : spool_error(error);
}

static Standing standing_of(const Result *result, const json_t *report, bool expects)
{
    if (result->ending.exit == EXIT_BAD_INPUT)
        return STANDING_REFUSED;
    if (result->ending.exit == EXIT_FAILS)
        return STANDING_FAILS;
    if (report_says(report, "verdict", verdict_name(VERDICT_HOLDS)))
        return STANDING_HOLDS;
    return expects || result->ending.exit != EXIT_DONE ? STANDING_UNDECIDED : STANDING_DONE;
}

Status results_survey(Survey *survey, const Results *results, Shard shard, Error *error)
{
    const bool expects = question_expects(results->plan.question);
    survey_init(survey, &results->plan, shard);
    for (slong i = 0; i < results->plan.case_count; i++) {
        const Result *result = results->cases + i;
        json_t *report = NULL;
        if (!shard_has(shard, i) || !result->known)
            continue;
        if (results_get(&report, results, i, error) != STATUS_OK)
            return error->status;
        survey_add(survey, i,
                   (Entry){standing_of(result, report, expects), result->repeated, report});
    }
    return STATUS_OK;
}
