/* Input that is read as released files mean it, but that someone may have meant otherwise. Each
 * doubt is a warning with the reading taken, and how to write either reading. */
#pragma once

#include "gb/input/sections.h"

/* The doubts within one relation. The places of a Letterplace word are taken out of it. */
void doubt_relation(Parser *parser, Node *equation);
/* For a relation that is all of its list: [f, g] may be a list of two. */
void doubt_sole_relation(Parser *parser, const Node *equation, bool group);

/* How the names on the present line of generators are set apart. Start from zero. */
typedef struct {
    bool after_comma; /* the caller sets it before each name */
    bool after_name, commas, spaces;
} NameSeparators;

/* For the token, which is the next entry of the list of generators. */
void doubt_generator(NameSeparators *separators, Parser *parser, bool after_and);
