/* A finite-dimensional algebra on its basis of normal words, with its structure constants as one
 * sparse matrix per generator and side. Elements are row vectors.
 *
 * With a quiver the last normal vertex gives its place in the basis to 1, so that here too each
 * word is a shorter one times a letter. What is shown to users is in terms of the paths. */
#pragma once

#include "gb/completion/groebner.h"
#include "gb/quotient/sparse_sum.h"

typedef struct {
    const FreeAlgebra *ring; /* borrowed */
    /* Borrowed: relations that define it as a quotient of the free algebra; or NULL. */
    const PolyList *relations;
    slong dimension;
    WordList words;      /* ascending; word 0 is 1, unless the dimension is 0 */
    WordList paths;      /* with a quiver: the normal paths, which begin with the vertices */
    slong vertices;      /* so many */
    slong *parent;       /* for i > 0, word i is word parent[i] times its last letter */
    slong *suffix;       /* for i > 0, word i is its first letter times word suffix[i] */
    SparseMatrix *right; /* row i of right[x] is (word i) · x */
    SparseMatrix *left;  /* row i of left[x] is x · (word i) */
} Algebra;

/* The basis must be complete, with finitely many normal words. Returns false, leaving an algebra
 * that is safe to clear, if the budget ran out, or if a limit had left a tail of the basis
 * unreduced. */
bool algebra_init(Algebra *algebra, const Groebner *basis, Budget *budget);
void algebra_clear(Algebra *algebra);

/* The normal words as users know them. */
static inline const WordList *algebra_normal_words(const Algebra *algebra)
{
    return algebra->vertices > 0 ? &algebra->paths : &algebra->words;
}

/* The index of a word in `words`, or -1. */
slong algebra_word_index(const Algebra *algebra, Word word);
/* The polynomial with these coordinates, in the normal words. */
void algebra_element_poly(Poly *poly, const Algebra *algebra, const fmpq *coordinates);
/* Appends row i of the multiplication table: (word i) · (word j) for every j. */
void algebra_table_row(PolyList *products, const Algebra *algebra, slong i);
/* The same for algebra_normal_words. */
void algebra_normal_table_row(PolyList *products, const Algebra *algebra, slong i);
