/* The values of a sweep's variables, as in p=1..4,q=p..4 or n=2,3,10..20 by 5 or q=1/2,2. */
#pragma once

#include "gb/base/warnings.h"
#include "gb/evaluation/number.h"
#include "structure/sweep/list.h"

enum { MAX_VARIABLES = 16, MAX_CASES = 100000 };

/* Points in ascending lexicographic order, each of them once. */
typedef struct {
    ItemList names;
    Variable *points; /* names.length entries for each point */
    slong point_count, capacity;
    Warnings warnings; /* about how the text was read */
} Ranges;

/* The texts are those of --set and --for. Either may be NULL, and with neither there is one point
 * with no variables. Clear the ranges in every case. */
Status ranges_read(Ranges *ranges, const char *set, const char *text, Error *error);
/* The tree of all of such a text. Its variables are the parser's bindings from given_count on. */
const Node *parse_ranges(Parser *parser);
void ranges_clear(Ranges *ranges);

static inline Variables ranges_point(const Ranges *ranges, slong index)
{
    return (Variables){ranges->points + index * ranges->names.length, ranges->names.length};
}

/* Whether the variable takes more than one value. */
bool ranges_vary(const Ranges *ranges, slong variable);
/* Whether all those that do are integers. */
bool ranges_vary_in_integers(const Ranges *ranges);
