/* The factors of one term of a decomposition, such as 2 · M_3 · (Q) or Q · [x] / (f), taken in
 * turn. */
#pragma once

#include "structure/conjecture/decomposition.h"

/* Every number in a decomposition is within these, so that dimensions fit a word. */
enum { MAX_SUMMAND_DEGREE = 10000000, MAX_CENTER_DEGREE = 10000, MAX_MULTIPLICITY = 1000000000 };

/* The symbols of the dialect. The last four are other spellings of M, Q, R and C. */
typedef enum {
    SYMBOL_X,
    SYMBOL_M,
    SYMBOL_Q,
    SYMBOL_R,
    SYMBOL_C,
    SYMBOL_F,
    SYMBOL_H,
    SYMBOL_GF,
    SYMBOL_DIV,
    SYMBOL_CSA,
    SYMBOL_BAR,
    SYMBOL_ZETA,
    SYMBOL_MAT,
    SYMBOL_QQ,
    SYMBOL_RR,
    SYMBOL_CC,
    SYMBOL_COUNT
} AlgebraSymbol;

/* SYMBOL_COUNT for a node that is none. */
AlgebraSymbol symbol_of(const Node *node);

typedef struct {
    Parser *parser;
    Budget *budget;
    const Node *next; /* or NULL */
    bool alone;       /* the next is the last, whatever siblings it has */
    size_t end;       /* of the factor last taken */
    /* What that factor had, until a reader takes it and sets it to NULL: */
    const Node *subscript, *plus, *exponent;
} Factors;

Factors factors_of(Parser *parser, Budget *budget, const Node *term);
/* The next factor without its scripts. If there is none it fails, and returns a meaningless node.
 */
const Node *factors_take(Factors *factors, const char *what);
/* The same if it is in brackets of this shape and follows with no sign; otherwise NULL. */
const Node *factors_accept_brackets(Factors *factors, char shape);
/* The subscript of the factor last taken, or else the next factor: M_n, M(n) or M n. */
const Node *factors_take_operand(Factors *factors, const char *what);
/* Fails on anything that is left, where `what` was expected. */
void factors_finish(const Factors *factors, const char *what);

/* Fails with "expected WHAT, not" the start of the node. */
void refuse_node(Parser *parser, const Node *node, const char *what);
