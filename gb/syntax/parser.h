/* From text to a syntax tree. The grammar is
 *
 *     sum     = [sign] product {sign product}
 *     product = factor {["*" | "/"] factor}
 *     factor  = atom ["_" script] ["!"] ["^" script]
 *     atom    = number | name | member | function | brackets | ("sum" | "prod") limits product
 *     clause  = conditions on indices, as in: for 1 <= i < j <= n, k = 1..3
 *
 * A run of letters is split into names as it is read, and a suffix belongs to the last of them, so
 * ab^2 is a·b·b. A letter that is no name is a variable without a value: an index, or a mistake.
 * After a failure the functions return a meaningless node, never NULL. */
#pragma once

#include "gb/base/variable.h"
#include "gb/base/warnings.h"
#include "gb/syntax/indexed.h"
#include "gb/syntax/tree.h"

enum {
    MAX_NESTING = 500,
    /* What evaluating may write in all, besides EXPANSION_PER_BYTE for each byte of the text. */
    MAX_EXPANSION_BYTES = 128 << 20,
    EXPANSION_PER_BYTE = 256
};

typedef struct {
    char name[MAX_NAME_BYTES + 1];
    fmpq_t value;
} Binding;

/* What a text is about, if it is no number and no polynomial in generators. */
typedef struct {
    const char *const *words; /* the symbols; a variable or an index of the same name hides one */
    slong word_count;
    const char *operand; /* as in "expected a number" */
    const char *hint;    /* what to say of an unknown name */
    bool algebras; /* ⊕ and × add, a script takes a whole run as in M_2n, brackets have ; : */
} Dialect;

/* It must not be moved or copied. */
typedef struct Parser {
    Respelling respelling;
    Lexer lexer;
    Text decoded; /* the text, if the parser owns it */
    NodePool pool;
    Warnings *warnings; /* or NULL */

    FreeAlgebra ring; /* the generators, borrowed, over the field_lift of `field` */
    const Dialect *dialect;
    Names names;           /* symbol i means i, and binding i means FIRST_VARIABLE + i */
    Names variable_names;  /* binding i means i */
    bool explicit_product; /* a run that is one name is that name, even if it also splits */
    bool group;            /* [a, b] and a^b are those of a group, and e is its identity */
    IndexedFamilies own_families, *families;
    bool gathered; /* the families have their members */

    /* The sign, then the variables that were given, then the letters that were met. */
    Binding bindings[MAX_BINDINGS];
    slong binding_count, given_count;
    BindingSet mentioned; /* since the caller last emptied it */
    BindingSet watched;
    char *unobserved;  /* if some are watched: for each byte, whether one is named there unseen */
    BindingSet hiding; /* the indices of the sums and products that are being read */

    Token modulus; /* the start of "indices mod n", or no token */
    bool modulus_sought;

    slong nesting, depth; /* of atoms, and of brackets */
    bool in_index;        /* every letter is a variable */
    bool comparing;       /* <, > and words such as "and" end an operand */
    /* Outside brackets these gaps end a product. Before a sign they end the sum, unless there is
     * a `continues` and it says otherwise. */
    unsigned breaks;
    bool (*continues)(struct Parser *parser);
    bool (*starts_item)(struct Parser *parser); /* if set, such a token is no further factor */

    /* The state of the evaluators. */
    Field field;         /* where polynomial_to_field takes a polynomial */
    BindingSet bound;    /* the bindings that have a value */
    BindingSet loose;    /* the indices that take only values for which the generators exist */
    bool missing;        /* one of those named a generator that does not */
    FreeAlgebra *invert; /* if set, the ring to which x^-1 is added when it is met */
    double allowance;    /* bytes that may still be written */
    slong steps;         /* values that indices have taken */
    Letter *letters;     /* a stack of the words being multiplied */
    slong letter_count, letter_capacity;
} Parser;

enum { FIRST_ELEMENT = 1 << 19, FIRST_VARIABLE = 1 << 20 }; /* as meanings of names */

/* The text is decoded. With no ring, expressions are numbers. */
void parser_init(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                 Variables variables, Error *error);
/* The same for text that is not yet decoded, such as the value of an option. */
void parser_init_typed(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                       Variables variables, Error *error);
/* Borrows the field, and makes names of its root and parameters, unless they are taken. */
void parser_set_field(Parser *parser, const Field *field);
/* For a parser with no ring. The dialect must outlive it. */
void parser_set_dialect(Parser *parser, const Dialect *dialect);
/* Fails unless the whole text was read. */
void parser_expect_end(Parser *parser);
/* The same, and clears the parser and returns its status. */
Status parser_finish(Parser *parser);
/* Notes that an observer has seen this tree, which may be NULL. */
void parser_note_observed(Parser *parser, const Node *node);
/* Forgets the nodes, and the letters that were met. */
void parser_forget(Parser *parser);

static inline bool parser_ok(const Parser *parser)
{
    return parser->lexer.status == STATUS_OK;
}

/* Bad input, and a doubt, at this byte. */
#define PARSER_FAIL(parser, ...) lexer_fail(&(parser)->lexer, __VA_ARGS__)
void parser_warn(Parser *parser, size_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* The arguments of "%.*s" for the text of a node. */
#define QUOTE(parser, node)                                                                        \
    quoted_size((parser)->lexer.text + (node)->start, (node)->end - (node)->start),                \
        (parser)->lexer.text + (node)->start
/* Fails on the name at this byte, which means nothing. */
void parser_fail_unknown(Parser *parser, size_t offset);

/* The binding with this name, or -1. With `add`, a new one has no value. */
slong parser_binding(Parser *parser, Slice name, bool add);
/* Makes a name of any length a variable with no value yet, and returns its binding. */
slong parser_declare(Parser *parser, Slice name);
/* The binding as it is now, with its name borrowed. It fails if the value does not fit. */
Variable binding_variable(Parser *parser, slong binding);
/* The families, with their members. */
IndexedFamilies *parser_families(Parser *parser);

/* Whether the token is a run with a generator in it, as far as can be told without reading it. */
bool run_has_generator(Parser *parser, const Lexer *lexer);

/* For `continues`, where no item of the list can start with a sign. */
bool always_continues(Parser *parser);

Node *parse_sum(Parser *parser);
/* Sums with = between them. */
Node *parse_equation(Parser *parser);

/* Whether the token, or a comma and the token after it, starts a clause. */
bool at_clause(Parser *parser);
/* With any comma, keyword and brackets around it. */
Node *parse_clause(Parser *parser);
/* The clause that follows the body, or NULL. If the text says "indices mod n" anywhere, the indices
 * of both wrap. A clause that is set apart from the body by more than a word has the shape ','. */
Node *parse_clause_of(Parser *parser, Node *body);
/* That wrapping, for a clause that came first. The clause may be NULL. */
void wrap_indices(Parser *parser, Node *body, Node *clause);

/* A generator's name with indices, as in x_{i,j}, whose family is added if it is new. */
Node *parse_declared_member(Parser *parser);
