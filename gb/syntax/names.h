/* Names of generators and variables: their spellings, and how a run such as x_1x_{12}y splits
 * into them. */
#pragma once

#include "gb/base/text.h"

enum { MAX_NAME_BYTES = 64 };

/* A name is a letter and then letters, digits, marks and subscripts. The text is respelled. Each of
 * these gives the number of bytes at its start, or 0, that are: a Latin, Greek or Cyrillic letter
 * with its accents; one of ' † ⋆ ⁺ ⁻; all such marks; letters with their primes; a subscript such
 * as _12, _i, _{i,j}, _{-1} or _+; a run of names. */
size_t letter_size(const char *text);
size_t mark_size(const char *text);
size_t marks_size(const char *text);
size_t stem_size(const char *text);
size_t subscript_size(const char *text);
size_t name_run_size(const char *text);
/* Appends a run as reports print it: x_{12} as x_12, and x_{1,2} as x_1_2. */
void name_print(Text *text, const char *run, size_t size);

typedef struct {
    int32_t child, sibling, meaning;
    char byte;
} NameNode;

/* A way to read a run from some byte on. */
typedef struct {
    int32_t meaning, size, ways;
} NamePiece;

/* A dictionary in which x1, x_1 and x_{1} are one name. Meanings are numbers from 0 on. */
typedef struct {
    NameNode *nodes; /* a trie */
    slong length, capacity;
    Text key; /* the run last looked up, in the dictionary's own spelling */
    NamePiece *pieces;
    slong piece_capacity;
} Names;

void names_clear(Names *names);
/* Returns the meaning that the name has now, which is its old one if it had any. */
slong names_add(Names *names, const char *name, slong meaning);
/* Lets α stand for the name alpha, or α_1 for alpha_1, unless that is a name of its own. */
void names_add_greek_alias(Names *names, const char *name, slong meaning);
/* The meaning of the whole run, or -1. */
slong names_find(Names *names, const char *run, size_t size);

/* In how many ways the run last looked up is a product of names: 0, 1, or 2 for more. If there is
 * one, its factors are pieces[0], pieces[pieces[0].size], and so on up to key.length. */
int names_split(Names *names);
/* Instead of a split: the run is the one piece with this meaning. */
void names_keep_whole(Names *names, slong meaning);
/* The size of the longest name that the run starts with, or 0. */
size_t names_find_prefix(slong *meaning, Names *names, const char *run, size_t size);
