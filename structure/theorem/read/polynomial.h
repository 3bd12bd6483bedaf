/* A syntax tree as a polynomial in some of its variables. */
#pragma once

#include "structure/theorem/formulas.h"

typedef struct {
    Parser *parser;
    const SizeRing *ring;
    BindingSet open;                     /* the variables that stay variables */
    slong bindings[MAX_RANGE_VARIABLES]; /* of those of the range */
    bool series;                         /* a symbol is the last variable of the ring */
} PolynomialReader;

/* The parser knows the range's variables by name. */
PolynomialReader polynomial_reader(Parser *parser, const SizeRing *ring, const Box *box);

/* Returns false unless the node is built from the open variables by sums, products, natural powers,
 * division by constants and binomial(x, k), and is of moderate size. Whatever has no open variable
 * is a constant. Where it returns true, the node has the polynomial's value at every point. */
bool evaluate_in_sizes(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *node);
/* Multiplies or divides by a factor, as its joint says. */
bool scale_in_sizes(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *factor);
/* Also false unless it is linear, with integer coefficients up to MAX_LINEAR. */
bool evaluate_linear(Linear *form, const PolynomialReader *reader, const Node *node);
