/* Multilinear operations: linear combinations of the n! orders in which to multiply n factors. */
#pragma once

#include "gb/base/error.h"
#include "gb/free/poly.h"

enum { MAX_ARITY = 26 };

typedef struct {
    char *name;       /* the table's name, or as in "jordan(q=3)", or else the formula */
    FreeAlgebra ring; /* in characteristic 0, on the arguments a, b, c, …; its rank is the arity */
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
void print_multiplier(Text *text, const fmpq_t coefficient, bool first, const char *joint,
                      const Field *field);

/* The rows of data/operations.tsv. It starts with Bremner and Peresi's trilinear operations. */
typedef struct {
    const char *name, *formula;
} NamedOperation;

enum { TRILINEAR_OPERATIONS = 22 };
/* The last is followed by a row of NULLs. */
extern const NamedOperation NAMED_OPERATIONS[];

void operation_init_named(Operation *operation, const NamedOperation *row);

/* The sums of the words over a group of permutations: over S_n with signs, over S_n, and over the
 * rotations. */
typedef enum { SUM_ALTERNATING, SUM_SYMMETRIC, SUM_CYCLIC, SUM_COUNT } PermutationSum;

enum { MAX_SUM_ARITY = 9 /* over S_n */ };
/* As --op has them. */
extern const char *const SUM_NAMES[SUM_COUNT];

/* Any arity may be asked for. After an error there is nothing to clear. */
Status operation_init_sum(Operation *operation, PermutationSum sum, slong arity, Place place,
                          Error *error);
