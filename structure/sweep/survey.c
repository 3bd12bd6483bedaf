#include "structure/sweep/survey.h"

#include "gb/base/memory.h"

void survey_init(Survey *survey, const Plan *plan, Shard shard)
{
    *survey = (Survey){plan, shard, .entries = NEW_ARRAY(Entry, plan->case_count)};
    warnings_extend(&survey->warnings, &plan->ranges.warnings);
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
    survey->unchecked_count += entry_is_unchecked(&entry);
    warnings_of_report(&survey->warnings, entry.report);
}

void survey_clear(Survey *survey)
{
    for (slong i = 0; survey->entries && i < survey->plan->case_count; i++)
        json_decref(survey->entries[i].report);
    flint_free(survey->entries);
    warnings_clear(&survey->warnings);
    *survey = (Survey){0};
}

bool integer_of_json(fmpz_t integer, const json_t *value)
{
    fmpz_set_si(integer, (slong)json_integer_value(value));
    return json_is_string(value) ? fmpz_set_str(integer, json_string_value(value), 10) == 0
                                 : json_is_integer(value);
}

slong entry_radical(const Entry *entry)
{
    const json_t *dimension =
        json_object_get(json_object_get(entry->report, "radical"), "dimension");
    return json_is_integer(dimension) ? (slong)json_integer_value(dimension) : -1;
}
