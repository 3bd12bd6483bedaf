/* A theorem for each operation, system and field that the options list, over one range. */
#pragma once

#include "structure/options/options.h"
#include "structure/sweep/plan.h"
#include "structure/theorem/theorem.h"

typedef struct {
    Request request;
    OpenRange range;
    ItemList axes[AXIS_COUNT];
    slong count; /* of the families */
    Theorem **theorems;
    slong proved; /* how many of them have been treated */
} TheoremList;

/* Whether the options have a range with no end. */
bool theorems_are_wanted(const Options *options);

/* The options are borrowed, and the list must not move. Clear it in every case. */
Status theorem_list_init(TheoremList *list, const Options *options, Error *error);
void theorem_list_clear(TheoremList *list);
/* While proved < count. Each family has a budget to itself. A limit is no error, but an interrupt
 * before the last family is. */
Status theorem_list_prove_next(TheoremList *list, Budget *budget, Error *error);
