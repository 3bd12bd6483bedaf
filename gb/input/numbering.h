/* The numbers that a paper gives its equations and items, which must not be read as factors. */
#pragma once

#include "gb/syntax/parser.h"

/* Whether the token starts a (2), (2.1), (1a) or (ii) that stands apart, with no factor or sign
 * after it. One that may be a factor, as (2a) after a single space is, does not count. */
bool at_equation_number(Parser *parser);
/* Moves past one, if it is there, and returns whether it was. */
bool skip_equation_number(Parser *parser);
/* At the start of a relation, moves past (ii), (R1), b) or R1: where that is no factor. It fails on
 * "(2) " and "2. " with more on the line. */
void skip_item_number(Parser *parser);
/* The size of such a number in brackets at the start of the text, or 0. */
size_t tag_size(const char *text);
