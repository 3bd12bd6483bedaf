/* The factors of parser.h's grammar. `start` is the byte at which a factor began. */
#pragma once

#include "gb/syntax/parser.h"

bool at_function(Parser *parser);
/* Whether a factorial or an exponent follows. */
bool at_suffix(const Parser *parser);

/* A factor without its suffixes. A run here must be a single name. */
void parse_atom(Poly *atom, Parser *parser);
/* Applies those that follow to the factor. */
void parse_suffixes(Poly *factor, Parser *parser, size_t start);

/* Splits the run at the token into parser->names.pieces, or fails. */
bool split_run(Parser *parser);
/* The generator, or the value of the variable. */
void set_meaning(Poly *atom, const Parser *parser, slong meaning);

/* Fails unless the divisor is a number other than zero. */
void divide_by_factor(fmpq_t value, Parser *parser, size_t start, const Poly *divisor);
