/* Reducing many sources at once: the step of F4. Over Q every result is exact. */
#pragma once

#include "gb/completion/fractions/record.h"
#include "gb/completion/symbolic/grading.h"
#include "gb/completion/symbolic/macaulay.h"
#include "gb/completion/symbolic/word_classes.h"

/* What batches need. */
typedef struct {
    Reducers reducers;
    Grading grading;
    WordClasses classes; /* refine the grading, in the degrees that they reach */
    Fractions fractions;
    Team team;
    MacaulayMatrix *matrices; /* one for each thread */
    double last_work;         /* the size of the previous batch, which predicts that of the next */
    slong last_blocks;        /* into how many blocks it fell */
    atomic_bool unchecked;    /* some proof was skipped */
} Engine;

/* It must not be moved. For `divisors_wanted` see fractions_init. */
void engine_init(Engine *engine, const FreeAlgebra *ring, bool divisors_wanted, Budget *budget);
void engine_clear(Engine *engine);
/* Frees the scratch space, and starts afresh with this budget. */
void engine_reset(Engine *engine, Budget *budget);

/* Both append to `results`, and return false, having appended nothing, if the team halted. */

/* A reduced echelon basis of the span of the sources' remainders. */
bool batch_echelon(ElementList *results, Engine *engine, const SourceList *sources);
/* Each element in turn, with its tail reduced. */
bool batch_reduce_tails(ElementList *results, Engine *engine, const SourceList *elements);

/* Appends those elements of batch_echelon that are below the degree, working with one member of the
 * team and as one block. The reducers must be prepared. */
void batch_falling_below(ElementList *results, Engine *engine, const ElementList *elements,
                         slong degree, const Team *member);
