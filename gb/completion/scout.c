#include "gb/completion/scout.h"

#include "gb/completion/overlaps.h"
#include "gb/free/rearrange.h"

enum {
    LONGEST_WORD = 6,       /* its permutations are listed */
    LEAST_OVERLAPS = 50000, /* about, for scouting to pay */
    BATCH = 2048,
    PATIENCE = 24 /* batches in a row that find nothing */
};

/* The overlaps on the letters of the element's leading word and one more. */
static void list_overlaps(SourceList *overlaps, const Reducers *reducers, const Element *element,
                          slong degree)
{
    Letter start[LONGEST_WORD];
    const slong length = element_leading_word(start, element, reducers->ring).length + 1;
    for (slong x = 0; x < reducers->ring->rank; x++) {
        if (element->degree + reducers->ring->weights[x] != degree)
            continue;
        Letter letters[LONGEST_WORD];
        start[length - 1] = (Letter)x;
        memcpy(letters, start, length * sizeof(Letter));
        do {
            overlap_of_word(overlaps, reducers, (Word){letters, length});
            next_rearrangement(letters, length);
        } while (!word_equal((Word){letters, length}, (Word){start, length}));
    }
}

static bool add_fallen(State *state, const SourceList *overlaps, slong degree)
{
    ElementList found = {0};
    ElementList fallen = {0};
    batch_echelon(&found, &state->engine, overlaps);
    state->summary.overlaps_reduced += overlaps->length;
    for (slong i = 0; i < found.length; i++) {
        if (found.items[i]->degree < degree) {
            element_list_push(&fallen, found.items[i]);
            found.items[i] = NULL;
        }
    }
    element_list_clear(&found);
    return state_add(state, &fallen) != NO_DEGREE;
}

bool scout(State *state, slong degree)
{
    Reducers *reducers = &state->engine.reducers;
    const slong count = reducers->elements.length;
    if (degree > LONGEST_WORD || count * reducers->ring->rank < LEAST_OVERLAPS)
        return false;
    SourceList overlaps = {0};
    bool added = false;
    for (slong i = 0, fruitless = 0; i < count && fruitless < PATIENCE && !state->trivial; i++) {
        const Element *element = reducers->elements.items[i];
        trie_link(&reducers->tries[FORWARD]);
        if (element->degree < degree && !element_is_homogeneous(element, reducers->ring) &&
            trie_after_first_letter(&reducers->tries[FORWARD], i) != NO_MATCH)
            list_overlaps(&overlaps, reducers, element, degree);
        if (overlaps.length < BATCH && i < count - 1)
            continue;
        if (team_halted(&state->engine.team))
            break;
        fruitless = add_fallen(state, &overlaps, degree) ? 0 : fruitless + 1;
        added |= fruitless == 0;
        overlaps.length = 0;
    }
    source_list_clear(&overlaps);
    return added;
}
