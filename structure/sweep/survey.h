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
    slong counts[STANDING_KINDS], repeated_count;
} Survey;

/* With every case of the shard missing. The plan is borrowed. */
void survey_init(Survey *survey, const Plan *plan, Shard shard);
void survey_clear(Survey *survey);
/* Fills in a missing case, and takes over its report. */
void survey_add(Survey *survey, slong index, Entry entry);

/* The rest append prose. */

/* As in "jordan-0 on A(1,1), n=1": all that tells the case from the others. */
void survey_print_case(Text *text, const Survey *survey, slong index);
/* One choice of the case, with the values of the variables put in if its report is given. */
void print_choice(Text *text, const Case *chosen, Axis axis, const json_t *report);

/* A number, "∞" or "?". */
void entry_print_dimension(Text *text, const Entry *entry);
/* The first so many dimensions by degree, if the algebra is not known to be finite-dimensional. */
void entry_print_growth(Text *text, const Entry *entry, slong terms);
void entry_print_reason(Text *text, const Entry *entry);
/* -1 if it is unknown. */
slong entry_radical(const Entry *entry);
/* False unless the value is an integer, or a string of its digits. */
bool integer_of_json(fmpz_t integer, const json_t *value);
