#include "gb/completion/degree_falls/among_overlaps.h"

#include <math.h>

#include "gb/base/memory.h"
#include "gb/completion/overlaps/overlaps.h"
#include "gb/free/rearrange.h"

enum {
    LONGEST_WORD = 6,       /* its permutations are listed */
    LEAST_OVERLAPS = 50000, /* about, for the search to pay */
    BATCH = 2048,
    GROWTH = 16,  /* of the norm, at most, in what is kept */
    PATIENCE = 24 /* batches in a row that find nothing */
};

/* The overlaps on the letters of a word and one more. */
static SourceList overlaps_with(Word word, Letter extra, const Reducers *reducers)
{
    SourceList overlaps = {0};
    Letter letters[LONGEST_WORD];
    first_arrangement_with(letters, word, extra);
    do
        overlap_of_word(&overlaps, reducers, (Word){letters, word.length + 1});
    while (next_rearrangement(letters, word.length + 1));
    return overlaps;
}

static void list_overlaps(SourceList *overlaps, const Engine *engine, const Element *element,
                          slong degree)
{
    const FreeAlgebra *ring = engine->reducers.ring;
    Letter letters[LONGEST_WORD];
    const Word word = element_leading_word(letters, element, ring);
    const double words = (double)ring->rank * arrangement_count(word.length + 1);
    SourceList *found = NEW_ARRAY(SourceList, ring->rank);
    PARALLEL_FOR(x, ring->rank, team_threads_for(&engine->team, 50 * words), {
        if (element->degree + ring->weights[x] == degree)
            found[x] = overlaps_with(word, (Letter)x, &engine->reducers);
    });
    for (slong x = 0; x < ring->rank; x++)
        source_list_move(overlaps, found + x);
    flint_free(found);
}

/* Part of a system can give far longer coefficients than the whole, and those would breed. */
static float largest_useful_norm(const Reducers *reducers)
{
    float norm = 1;
    for (slong i = 0; i < reducers->elements.length; i++)
        norm = FLINT_MAX(norm, reducers->elements.items[i]->norm);
    return reducers->ring->field.characteristic ? INFINITY : GROWTH * norm;
}

static bool add_fallen(State *state, const SourceList *overlaps, slong degree, float norm)
{
    ElementList found = {0};
    ElementList fallen = {0};
    batch_echelon(&found, &state->engine, overlaps);
    state->summary.overlaps_reduced += overlaps->length;
    for (slong i = 0; i < found.length; i++) {
        if (found.items[i]->degree < degree && found.items[i]->norm <= norm) {
            element_list_push(&fallen, found.items[i]);
            found.items[i] = NULL;
        }
    }
    element_list_clear(&found);
    return state_add(state, &fallen) != NO_DEGREE;
}

bool add_falls_among_overlaps(State *state, slong degree)
{
    Reducers *reducers = &state->engine.reducers;
    const slong count = reducers->elements.length;
    if (degree > LONGEST_WORD || count * reducers->ring->rank < LEAST_OVERLAPS)
        return false;
    const float norm = largest_useful_norm(reducers);
    SourceList overlaps = {0};
    bool added = false;
    for (slong i = 0, fruitless = 0; i < count && fruitless < PATIENCE && !state->trivial; i++) {
        const Element *element = reducers->elements.items[i];
        trie_link(&reducers->tries[FORWARD]);
        if (element->degree < degree && !element_is_homogeneous(element, reducers->ring) &&
            trie_after_first_letter(&reducers->tries[FORWARD], i) != NO_MATCH)
            list_overlaps(&overlaps, &state->engine, element, degree);
        if (overlaps.length < BATCH && i < count - 1)
            continue;
        if (team_halted(&state->engine.team))
            break;
        fruitless = add_fallen(state, &overlaps, degree, norm) ? 0 : fruitless + 1;
        added |= fruitless == 0;
        overlaps.length = 0;
    }
    source_list_clear(&overlaps);
    return added;
}
