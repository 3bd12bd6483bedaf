/* The numbers that a paper gives its equations, which must not be read as coefficients. */
#pragma once

#include "gb/syntax/lexer.h"

/* Whether the token starts a (2) or (2.1) that stands apart, with no factor or sign after it. */
bool at_equation_number(const Lexer *lexer);
/* Moves past one, if it is there, and returns whether it was. */
bool skip_equation_number(Lexer *lexer);
/* At the start of a relation, fails on "(2) " and "2. " with more on the line. */
void refuse_leading_number(Lexer *lexer);
