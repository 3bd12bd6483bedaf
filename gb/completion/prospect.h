/* A search for consequences of low degree, before the relations of a large system are read.
 *
 * Take a tuple with a nonzero product, and one more letter. Each arrangement of them is a letter
 * times a tuple and a tuple times a letter, and where the top parts of those relations cancel, the
 * products leave something of degree 2. One tuple for each letter that a product has finds most of
 * these, and then most relations vanish as they are read. Like scouting, this only adds elements
 * of the ideal, so the result does not depend on it. */
#pragma once

#include "gb/completion/state.h"

typedef struct {
    Random random;
    slong weight; /* the least; only letters that have it are combined */
    bool *tried;  /* for each letter */
    slong untried, samples_left, fruitless;
} Prospect;

void prospect_init(Prospect *prospect, const State *state);
void prospect_clear(Prospect *prospect);
/* Tries a few more tuples, within the degree, and makes pending what they give. Returns false,
 * having done nothing, once the search is over. */
bool prospect_step(Prospect *prospect, State *state, slong max_degree);
