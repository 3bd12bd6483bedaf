/* Exact numbers that are written as expressions in variables, such as (2n+1)^2 + 1. */
#pragma once

#include "gb/syntax/parser.h"

/* The text is one expression: numbers, variables, + - * / ^ and !, products without a sign (2n,
 * pq), brackets of any shape, binomial(n, k) or C(n, k), factorial(n), min(m, n), max(m, n), |n|,
 * and sums and products over an index, also as LaTeX or Unicode has them. It starts at `place`. */
Status rational_read(fmpq_t value, const char *text, Place place, Variables variables,
                     Error *error);
/* The same for a value that must be an integer. */
Status integer_read(fmpz_t value, const char *text, Place place, Variables variables, Error *error);
/* The same for one from low to high. `what` names it in the message, as in "a size". */
Status bounded_integer_read(slong *value, const char *text, Place place, Variables variables,
                            const char *what, slong low, slong high, Error *error);

/* The value of a node under the parser's bindings. After a failure it is meaningless, except that
 * a bounded one is `low`. */
void evaluate_rational(fmpq_t value, Parser *parser, const Node *node, const char *what);
/* The same for any element of the parser's ring that has no generator in it. */
void evaluate_element(fmpq_t value, Parser *parser, const Node *node, const char *what);
void evaluate_integer(fmpz_t value, Parser *parser, const Node *node, const char *what);
slong evaluate_bounded(Parser *parser, const Node *node, const char *what, slong low, slong high);
/* The same for a value that was found from byte `at` on. */
slong bounded_value(Parser *parser, const fmpq_t value, size_t at, const char *what, slong low,
                    slong high);
/* Multiplies or divides the value by a factor that is a number, as its joint says. */
void scale_by_factor(fmpq_t value, Parser *parser, const Node *factor);
/* Whether the term is subtracted from its sum. */
bool term_is_negative(Parser *parser, const Node *term);
/* The child of a NODE_CHOICE for the present sign; any other node itself. */
const Node *chosen_node(Parser *parser, const Node *node);
/* Fails if the second entry of the brackets may be the decimals of the first. */
void refuse_decimal_entry(Parser *parser, const Node *brackets);
