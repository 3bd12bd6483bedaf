/* The special values of a family in the JSON report. */
#include "structure/analysis/special/special.h"

#include <stdlib.h>
#include <string.h>

#include "structure/report/json/values.h"

enum { EXACT_DIGITS = 15 };

json_t *json_prime(const char *digits)
{
    return strlen(digits) <= EXACT_DIGITS ? json_integer(strtoll(digits, NULL, 10))
                                          : json_string(digits);
}

json_t *json_obstacle(Obstacle obstacle)
{
    static const char *const NAMES[] = {[OBSTACLE_NOT_ASKED] = "not asked",
                                        [OBSTACLE_TOO_LARGE] = "too large",
                                        [OBSTACLE_UNFACTORED] = "unfactored",
                                        [OBSTACLE_LIMIT] = "limit",
                                        [OBSTACLE_UNDECIDED] = "undecided"};
    return json_string(NAMES[obstacle]);
}

static json_t *where_json(const Candidate *candidate, const Analysis *analysis)
{
    const char *where = text_string(&candidate->where);
    return analysis->presentation->every_characteristic ? json_prime(where) : json_string(where);
}

static json_t *entry_json(json_t *where, Examination examination)
{
    json_t *entry = json_pack("{so}", "where", where);
    if (examination.kind == VALUE_UNDEFINED) {
        json_object_set_new(entry, "undefined", json_true());
        return entry;
    }
    json_t *report = analysis_json(examination.analysis);
    json_object_update(entry, report);
    json_decref(report);
    return entry;
}

static void set_values(json_t *report, const Analysis *analysis)
{
    json_t *special = json_array(), *unexamined = json_array();
    for (slong i = 0; analysis->candidates && i < analysis->candidates->length; i++) {
        const Examination examination = analysis_examination(analysis, i);
        if (examination.kind == VALUE_GENERIC)
            continue;
        json_t *where = where_json(analysis->candidates->items + i, analysis);
        if (examination.kind == VALUE_UNEXAMINED)
            json_array_append_new(unexamined, json_pack("{soso}", "where", where, "reason",
                                                        json_obstacle(examination.obstacle)));
        else
            json_array_append_new(special, entry_json(where, examination));
    }
    json_object_set_new(report, "special", special);
    if (!analysis->special || analysis->request.basis_only)
        json_object_set_new(report, "special", json_null());
    json_object_set_new(report, "all_special", json_boolean(analysis_knows_all_special(analysis)));
    json_object_set_new(report, "unexamined", unexamined);
}

static void set_conditions(json_t *report, const Analysis *analysis)
{
    const Candidates *candidates = analysis->candidates;
    json_t *conditions = candidates ? json_array() : json_null();
    for (slong i = 0; candidates && i < candidates->length; i++)
        json_array_append_new(conditions, where_json(candidates->items + i, analysis));
    json_object_set_new(report, "conditions", conditions);
}

void special_json(json_t *report, const Analysis *analysis)
{
    if (!analysis_is_generic(analysis))
        return;
    if (analysis->presentation->every_characteristic)
        json_object_set_new(report, "every_characteristic", json_true());
    if (analysis_has_conditions(analysis))
        set_conditions(report, analysis);
    else
        set_values(report, analysis);
    const slong degree = analysis_special_degree(analysis);
    json_object_set_new(report, "all_candidates",
                        json_boolean(analysis->candidates && analysis->candidates->whole));
    json_object_set_new(report, "through_degree", degree < 0 ? json_null() : json_integer(degree));
}
