#include "tools/sweep/survey.h"

#include "gb/base/memory.h"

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

Status survey_init(Survey *survey, const Results *results, Shard shard, Error *error)
{
    const Plan *plan = &results->plan;
    *survey = (Survey){plan, shard, .entries = NEW_ARRAY(Entry, plan->case_count)};
    for (slong i = 0; i < plan->case_count; i++) {
        Entry *entry = survey->entries + i;
        const Result *result = results->cases + i;
        entry->standing = shard_has(shard, i) ? STANDING_MISSING : STANDING_ELSEWHERE;
        if (entry->standing == STANDING_MISSING && result->known) {
            if (results_get(&entry->report, results, i, error) != STATUS_OK)
                return error->status;
            json_object_del(json_object_get(entry->report, "groebner"), "basis");
            entry->standing = standing_of(result, entry->report, question_expects(plan->question));
            entry->repeated = result->repeated;
        }
        survey->counts[entry->standing]++;
        survey->repeated_count += entry->repeated;
    }
    return STATUS_OK;
}

void survey_clear(Survey *survey)
{
    for (slong i = 0; survey->entries && i < survey->plan->case_count; i++)
        json_decref(survey->entries[i].report);
    flint_free(survey->entries);
    *survey = (Survey){0};
}

ExitCode survey_exit_code(const Survey *survey)
{
    const slong *counts = survey->counts;
    if (counts[STANDING_FAILS] > 0)
        return EXIT_FAILS;
    return counts[STANDING_MISSING] + counts[STANDING_REFUSED] + counts[STANDING_UNDECIDED] > 0
               ? EXIT_PARTIAL
               : EXIT_DONE;
}

void print_choice(Text *text, const Case *chosen, Axis axis, const json_t *report)
{
    static const char *const FORMATS[AXIS_COUNT] = {"%s", MATH("%s"), ALGEBRA("%s")};
    const char *evaluated = report_string(report, axis_key(axis));
    text_printf(text, FORMATS[axis], evaluated ? evaluated : chosen->choices[axis]);
}

void survey_print_case(Text *text, const Survey *survey, slong index)
{
    static const char *const JOINTS[AXIS_COUNT] = {"", " on ", " over "};
    const Case chosen = plan_case(survey->plan, index);
    const size_t start = text->length;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        if (chosen.choices[axis]) {
            text_append(text, text->length > start ? JOINTS[axis] : "");
            print_choice(text, &chosen, axis, survey->entries[index].report);
        }
    for (slong i = 0; i < chosen.variables.length; i++)
        text_printf(text, "%s" MATH("%s=%ld"), text->length > start ? ", " : "",
                    chosen.variables.items[i].name, chosen.variables.items[i].value);
    text_append(text, text->length > start ? "" : "the only case");
}

bool integer_of_json(fmpz_t integer, const json_t *value)
{
    fmpz_set_si(integer, (slong)json_integer_value(value));
    return json_is_string(value) ? fmpz_set_str(integer, json_string_value(value), 10) == 0
                                 : json_is_integer(value);
}

void entry_print_dimension(Text *text, const Entry *entry)
{
    const char *dimension = report_string(entry->report, "dimension");
    if (json_is_false(json_object_get(entry->report, "finite")))
        text_append(text, "∞");
    else
        text_append(text, dimension ? dimension : "?");
}

void entry_print_growth(Text *text, const Entry *entry, slong terms)
{
    const json_t *hilbert = json_object_get(entry->report, "hilbert");
    const json_t *dimensions = json_object_get(hilbert, "dimensions");
    const bool exact = report_says(hilbert, "dimensions_status", "exact");
    if (json_is_true(json_object_get(entry->report, "finite")) || json_array_size(dimensions) == 0)
        return;
    for (size_t n = 0; n < json_array_size(dimensions) && (slong)n < terms; n++) {
        const char *term = json_string_value(json_array_get(dimensions, n));
        text_printf(text, "%s, ", term ? term : "?");
    }
    text_append(text, exact ? "…" : "… (upper bounds)");
}

void entry_print_reason(Text *text, const Entry *entry)
{
    const char *reason = report_string(entry->report, "reason");
    const char *limit = report_string(json_object_get(entry->report, "stopped"), "message");
    text_append(text, reason ? reason : "");
    if (limit && entry->standing == STANDING_UNDECIDED && !(reason && strstr(reason, limit)))
        text_printf(text, reason ? " (%s)" : "%s", limit);
}

slong entry_radical(const Entry *entry)
{
    const json_t *dimension =
        json_object_get(json_object_get(entry->report, "radical"), "dimension");
    return json_is_integer(dimension) ? (slong)json_integer_value(dimension) : -1;
}
