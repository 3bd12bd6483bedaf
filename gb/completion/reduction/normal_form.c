#include "gb/completion/reduction/normal_form.h"

/* A long word has exponentially many rewritings on the way to its normal form. Reducing it a few
 * letters at a time lets them cancel. */
enum { LETTERS_AT_A_TIME = 4 };

static const fmpq ONE = {1, 1};

/* In place. The polynomial goes in as the tail of an element, under a copy of its leading word. */
static bool reduce_at_once(Poly *poly, Engine *engine)
{
    const FreeAlgebra *ring = engine->reducers.ring;
    if (poly_is_zero(poly))
        return true;
    Poly tracked = {0};
    poly_push(&tracked, &ONE, poly_word(poly, 0));
    poly_push_multiple(&tracked, &ONE, EMPTY_WORD, poly, EMPTY_WORD, ring);
    Element *element = element_from_poly(&tracked, ring);
    Source source = {element, NULL, element->degree};
    ElementList reduced = {0};
    const bool finished = batch_reduce_tails(&reduced, engine, &(SourceList){&source, 1, 1});
    if (finished)
        element_to_poly(poly, reduced.items[0], 1, ring);
    element_list_clear(&reduced);
    element_free(element);
    poly_clear(&tracked);
    return finished;
}

/* Appends the terms of the normal form of coefficient · word. */
static bool push_long_term(Poly *sum, Engine *engine, const fmpq_t coefficient, Word word)
{
    const FreeAlgebra *ring = engine->reducers.ring;
    Poly prefix = {0};
    Poly longer = {0};
    poly_push(&prefix, coefficient, EMPTY_WORD);
    bool finished = true;
    for (slong start = 0; finished && start < word.length; start += LETTERS_AT_A_TIME) {
        const Word next =
            word_slice(word, start, FLINT_MIN(word.length, start + LETTERS_AT_A_TIME));
        poly_zero(&longer);
        poly_push_multiple(&longer, &ONE, EMPTY_WORD, &prefix, next, ring);
        finished = reduce_at_once(&longer, engine);
        poly_swap(&prefix, &longer);
    }
    poly_push_multiple(sum, &ONE, EMPTY_WORD, &prefix, EMPTY_WORD, ring);
    poly_clear(&prefix);
    poly_clear(&longer);
    return finished;
}

bool normal_form(Poly *result, Engine *engine, const Poly *poly, slong top_degree)
{
    const FreeAlgebra *ring = engine->reducers.ring;
    bool finished = true;
    poly_zero(result);
    for (slong t = 0; finished && t < poly_length(poly); t++) {
        const Word word = poly_word(poly, t);
        if (word_degree(word, ring) > top_degree + 2 * LETTERS_AT_A_TIME)
            finished = push_long_term(result, engine, poly_coefficient(poly, t), word);
        else
            poly_push(result, poly_coefficient(poly, t), word);
    }
    poly_normalise(result, ring);
    return finished && reduce_at_once(result, engine);
}
