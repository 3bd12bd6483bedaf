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

/* The letters of a term whose length is known, as in a formula. It must not be constant. */
static inline const Letter *term_letters(const Poly *poly, slong term)
{
    return poly->words.letters + (term > 0 ? poly->words.ends[term - 1] : 0);
}

/* With no name and no terms yet. */
void operation_init(Operation *operation, slong arity);
void operation_init_copy(Operation *operation, const Operation *source);
void operation_clear(Operation *operation);
/* In ascending order of words, as in "abc + 2acb - 1/2 cba". */
void operation_print(Text *text, const Operation *operation);
/* What stands before a term of a sum: its sign, and unless the coefficient is ±1 its magnitude and
 * the joint. */
void print_multiplier(Text *text, const fmpq_t coefficient, bool first, const char *joint);

/* A formula over the ring's field, with argument i replaced by the letter arguments[i]. */
void operation_substitute(Poly *result, const Poly *formula, const Letter *arguments,
                          const FreeAlgebra *ring);

/* The rows of data/operations.tsv. It starts with Bremner and Peresi's trilinear operations. */
typedef struct {
    const char *name, *formula;
} NamedOperation;

enum { TRILINEAR_OPERATIONS = 22 };
/* The last is followed by a row of NULLs. */
extern const NamedOperation NAMED_OPERATIONS[];

void operation_init_named(Operation *operation, const NamedOperation *row);
