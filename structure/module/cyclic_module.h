/* The cyclic module A/I of a one-sided ideal I, whether or not A is finite-dimensional. */
#pragma once

#include "gb/quotient/algebra.h"
#include "structure/hilbert/hilbert.h"

#include <flint/fmpq_mat.h>

enum { MAX_ACTION_DIMENSION = 100000, MAX_MATRIX_ENTRIES = 4000000 };

typedef struct {
    CompletionOptions completion;
    HilbertOptions hilbert;
    slong words; /* how many to list, at most, of a module that is too large for its action */
    bool action; /* whether it is wanted for its own sake */
} CyclicModuleOptions;

typedef struct {
    const Presentation *presentation; /* borrowed */
    Groebner *basis;
    Hilbert hilbert;
    /* The first normal words, ascending. They are a basis as far as the counts are exact, and the
     * module's generator is 1, or the sum of the vertices among them. */
    WordList words;
    bool all_words;
    /* For each generator x of A: row i is the image of word i under x, from the ideal's side. NULL
     * unless the module is proved to be finite-dimensional, within MAX_ACTION_DIMENSION. */
    SparseMatrix *action;
    bool by_action; /* the basis is not complete, and the action proves the dimension */
} CyclicModule;

/* `algebra` is the basis of the presentation, complete or not. A limit is no error; after an error,
 * which only a checkpoint can cause, there is nothing to clear. */
Status cyclic_module_init(CyclicModule *module, const Presentation *presentation,
                          const Groebner *algebra, const CyclicModuleOptions *options,
                          Budget *budget, Error *error);
void cyclic_module_clear(CyclicModule *module);

/* Appends the elements of the basis that are not the algebra's, without the marker. */
void cyclic_module_elements(PolyList *elements, const CyclicModule *module);
/* Whether it has its action, and the matrices are small enough to show. */
bool cyclic_module_has_matrices(const CyclicModule *module);
/* Initialises the matrix of a generator, from the action. A right module has row vectors and a left
 * one has columns, so in both the matrix of a word is the product of its letters' in order. */
void cyclic_module_matrix(fmpq_mat_t matrix, const CyclicModule *module, slong generator);
