/* Multilinear operations: linear combinations of the n! orders in which to multiply n factors. */
#pragma once

#include "gb/free/poly.h"

enum { MAX_ARITY = 26 };

typedef struct {
    char *name;       /* the table's name, or as in "jordan(q=3)", or else the formula */
    FreeAlgebra ring; /* over Q, on the arguments a, b, c, …; its rank is the arity */
    Poly formula;     /* not zero, and every word is a permutation of the arguments */
} Operation;

static inline slong operation_arity(const Operation *operation)
{
    return operation->ring.rank;
}

/* With no name and no terms yet. */
void operation_init(Operation *operation, slong arity);
void operation_init_copy(Operation *operation, const Operation *source);
void operation_clear(Operation *operation);
/* In ascending order of words, as in "abc + 2acb - 1/2 cba". */
void operation_print(Text *text, const Operation *operation);

/* The rows of data/operations.tsv. It starts with Bremner and Peresi's trilinear operations. */
typedef struct {
    const char *name, *formula;
} NamedOperation;

enum { TRILINEAR_OPERATIONS = 22 };
/* The last is followed by a row of NULLs. */
extern const NamedOperation NAMED_OPERATIONS[];
