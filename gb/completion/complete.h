/* The loop of F4, one step at a time. */
#pragma once

#include "gb/completion/degree_falls/among_relations.h"
#include "gb/completion/state.h"

typedef struct {
    State *state;
    slong max_degree;
    slong batch_size;  /* for inhomogeneous overlaps */
    slong last_degree; /* of the latest batch */
    slong rows;        /* reduced since the last interreduction */
    slong searched;    /* the highest degree in which no more degree falls were found */
    bool swelling;     /* the latest new elements had long coefficients */
    double cost;       /* of all batches, in products of entries; the threads do not change it */
    FallSearch search;
    PolyList *to_settle; /* as in CompletionOptions */
    bool settled;
    ElementList doubtful; /* if the team keeps supports: the results that begin with a 0 */
} Run;

/* The degree is below NO_DEGREE. */
void run_init(Run *run, State *state, slong max_degree);
void run_clear(Run *run);
/* Returns false when nothing is left to do up to the maximal degree, or all is settled. The state
 * must not be trivial, and a step of a halted team does nothing. */
bool run_step(Run *run);
/* After the last step: sets how the state's summary ends. */
void run_summarise(const Run *run, bool halted);
