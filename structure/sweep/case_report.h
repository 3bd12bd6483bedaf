/* The JSON report on one case, as a sweep reads it. It may come from a file, so any key can be
 * absent or of any type. */
#pragma once

#include <string.h>

#include "structure/sweep/plan.h"

/* What stands in for the report of a case that gave none. */
json_t *report_of_failure(const Plan *plan, slong index, const char *message);

/* NULL unless there is such a string. */
static inline const char *report_string(const json_t *report, const char *key)
{
    return json_string_value(json_object_get(report, key));
}

static inline bool report_says(const json_t *report, const char *key, const char *value)
{
    return report_string(report, key) && strcmp(report_string(report, key), value) == 0;
}

/* Adds the report's `warnings` to the list, each once. */
void warnings_of_report(Warnings *warnings, const json_t *report);
/* Gives the report those warnings about the ranges that it lacks. */
void report_add_range_warnings(json_t *report, const Plan *plan);
