/* Names of generators and variables: their spellings, and how a run such as x_1x_{12}y splits
 * into them. */
#pragma once

#include "gb/base/text.h"

enum { MAX_NAME_BYTES = 64 };

/* The number of bytes in the run of names at the start of the text, or 0. A name is a letter
 * (Latin, Greek or Cyrillic, or a command such as \alpha) and then letters, digits, primes and
 * subscripts. */
size_t name_run_size(const char *text);
/* Appends a run as reports print it: x_{12} and x₁₂ as x_12, \alpha as α. */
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
/* After a split with no way: the byte of the key from which no name goes on. */
size_t names_first_unknown(const Names *names);
