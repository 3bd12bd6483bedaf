/* The readers of the parts of an input. Each takes decoded text, and where it starts. */
#pragma once

#include "gb/input/read.h"
#include "gb/syntax/parser.h"
#include "gb/systems/construct.h"

typedef struct {
    const char *text; /* NULL if the file has no such part */
    Place place;
} Section;

/* What the readers of one input share. The options have a budget. */
typedef struct {
    Presentation *presentation;
    ReadOptions options;
    Error *error;
    double expanded; /* how much of MAX_EXPANSION_BYTES the lists of relations have used */
} Reading;

/* The whole of a file, with its comments blanked. The text is cut into sections in place. */
Status read_alg(Reading *reading, char *text, const char *name);
Status read_ms(Reading *reading, char *text, const char *name);
/* Whether some line starts with a key, as only an .alg file's do. */
bool looks_like_alg(const char *text);

/* The field of the options if they have one, or else that of the section, or else Q. */
Status read_field(Reading *reading, Section section);
Status read_generators(Reading *reading, Section section);
Status read_weights(Reading *reading, Section section);
/* In an .ms file products are written with *, and a relation may run over lines. */
Status read_relations(Reading *reading, Section section, bool ms);
Status read_operation(Reading *reading, Section section);
Status read_system(Reading *reading, Section section);
Status read_matrices(Reading *reading, Section section);
Status read_products(Reading *reading, Section section);

/* Adds the name at the token as a generator of weight 1, to the ring and to its dictionary. */
void declare_generator(FreeAlgebra *ring, Names *declared, Lexer *lexer);

/* Appends an empty definition at the token. *counted is the byte of the one before, or 0 at first.
 * The pointer lasts until the next append. */
Definition *definitions_append(Definitions *definitions, const Lexer *lexer, size_t *counted);
void definitions_clear(Definitions *definitions);
/* Moves past the separators after an item of a list, and fails unless it has ended. */
void finish_item(Lexer *lexer);
