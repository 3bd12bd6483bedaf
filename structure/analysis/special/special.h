/* The special values of a family: each candidate is analysed over its own field, and kept if its
 * answer differs from the generic one. */
#pragma once

#include "structure/analysis/special/candidates.h"

typedef enum { VALUE_UNEXAMINED, VALUE_GENERIC, VALUE_SPECIAL, VALUE_UNDEFINED } ValueKind;

typedef struct {
    ValueKind kind;
    Obstacle obstacle;  /* if it is unexamined */
    Analysis *analysis; /* if it is special */
} Examination;

struct SpecialValues {
    Examination *items; /* one for each candidate */
    slong length;
    bool so_far; /* some value is generic only as far as --max-degree goes */
};

/* The stage. */
Status examine_candidates(Analysis *analysis, Budget *budget, Error *error);
void special_values_clear(SpecialValues *values);

/* That of a candidate, also if the stage was not reached. */
Examination analysis_examination(const Analysis *analysis, slong candidate);
/* Whether every special value is listed, or with several parameters every condition. */
bool analysis_knows_all_special(const Analysis *analysis);
/* The degree up to which the statements on other values hold, or -1 if there is no such bound. */
slong analysis_special_degree(const Analysis *analysis);
/* Whether a limit left a special value unknown, or its answer partial. */
bool special_values_are_partial(const Analysis *analysis);
