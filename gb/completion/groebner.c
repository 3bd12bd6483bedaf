#include "gb/completion/groebner.h"

#include "gb/base/memory.h"
#include "gb/completion/complete.h"
#include "gb/completion/reduction/normal_form.h"

struct Groebner {
    State state;
    Tagged *order; /* the elements of the state's basis, descending */
    WordList leading_words;
};

static void push_leading_word(WordList *words, const Element *element, const FreeAlgebra *ring)
{
    Letter few[64];
    Letter *letters = element->degree <= COUNT_OF(few) ? few : NEW_ARRAY(Letter, element->degree);
    word_list_push(words, element_leading_word(letters, element, ring));
    if (letters != few)
        flint_free(letters);
}

static void sort_basis(Groebner *basis)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    const ElementList *elements = state_basis(&basis->state);
    const slong count = elements->length;
    const slong limbs = packed_limbs(basis->state.top_degree, packed_digit_bits(ring));
    ulong *keys = NEW_ARRAY(ulong, count * limbs);
    basis->order = NEW_ARRAY(Tagged, 2 * count);
    for (slong i = 0; i < count; i++) {
        const Element *element = elements->items[i];
        memcpy(keys + i * limbs, element_key(element, 0), element->limbs * sizeof(ulong));
        basis->order[i].item = (uint32_t)i;
    }
    sort_keys_descending(basis->order, basis->order + count, count, keys, limbs);
    flint_free(keys);
    for (slong i = count - 1; i >= 0; i--)
        push_leading_word(&basis->leading_words, elements->items[basis->order[i].item], ring);
}

Status groebner_compute(Groebner **basis, const Presentation *presentation,
                        const CompletionOptions *options, Budget *budget, Error *error)
{
    Groebner *result = NEW(Groebner);
    State *state = &result->state;
    Budget part;
    budget_init_within(&part, budget, options->max_seconds);
    state_init(state, presentation, &part);
    Team *team = &state->engine.team;
    team->portable = options->portable;
    team->probable = options->probable;
    const Status status = complete(state, options, error);
    engine_reset(&state->engine, budget);
    if (status != STATUS_OK) {
        groebner_free(result);
        result = NULL;
    } else if (state->trivial) {
        word_list_push(&result->leading_words, EMPTY_WORD);
    } else {
        state_retire(state); /* a halted run may not have got to it */
        sort_basis(result);
    }
    *basis = result;
    return status;
}

void groebner_free(Groebner *basis)
{
    if (!basis)
        return;
    state_clear(&basis->state);
    word_list_clear(&basis->leading_words);
    flint_free(basis->order);
    flint_free(basis);
}

const CompletionSummary *groebner_summary(const Groebner *basis)
{
    return &basis->state.summary;
}

const FreeAlgebra *groebner_ring(const Groebner *basis)
{
    return &basis->state.presentation->ring;
}

slong groebner_size(const Groebner *basis)
{
    return basis->leading_words.length;
}

const WordList *groebner_leading_words(const Groebner *basis)
{
    return &basis->leading_words;
}

static const Element *element_at(const Groebner *basis, slong index)
{
    const uint32_t item = basis->order[groebner_size(basis) - 1 - index].item;
    return basis->state.engine.reducers.elements.items[item];
}

void groebner_element(Poly *element, const Groebner *basis, slong index)
{
    if (basis->state.trivial) {
        poly_zero(element);
        poly_push(element, &(fmpq){1, 1}, EMPTY_WORD);
    } else {
        element_to_poly(element, element_at(basis, index), 0, groebner_ring(basis));
    }
}

bool groebner_leading_words_at(WordList *words, const Groebner *basis, slong bound)
{
    const State *state = &basis->state;
    if (state->trivial || bound > state->summary.resolved_degree)
        return false;
    for (slong i = 0; i < groebner_size(basis); i++)
        if (element_at(basis, i)->born <= bound)
            word_list_push(words, word_list_get(&basis->leading_words, i));
    for (slong i = 0; i < state->former.length; i++) {
        const Element *word = state->former.items[i];
        if (word->born <= bound && bound < word->unresolved)
            push_leading_word(words, word, groebner_ring(basis));
    }
    return true;
}

bool groebner_reduce(Poly *result, Groebner *basis, const Poly *poly, Budget *budget)
{
    State *state = &basis->state;
    poly_zero(result);
    if (state->trivial)
        return true;
    engine_reset(&state->engine, budget);
    return normal_form(result, &state->engine, poly, state->top_degree);
}
