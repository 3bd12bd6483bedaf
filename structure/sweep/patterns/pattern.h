/* Guessing how a quantity depends on the variables in one setting of a sweep. */
#pragma once

#include "structure/sweep/ranges.h"

/* A value as a shape such as "F + M_@(F)", with a number for each @. Values follow one formula
 * only if they have one shape. `Shaped shaped = {0}` has none, and follows no formula. */
typedef struct {
    Text shape;
    fmpz *numbers;
    slong count, capacity;
} Shaped;

enum { SHAPES_PER_VALUE = 6, MAX_MODULUS = 4 };

/* The value at one point, in each of the ways to write it. */
typedef struct {
    bool known, unchecked;
    Shaped ways[SHAPES_PER_VALUE];
} Observation;

void observation_clear(Observation *observation);
/* Appends to the shape an @ for the number. */
void shaped_add(Shaped *shaped, const fmpz_t number);

typedef struct {
    Text formula;       /* the shape, with an expression in the variables for each @ */
    Text range;         /* prose, as in "for n ≥ 2" */
    slong cases, spare; /* how many follow it, and how many of them were not needed to find it */
    slong unchecked;    /* how many of those cases are */
    slong first_point;  /* the first of them */
} Pattern;

/* One pattern, or one for each residue class of the variable, or none. */
typedef struct {
    Pattern items[MAX_MODULUS];
    slong length;
} PatternList;

/* There is an observation for each point. Every known one in a pattern's range follows it. */
void patterns_find(PatternList *list, const Observation *observations, const Ranges *ranges);
void pattern_list_clear(PatternList *list);
