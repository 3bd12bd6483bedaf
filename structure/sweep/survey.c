#include "structure/sweep/survey.h"

#include "gb/base/memory.h"
#include "gb/base/prose.h"

void survey_init(Survey *survey, const Plan *plan, Shard shard)
{
    *survey = (Survey){plan, shard, .entries = NEW_ARRAY(Entry, plan->case_count)};
    for (slong i = 0; i < plan->case_count; i++) {
        survey->entries[i].standing = shard_has(shard, i) ? STANDING_MISSING : STANDING_ELSEWHERE;
        survey->counts[survey->entries[i].standing]++;
    }
}

void survey_add(Survey *survey, slong index, Entry entry)
{
    json_object_del(json_object_get(entry.report, "groebner"), "basis"); /* large, and not read */
    survey->entries[index] = entry;
    survey->counts[STANDING_MISSING]--;
    survey->counts[entry.standing]++;
    survey->repeated_count += entry.repeated;
}

void survey_clear(Survey *survey)
{
    for (slong i = 0; survey->entries && i < survey->plan->case_count; i++)
        json_decref(survey->entries[i].report);
    flint_free(survey->entries);
    *survey = (Survey){0};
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
