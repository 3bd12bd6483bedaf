/* A completion in progress. Between any two steps the basis, the pending elements and the unread
 * relations generate the ideal, and each element knows how far its overlaps are resolved. A step
 * that is halted changes nothing, so any state can be saved and resumed. */
#pragma once

#include "gb/completion/groebner.h"
#include "gb/completion/overlaps/agenda.h"
#include "gb/completion/reduction/batch.h"

typedef struct {
    const Presentation *presentation;
    Engine engine; /* its reducers are the basis */
    Agenda agenda;
    ElementList pending; /* relations and retired elements, yet to be reduced; lowest degree last */
    ElementList former;  /* leading words that the basis had from `born` until `unresolved` */
    slong next_relation;
    slong horizon;      /* the highest degree that work has begun on */
    slong top_degree;   /* of any element of the basis */
    slong changed_from; /* the lowest degree added since the last interreduction, or NO_DEGREE */
    bool trivial;       /* 1 is in the ideal, as found at the horizon */
    CompletionSummary summary;
} State;

void state_init(State *state, const Presentation *presentation, bool divisors_wanted,
                Budget *budget);
void state_clear(State *state);

static inline ElementList *state_basis(State *state)
{
    return &state->engine.reducers.elements;
}

static inline bool state_has_unread(const State *state)
{
    return state->next_relation < presentation_relation_count(state->presentation);
}

static inline slong state_pending_degree(const State *state)
{
    const ElementList *pending = &state->pending;
    return pending->length > 0 ? pending->items[pending->length - 1]->degree : NO_DEGREE;
}

/* Takes the elements, and leaves the list cleared. The pending ones must then be sorted. */
void state_add_pending(State *state, ElementList *elements);
void state_sort_pending(State *state);
/* Takes an element into the basis as it is. */
void state_insert(State *state, Element *element);
/* Takes new elements, and leaves the list cleared. Returns their lowest degree, or NO_DEGREE. */
slong state_add(State *state, ElementList *elements);
/* Makes pending the elements whose leading word is reducible. Returns whether there were any. */
bool state_retire(State *state);
/* Resets changed_from, unless the team halted. */
void state_reduce_tails(State *state);
/* The indices of the basis, by descending leading words. Release it with flint_free. */
Tagged *state_descending_order(State *state);
