/* What the files of the parser share. */
#pragma once

#include "gb/syntax/parser.h"

/* A node for the first bytes of the token, past which the lexer moves. */
Node *take_node(Parser *parser, NodeKind kind, size_t size, slong value);
Node *take_token(Parser *parser, NodeKind kind, slong value);
/* A node that is not in the text, placed at this byte. */
Node *literal_node(Parser *parser, size_t at, slong value);
Node *call_node(Parser *parser, Function function, size_t start, Node *first, Node *second);
/* A sum of the one term, with this sign. */
Node *signed_node(Parser *parser, size_t start, Joint sign, Node *term);

/* In expression.c. With `in_product`, it ends before the sign of another product. */
Node *parse_product(Parser *parser, bool *negative, bool in_product);
/* A sum, which in an index may be followed by "mod n", and in a clause be a range or dots. */
Node *parse_entry(Parser *parser);
Node *parse_brackets(Parser *parser);
/* A factor without its suffixes. Of a run of names it takes the first. */
Node *parse_atom(Parser *parser);
/* What LaTeX takes as an argument: the same, but of a number only the first digit. */
Node *parse_argument(Parser *parser);
/* After ^. */
Node *parse_exponent(Parser *parser);

/* In function.c. What the token starts, whether or not that also splits into names. */
Function function_at(const Parser *parser, size_t *size);
Node *parse_call(Parser *parser, Function function, size_t size);
/* Applies the factor to the next one if it is (ad x) or a power of that. */
Node *parse_operand_of(Parser *parser, Node *factor);

/* In run.c. Appends the first names of the run at the token; with `single`, just one. */
void parse_names(NodeList *list, Parser *parser, bool single);

/* In member.c. The stem is that many bytes of the token. */
Node *parse_member(Parser *parser, size_t stem, bool declared);
/* The indices of the subscript at the token. If `split`, ij is two of them. */
NodeList parse_indices(Parser *parser, slong split);
/* How many letters and digits the subscript at the token is made of, if that is all; or 0. */
slong juxtaposed_indices(Parser *parser);
/* After a subscript with no braces: x_i+1 may be meant as x_{i+1}. */
void doubt_unbraced(Parser *parser, const Node *subscript);

/* In cyclic.c. The n of "indices mod n" or "∈ Z/n", if that is at the token; or NULL. */
Node *parse_modulus(Parser *parser);

/* In clause.c. Whether the token ends an operand of a condition. */
bool at_connective(Parser *parser);
/* The conditions alone. */
Node *parse_conditions(Parser *parser);
/* In condition.c. Appends the conditions of one chain, such as 1 <= i, j <= n, and adds its
 * variables to those that the clause had earlier. */
void parse_chain(NodeList *conditions, Parser *parser, BindingSet *earlier);
Node *condition_node(Parser *parser, Comparison comparison, const Node *left, const Node *right);
/* The comparison at the token and its size, or COMPARE_NONE. */
Comparison comparison_at(const Lexer *lexer, size_t *size);

/* What stands between the token and the next comma, word or break. */
typedef struct {
    bool generators, dots;
    bool compares, orders; /* it has a comparison; one other than = */
    slong tokens, indices; /* the latter are runs that are neither generators nor given */
    Lexer after;
} Phrase;

Phrase phrase_at(Parser *parser, Lexer lexer);
