/* Expressions in generators and variables, expanded to polynomials over Q. The grammar is
 *
 *     sum     = [sign] product {sign product}
 *     product = factor {["*" | "/"] factor}
 *     factor  = (number | names | function | "(" sum ")" | "[" sum "," sum "]") ["!"] ["^" factor]
 *
 * An exponent belongs to the last name of a run, so ab^2 is a·b·b. */
#pragma once

#include "gb/evaluation/number.h"
#include "gb/free/poly.h"
#include "gb/syntax/lexer.h"
#include "gb/syntax/names.h"

enum {
    MAX_NESTING = 500,
    MAX_RELATION_DEGREE = 1000000, /* with weights; MAX_WORD_LENGTH bounds it without */
    MAX_EXPANDED_TERMS = 1000000,  /* of one expanded product */
    MAX_POWER_BITS = 1000000,      /* of a power, factorial or binomial coefficient */
    /* What expanding may write in all, besides EXPANSION_PER_BYTE for each byte of the text. */
    MAX_EXPANSION_BYTES = 128 << 20,
    EXPANSION_PER_BYTE = 256
};

typedef struct Parser {
    Lexer lexer;
    Text decoded;     /* the text, if the parser owns it */
    FreeAlgebra ring; /* the generators, borrowed, over Q */
    Field field;      /* where parser_to_field takes a polynomial */
    Variables variables;
    Names names;           /* generator i means i, and variable i means rank + i */
    bool explicit_product; /* a run that is one name is that name, even if it also splits */
    slong depth;           /* of brackets */
    double allowance;      /* bytes that expanding may still write */
    Letter *letters;       /* a stack of the words being read */
    slong letter_count, letter_capacity;
    /* Outside brackets these gaps end a product. Before a sign they end the sum, unless there is
     * a `continues` and it says otherwise. */
    unsigned breaks;
    bool (*continues)(struct Parser *parser);
    bool (*starts_item)(struct Parser *parser); /* if set, such a name is no further factor */
} Parser;

/* The text is decoded. With no ring, expressions are numbers. */
void parser_init(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                 Variables variables, Error *error);
/* The same for text that is not yet decoded, such as the value of an option. */
void parser_init_typed(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                       Variables variables, Error *error);
/* Fails unless the whole text was read. Clears the parser and returns its status. */
Status parser_finish(Parser *parser);

/* For `continues`, where no item of the list can start with a sign. */
bool always_continues(Parser *parser);

/* Each reads a sum. The polynomial is in normal shape. `what` is as in "an exponent". */
void parse_sum(Poly *sum, Parser *parser);
void parse_rational(fmpq_t value, Parser *parser, const char *what);
void parse_integer(fmpz_t value, Parser *parser, const char *what);
/* Returns `low` after a failure. */
slong parse_bounded_integer(Parser *parser, const char *what, slong low, slong high);

/* Takes a polynomial that was read from byte `start` on to the ring's own field. */
void parser_to_field(Poly *poly, Parser *parser, size_t start);
