/* The cases of a sweep, numbered by operation, then by system, field and point. */
#pragma once

#include "structure/sweep/question.h"
#include "structure/sweep/ranges.h"

/* The options that take a list. */
typedef enum { AXIS_OPERATION, AXIS_SYSTEM, AXIS_FIELD, AXIS_COUNT } Axis;

/* A setting is one choice on each axis. Its cases differ only in their point. */
typedef struct {
    json_t *question;
    ItemList axes[AXIS_COUNT]; /* empty for an option that was not given */
    Ranges ranges;             /* without the points at which a field does not exist */
    slong skipped_points;      /* how many those were */
    slong setting_count, case_count;
} Plan;

typedef struct {
    const char *choices[AXIS_COUNT]; /* as typed, or NULL */
    Variables variables;
} Case;

/* The key of the axis in a question and in a report. */
const char *axis_key(Axis axis);
/* Appends the items of the option's value, with `trilinear` spelt out. */
void axis_split(ItemList *items, Axis axis, const char *text);

/* Keeps a reference to the question. Clear the plan in every case. */
Status plan_init(Plan *plan, json_t *question, Error *error);
void plan_clear(Plan *plan);
/* Refuses an operation that can be read at no point. */
Status plan_check_operations(const Plan *plan, Error *error);

Case plan_case(const Plan *plan, slong index);

/* Part `index` of `count`, from 1. */
typedef struct {
    slong index, count;
} Shard;

/* K/N, or NULL for the whole. */
Status shard_read(Shard *shard, const char *text, Error *error);
bool shard_has(Shard shard, slong index);
