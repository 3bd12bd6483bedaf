#include "gb/completion/state.h"

#include "gb/base/memory.h"

void state_init(State *state, const Presentation *presentation, bool divisors_wanted,
                Budget *budget)
{
    *state = (State){
        .presentation = presentation, .changed_from = NO_DEGREE, .summary = {.homogeneous = true}};
    engine_init(&state->engine, &presentation->ring, divisors_wanted, budget);
}

void state_clear(State *state)
{
    engine_clear(&state->engine);
    agenda_clear(&state->agenda);
    element_list_clear(&state->pending);
    element_list_clear(&state->former);
}

void state_sort_pending(State *state)
{
    ElementList *pending = &state->pending;
    const slong count = pending->length;
    Tagged *order = NEW_ARRAY(Tagged, 2 * count);
    for (slong i = 0; i < count; i++)
        order[i] = (Tagged){(uint64_t)(NO_DEGREE - pending->items[i]->degree), (uint32_t)i};
    sort_tagged(order, order + count, count);
    ElementList sorted = {0};
    for (slong i = 0; i < count; i++)
        element_list_push(&sorted, pending->items[order[i].item]);
    flint_free(pending->items);
    *pending = sorted;
    flint_free(order);
}

void state_add_pending(State *state, ElementList *elements)
{
    for (slong i = elements->length - 1; i >= 0; i--) {
        Element *element = elements->items[i];
        grading_admit(&state->engine.grading, element);
        state->summary.homogeneous &= element_is_homogeneous(element, &state->presentation->ring);
        element_list_push(&state->pending, element);
    }
    elements->length = 0;
    element_list_clear(elements);
}

void state_insert(State *state, Element *element)
{
    agenda_push(&state->agenda, element->unresolved, state_basis(state)->length);
    reducers_add(&state->engine.reducers, element);
    state->top_degree = FLINT_MAX(state->top_degree, element->degree);
    state->changed_from = FLINT_MIN(state->changed_from, element->degree);
}

slong state_add(State *state, ElementList *elements)
{
    slong lowest = NO_DEGREE;
    for (slong i = 0; i < elements->length; i++) {
        Element *element = elements->items[i];
        lowest = FLINT_MIN(lowest, element->degree);
        element->born = (int32_t)state->horizon;
        if (element->degree == 0) {
            state->trivial = true;
        } else {
            state_insert(state, element);
            elements->items[i] = NULL;
        }
    }
    element_list_clear(elements);
    return lowest;
}

static void remember(State *state, const Element *element)
{
    Element *word = element_new(1, element->degree, &state->presentation->ring);
    fmpz_one(word->coefficients);
    element_set_key(word, 0, element_key(element, 0), element->limbs);
    word->born = element->born;
    word->unresolved = (int32_t)state->horizon;
    element_list_push(&state->former, word);
}

bool state_retire(State *state)
{
    const slong first = state->pending.length;
    if (reducers_retire(&state->pending, &state->engine.reducers) == 0)
        return false;
    for (slong i = first; i < state->pending.length; i++)
        if (state->pending.items[i]->born < state->horizon)
            remember(state, state->pending.items[i]);
    state_sort_pending(state);
    const ElementList *basis = state_basis(state);
    state->agenda.length = 0;
    state->top_degree = 0;
    for (slong i = 0; i < basis->length; i++) {
        agenda_push(&state->agenda, basis->items[i]->unresolved, i);
        state->top_degree = FLINT_MAX(state->top_degree, basis->items[i]->degree);
    }
    return true;
}

static bool has_reducible_tail(const Element *element, const Reducers *reducers)
{
    enum { AT_A_TIME = 64 };
    Factor factors[AT_A_TIME];
    for (slong first = 1; first < (slong)element->length; first += AT_A_TIME) {
        const slong count = FLINT_MIN(AT_A_TIME, (slong)element->length - first);
        reducers_find(factors, reducers, element_key(element, first), count, element->degree);
        for (slong i = 0; i < count; i++)
            if (factors[i].element)
                return true;
    }
    return false;
}

/* The indices of the elements that a change may have left with a reducible tail, and has. */
static slong find_reducible_tails(slong *indices, State *state)
{
    const ElementList *basis = state_basis(state);
    Reducers *reducers = &state->engine.reducers;
    slong terms = 0;
    for (slong i = 0; i < basis->length; i++)
        if (basis->items[i]->degree >= state->changed_from)
            terms += basis->items[i]->length - 1;
    reducers_prepare(reducers, terms, state->engine.team.threads);
    PARALLEL_PIECES(from, to, basis->length, 16,
                    team_threads_for(&state->engine.team, 10.0 * (double)terms), {
                        for (slong i = from; i < to; i++)
                            indices[i] = basis->items[i]->degree >= state->changed_from &&
                                         has_reducible_tail(basis->items[i], reducers);
                    });
    slong count = 0;
    for (slong i = 0; i < basis->length; i++)
        if (indices[i])
            indices[count++] = i;
    return count;
}

void state_reduce_tails(State *state)
{
    enum { AT_A_TIME = 1 << 15 };
    ElementList *basis = state_basis(state);
    slong *indices = NEW_ARRAY(slong, basis->length);
    const slong count = find_reducible_tails(indices, state);
    bool finished = true;
    for (slong first = 0; finished && first < count; first += AT_A_TIME) {
        SourceList batch = {0};
        ElementList reduced = {0};
        for (slong i = first; i < count && i < first + AT_A_TIME; i++)
            source_list_push_element(&batch, basis->items[indices[i]]);
        finished = batch_reduce_tails(&reduced, &state->engine, &batch);
        for (slong i = 0; i < reduced.length; i++)
            reduced.items[i] =
                reducers_exchange(&state->engine.reducers, indices[first + i], reduced.items[i]);
        element_list_clear(&reduced);
        source_list_clear(&batch);
    }
    flint_free(indices);
    if (finished)
        state->changed_from = NO_DEGREE;
}

Tagged *state_descending_order(State *state)
{
    const ElementList *basis = state_basis(state);
    const slong count = basis->length;
    const slong limbs = packed_limbs(state->top_degree, state->engine.reducers.bits);
    ulong *keys = NEW_ARRAY(ulong, count * limbs);
    Tagged *order = NEW_ARRAY(Tagged, 2 * count);
    for (slong i = 0; i < count; i++) {
        const Element *element = basis->items[i];
        memcpy(keys + i * limbs, element_key(element, 0), element->limbs * sizeof(ulong));
        order[i].item = (uint32_t)i;
    }
    sort_keys_descending(order, order + count, count, keys, limbs);
    flint_free(keys);
    return order;
}
