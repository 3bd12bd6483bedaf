/* A search for degree falls (consequences of lower degree than their derivation), before the
 * relations of a large system are read.
 *
 * Take a tuple with a nonzero product, and one more letter. Each arrangement of them is a letter
 * times a tuple and a tuple times a letter, and where the top parts of those relations cancel, the
 * products leave something of degree 2. One tuple for each letter that a product has finds most of
 * these, and then most relations vanish as they are read. This only adds elements of the ideal, so
 * the result does not depend on it. */
#pragma once

#include "gb/completion/state.h"

typedef struct {
    Random random;
    slong weight; /* the least; only letters that have it are combined */
    bool *tried;  /* for each letter */
    slong untried, samples_left, fruitless;
} FallSearch;

void fall_search_init(FallSearch *search, const State *state);
void fall_search_clear(FallSearch *search);
/* Tries a few more tuples, within the degree, and makes pending what they give. Returns false,
 * having done nothing, once the search is over. */
bool fall_search_step(FallSearch *search, State *state, slong max_degree);
