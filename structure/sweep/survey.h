/* The cases of a sweep, or of one shard, as its report sees them. */
#pragma once

#include "structure/sweep/case_report.h"

typedef enum {
    STANDING_ELSEWHERE, /* in another shard */
    STANDING_MISSING,
    STANDING_REFUSED,
    STANDING_UNDECIDED,
    STANDING_FAILS,
    STANDING_HOLDS,
    STANDING_DONE, /* with no expectation */
    STANDING_KINDS
} Standing;

typedef struct {
    Standing standing;
    bool repeated;
    json_t *report; /* or NULL */
} Entry;

typedef struct {
    const Plan *plan;
    Shard shard;
    Entry *entries; /* one for each case of the plan */
    slong counts[STANDING_KINDS], repeated_count, unchecked_count;
    Warnings warnings; /* of the ranges, and then of the cases */
} Survey;

/* With every case of the shard missing. The plan is borrowed. */
void survey_init(Survey *survey, const Plan *plan, Shard shard);
void survey_clear(Survey *survey);
/* Fills in a missing case, and takes over its report. */
void survey_add(Survey *survey, slong index, Entry entry);

/* Whether its answers rest on a basis that --probable left unchecked. */
static inline bool entry_is_unchecked(const Entry *entry)
{
    return json_is_true(json_object_get(entry->report, "probable"));
}

/* -1 if it is unknown. */
slong entry_radical(const Entry *entry);
/* False unless the value is an integer, or a string of its digits. */
bool integer_of_json(fmpz_t integer, const json_t *value);
