/* Whether the values of the indices meet a condition. */
#pragma once

#include "gb/syntax/parser.h"

/* The node is a clause or a part of one. Where ± has no value, j = i ± 1 holds for either sign, and
 * j ≠ i ± 1 for both. */
bool condition_holds(Parser *parser, const Node *condition);

/* Sets the first value, the last and the step of a NODE_RANGE. Returns false, leaving the last as
 * it was, if it has no end. */
bool evaluate_range(fmpq_t first, fmpq_t last, fmpq_t step, Parser *parser, const Node *range);
