#include "tools/sweep/results.h"

#include <errno.h>
#include <string.h>

#include "gb/base/memory.h"
#include "gb/input/decode.h"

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

json_t *report_of_failure(const Plan *plan, slong index, const char *message)
{
    const Case failed = plan_case(plan, index);
    json_t *parameters = json_object();
    for (slong i = 0; i < failed.variables.length; i++)
        json_object_set_new(parameters, failed.variables.items[i].name,
                            json_integer(failed.variables.items[i].value));

    /* A message can quote a file's name, which need not be UTF-8. */
    Text reason = {0};
    Error ignored;
    text_decode(&reason, message, strlen(message), "", &ignored);
    json_t *report =
        json_pack("{s:i, s:s?, s:s?, s:s?, s:o, s:n, s:n, s:n, s:s?, s:s, s:s}", "format", 1,
                  "field", failed.choices[AXIS_FIELD], "op", failed.choices[AXIS_OPERATION],
                  "system", failed.choices[AXIS_SYSTEM], "parameters", parameters, "finite",
                  "dimension", "decomposition", "verdict",
                  question_expects(plan->question) ? verdict_name(VERDICT_UNDECIDED) : NULL,
                  "reason", text_string(&reason), "error", text_string(&reason));
    text_clear(&reason);
    return report;
}
