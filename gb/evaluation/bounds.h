/* Bounds on indices, from the linear inequalities among them, by interval propagation. They may be
 * too wide: each value between them is tested afterwards. */
#pragma once

#include "gb/syntax/parser.h"

enum { MAX_INDICES = 16 };

/* In the indices, in the order of their levels. */
typedef struct {
    double coefficients[MAX_INDICES], constant;
} LinearForm;

/* Set the first three fields, and leave the rest zero. */
typedef struct {
    Parser *parser;
    slong bindings[MAX_INDICES];
    slong count;
    LinearForm *forms; /* each is at least 0 */
    slong length, capacity;
} Bounds;

void bounds_clear(Bounds *bounds);
/* These add what is linear, and pass over what is not. The second returns whether it was. */
void bounds_add_condition(Bounds *bounds, const Node *condition);
bool bounds_add_interval(Bounds *bounds, const Node *node, double least, double greatest);

/* The bounds of one index, given the values of those before it. They are integers or infinite,
 * and if nothing is left the first is above the second. */
void bounds_find(double interval[2], const Bounds *bounds, slong level);
