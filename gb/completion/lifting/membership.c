#include "gb/completion/lifting/membership.h"

#include "gb/quotient/automaton.h"

static bool is_reducible(const Element *element, slong term, Reducers *reducers)
{
    const ulong *key = element_key(element, term);
    Factor factor;
    reducers_prepare(reducers, 0, 1);
    reducers_find(&factor, reducers, key, 1, packed_degree(key, element->limbs, reducers->bits));
    return factor.element != NULL;
}

static bool has_leading_words(State *state, State *containing)
{
    const ElementList *basis = state_basis(containing);
    bool all = !containing->trivial;
    for (slong i = 0; all && i < basis->length; i++)
        all = is_reducible(basis->items[i], 0, &state->engine.reducers);
    return all || state->trivial;
}

static bool has_finitely_many_normal_words(State *state)
{
    const FreeAlgebra *ring = &state->presentation->ring;
    const FreeAlgebra all_words = {.rank = ring->rank, .weights = ring->weights};
    WordList words = {0};
    for (slong i = 0; i < state_basis(state)->length; i++)
        element_push_leading_word(&words, state_basis(state)->items[i], ring);
    Automaton automaton;
    automaton_init(&automaton, &words, &all_words);
    fmpz_t count;
    fmpz_init(count);
    slong top_degree = 0;
    const bool finite = automaton_is_finite(count, &top_degree, &automaton);
    fmpz_clear(count);
    automaton_clear(&automaton);
    word_list_clear(&words);
    return finite;
}

/* Takes the element, and returns it without the first zeros that are known to be exact. */
static Element *without_normal_zeros(Element *element, State *containing, const FreeAlgebra *ring)
{
    slong first = 0;
    while (!containing->trivial && element->coefficients[first] == 0 &&
           !is_reducible(element, first, &containing->engine.reducers))
        first++;
    if (first == 0)
        return element;
    const slong degree =
        packed_degree(element_key(element, first), element->limbs, packed_digit_bits(ring));
    Element *rest = element_new(element->length - first, degree, ring);
    for (slong t = 0; t < (slong)rest->length; t++) {
        rest->coefficients[t] = element->coefficients[first + t];
        element_set_key(rest, t, element_key(element, first + t), element->limbs);
    }
    element_normalise(rest, &ring->field);
    element_free(element);
    return rest;
}

/* Makes pending the doubtful elements whose first term can now be removed. */
static void revive_doubtful(SideRun *side, State *containing)
{
    State *state = &side->state;
    ElementList *doubtful = &side->run.doubtful;
    slong kept = 0;
    for (slong i = 0; i < doubtful->length; i++) {
        Element *element =
            without_normal_zeros(doubtful->items[i], containing, &side->presentation.ring);
        if (element->coefficients[0] != 0 || is_reducible(element, 0, &state->engine.reducers))
            element_list_push(&state->pending, element);
        else
            doubtful->items[kept++] = element;
    }
    if (kept < doubtful->length)
        state_sort_pending(state);
    doubtful->length = kept;
}

bool prove_membership(SideRun *side, State *containing, double cost_limit)
{
    State *state = &side->state;
    const bool finite = containing->trivial || has_finitely_many_normal_words(containing);
    while (!has_leading_words(state, containing) &&
           !(finite && has_finitely_many_normal_words(state))) {
        revive_doubtful(side, containing);
        if (side->run.cost > cost_limit || !side_run_step(side))
            return false;
    }
    return true;
}
