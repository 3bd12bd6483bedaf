/* The vertices of a quiver, as its sections name them. */
#pragma once

#include "gb/input/sections.h"

/* An arrow or a vertex as it is written: a name, or something to evaluate. */
typedef struct {
    size_t start, end;
    const Node
        *node; /* a NODE_MEMBER such as a_i, or for a vertex a number; NULL for a plain name */
} Label;

/* With `indexed`, a name with a letter in its subscript is a member of a family. */
Label parse_name_label(Parser *parser, bool indexed);
Label parse_vertex_label(Parser *parser, bool indexed);
/* Under the parser's bindings. A member whose indices have no values is the name as it stands. */
void label_print_name(Text *name, Parser *parser, Label label);

typedef struct {
    char *name; /* of its idempotent */
    bool numbered;
    slong number;
    slong letter; /* once it is in the ring */
} Vertex;

/* `Vertices vertices = {0}` is empty. */
typedef struct {
    Vertex *items;
    slong length, capacity;
    Names names;
    bool listed; /* "vertices:" has given all of them, in their order */
} Vertices;

Status read_vertices(Vertices *vertices, Reading *reading, Section section);
/* The index of the vertex under the parser's bindings, which is added if it is new. It has no
 * meaning after a failure. */
slong vertices_find(Vertices *vertices, Parser *parser, Label label);
/* Makes them the first generators. It warns if their numbers have a gap that was not listed. */
void vertices_declare(Vertices *vertices, Reading *reading, Place place);
void vertices_clear(Vertices *vertices);
