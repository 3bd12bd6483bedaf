/* The free associative algebra: a field, and generators with names and positive weights. It may
 * also say which of its words are paths of a quiver, or elements of a module: see paths.h. */
#pragma once

#include "gb/base/field.h"

/* A generator's index. The first generator is the smallest. */
typedef uint16_t Letter;

/* The readers keep input within these, so that the degree of any word fits 31 bits. */
enum { MAX_GENERATORS = 10000, MAX_WEIGHT = 10000, MAX_WORD_LENGTH = 100000 };

/* The vertices at which a path starts and ends. */
typedef struct {
    Letter source, target;
} Ends;

/* The side on which the algebra acts on a module. */
typedef enum { SIDE_NONE, SIDE_RIGHT, SIDE_LEFT } ModuleSide;

typedef struct {
    Field field;
    slong rank; /* the number of generators */
    char **names;
    slong *weights;
    slong capacity;
    slong vertices;  /* the first so many generators; the others are then arrows. 0 for no quiver */
    Ends *ends;      /* of each generator */
    ModuleSide side; /* unless SIDE_NONE, the last generator is the marker of a module */
} FreeAlgebra;

/* With no generators yet, and its own field_copy. */
void free_algebra_init(FreeAlgebra *ring, Field field);
void free_algebra_clear(FreeAlgebra *ring);
void free_algebra_init_copy(FreeAlgebra *ring, const FreeAlgebra *source);
void free_algebra_add_generator(FreeAlgebra *ring, const char *name, slong weight);
/* Adds `count` generators of weight 1: a, b, c, … up to 26 of them, otherwise x1, x2, …. */
void free_algebra_add_standard_generators(FreeAlgebra *ring, slong count);
/* Whether some weight is not 1. */
bool free_algebra_is_weighted(const FreeAlgebra *ring);

/* The inverse of a generator K is a generator too, named K^-1. For such a name this is the number
 * of bytes in K, and for any other 0. */
size_t inverted_name_size(const char *name);
/* Appends K^-1 for K, and K for K^-1. */
void print_inverse_name(Text *text, const char *name);
