/* Expressions in generators, expanded to polynomials in characteristic 0. */
#pragma once

#include "gb/evaluation/expand.h"

enum { MAX_RELATION_DEGREE = 1000000 }; /* with weights; MAX_WORD_LENGTH bounds it without */

/* In normal shape. If it names a member that does not exist, through an index that is loose, the
 * parser's `missing` is set and the polynomial has no meaning. */
void evaluate_polynomial(Poly *poly, Parser *parser, const Node *node);
/* Takes a polynomial that was read from byte `start` on to the ring's own field. */
void polynomial_to_field(Poly *poly, Parser *parser, size_t start);
/* The generator that the node is, or -1 if it is missing or anything else. */
slong evaluate_generator(Parser *parser, const Node *node);
