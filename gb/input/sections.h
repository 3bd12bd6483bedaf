/* The readers of the parts of an input. Each takes decoded text, and where it starts. */
#pragma once

#include "gb/evaluation/instances.h"
#include "gb/evaluation/polynomial.h"
#include "gb/input/read.h"
#include "gb/systems/construct.h"

typedef struct {
    const char *text; /* NULL if the file has no such part */
    Place place;
} Section;

/* What a word that stands alone as a relation is equal to: 0 in an algebra, and otherwise 1. */
typedef enum { PRESENTS_ALGEBRA, PRESENTS_MONOID, PRESENTS_GROUP } Presented;

/* What the readers of one input share. The options have a budget. */
typedef struct {
    Presentation *presentation;
    ReadOptions options;
    Error *error;
    Presented presented;
    Place field_place;
    IndexedFamilies families; /* also those that have no member at these sizes */
    bool any_sum;             /* some relation is more than words and equations between them */
    Section odd;              /* until read_odd has read it */
    double expanded;          /* how much of MAX_EXPANSION_BYTES the lists of relations have used */
} Reading;

/* A parser for the section, which knows the generators so far if `with_ring` is set. */
void reading_parser(Parser *parser, Reading *reading, Section section, bool with_ring);
/* Shows a statement to the observer of the options, if they have one. */
void reading_observe(const Reading *reading, StatementKind kind, Parser *parser, const Node *body,
                     const Node *clause);

/* The whole of a file, with its comments blanked. The text is cut into sections in place. */
Status read_alg(Reading *reading, char *text, const char *name);
Status read_ms(Reading *reading, char *text, const char *name);
/* Whether some line starts with a key, or the first with a presentation in brackets. */
bool looks_like_alg(const char *text);

/* The field of the options if they have one, or else that of the section, or else Q. */
Status read_field(Reading *reading, Section section);
/* The presentation gets the field, the value of a root of degree 1, and the mark of "all". */
Status field_read_into(Presentation *presentation, Section section, Variables variables,
                       Error *error);
Status read_parameters(Reading *reading, Section section);
/* At the end: a root or parameter that has the name of a generator gets another. */
void rename_hidden_elements(Reading *reading);
/* A default gives way to a root or parameter of the field. */
Status read_defaults(Reading *reading, Section section, Section field);
Status read_generators(Reading *reading, Section section);
Status read_weights(Reading *reading, Section section);

/* In an .ms file products are written with *, and a relation may run over lines. The list of a
 * presentation in brackets has no further brackets around it. */
typedef enum { LIST_OF_ALG, LIST_OF_MS, LIST_IN_BRACKETS } ListStyle;

/* Appends the polynomials that the list sets to zero. An x^-1 that is no generator yet becomes the
 * last one, if the list is the algebra's and that has no quiver. */
Status read_relations(PolyList *relations, Reading *reading, Section section, ListStyle style);
/* After the relations. Generators that are 0 are left out. */
Status read_ideal(Reading *reading, Section section, ModuleSide side);
Status read_operation(Reading *reading, Section section);
Status read_system(Reading *reading, Section section);
Status read_matrices(Reading *reading, Section section);
Status read_products(Reading *reading, Section section);

/* Either section may be missing. */
Status read_quiver(Reading *reading, Section vertices, Section arrows);
/* Whether the line has an arrow, so that a word and a colon at its start are no key. */
bool has_arrow(const char *line);
/* Shortens each --> to ->, which leaves no dashes to be taken for signs. */
void blank_arrow_shafts(char *text);

/* To be called once the generators are known, and before the system's basis is set. */
Status read_odd(Reading *reading);
/* Warns of each commutator of odd generators. The system may be NULL. */
void doubt_odd_brackets(Parser *parser, const Node *node, const System *system);

/* Whether the token is a name such as x_i or x_{i,1}. */
bool has_letter_subscript(const Lexer *lexer);
/* Adds the name at the token as a generator of weight 1, to the ring and to its dictionary. */
void declare_generator(FreeAlgebra *ring, Names *declared, Lexer *lexer);

/* Appends an empty definition at this byte. The pointer lasts until the next append. */
Definition *definitions_append(Definitions *definitions, const Lexer *lexer, size_t offset);
void definitions_clear(Definitions *definitions);
/* Moves past the separators after an item of a list, and fails unless it has ended. */
void finish_item(Lexer *lexer);
