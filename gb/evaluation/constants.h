/* The elements of a field that have names: its root and parameters, square roots and roots of
 * unity. Values lie in the parser's ring. */
#pragma once

#include "gb/syntax/parser.h"

void evaluate_named_element(fmpq_t value, const Parser *parser, const Node *node);

/* Each replaces the rational argument of the call by its value, or fails if the name of the field
 * does not show that it has one. */
void take_square_root(fmpq_t value, Parser *parser, const Node *call);
/* ζ_m is ζ_n^(n/m), as for exp(2πi/n). */
void take_root_of_unity(fmpq_t value, Parser *parser, const Node *call);
/* GAP's Z(q): the least primitive root of a prime, or the root of Conway's polynomial. */
void take_primitive_root(fmpq_t value, Parser *parser, const Node *call);
