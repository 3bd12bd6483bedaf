/* The composition factors of a finite-dimensional cyclic module, over its field. All is proved. */
#pragma once

#include "structure/module/cyclic_module.h"

/* Above it the factors are found only if the matrices are triangular, as a graded module's are. */
enum { MAX_FACTORED_DIMENSION = 2000 };

/* A simple module, up to isomorphism. */
typedef struct {
    slong dimension, multiplicity;
    char *component; /* the simple algebra as which A acts on it, as --expect reads it */
    fmpq *traces;    /* of the generators */
} CompositionFactor;

typedef enum { FACTORS_FOUND, FACTORS_TOO_LARGE, FACTORS_STOPPED } FactorsEnd;

typedef struct {
    FactorsEnd end;
    /* None unless all were found. Ascending by dimension, then descending by the traces. */
    CompositionFactor *items;
    slong length, capacity;
    slong generator_count;
} CompositionFactors;

/* The module must have its action. `algebra` is A, or NULL if that is not at hand. */
void composition_factors_init(CompositionFactors *factors, const CyclicModule *module,
                              const Algebra *algebra, Budget *budget);
void composition_factors_clear(CompositionFactors *factors);
