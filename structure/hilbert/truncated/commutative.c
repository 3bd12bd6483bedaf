/* Buchberger's algorithm on the largest commutative quotient. A monomial is a word with ascending
 * letters; on those, the order of words is the degree reverse lexicographic order. The quotient is
 * infinite-dimensional exactly if some variable has no power among the leading monomials. */
#include "gb/base/memory.h"
#include "structure/hilbert/truncated/infinite.h"

#include <stdlib.h>

enum { EFFORT = 4000000 };

typedef struct {
    const FreeAlgebra *ring;
    PolyList basis; /* monic */
    bool *has_power;
    slong free_variables; /* those with no power yet */
    Letter *letters;      /* scratch */
    slong capacity;
    slong effort; /* what is left, in letters and words of coefficients */
    Budget *budget;
} Buchberger;

static bool goes_on(const Buchberger *state)
{
    return state->free_variables > 0 && state->effort > 0 && !budget_exhausted(state->budget);
}

/* Writes the letters of a that b does not cancel, unless `letters` is NULL. Returns how many. */
static slong excess(Letter *letters, Word a, Word b)
{
    slong length = 0;
    for (slong i = 0, j = 0; i < a.length; i++) {
        while (j < b.length && b.letters[j] < a.letters[i])
            j++;
        if (j < b.length && b.letters[j] == a.letters[i]) {
            j++;
            continue;
        }
        if (letters)
            letters[length] = a.letters[i];
        length++;
    }
    return length;
}

static int compare_letters(const void *a, const void *b)
{
    return *(const Letter *)a - *(const Letter *)b;
}

/* Appends the terms of scalar · source times the part of `target` that `lead` lacks. */
static void push_multiple(Poly *sum, Buchberger *state, const fmpq_t scalar, const Poly *source,
                          Word target, Word lead)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong term = 0; term < poly_length(source); term++) {
        const Word word = poly_word(source, term);
        RESERVE(Letter, state->letters, state->capacity, target.length + word.length + 1);
        slong length = excess(state->letters, target, lead);
        for (slong i = 0; i < word.length; i++)
            state->letters[length++] = word.letters[i];
        qsort(state->letters, (size_t)length, sizeof(Letter), compare_letters);
        field_mul(coefficient, scalar, poly_coefficient(source, term), &state->ring->field);
        poly_push(sum, coefficient, (Word){state->letters, length});
        state->effort -= 1 + length + (slong)fmpq_height_bits(coefficient) / 8;
    }
    fmpq_clear(coefficient);
}

/* The multiples of both with the least common leading monomial, one less the other. */
static void cancel_leading_terms(Poly *difference, Buchberger *state, const Poly *poly,
                                 const Poly *monic)
{
    fmpq_t scalar;
    fmpq_init(scalar);
    fmpq_one(scalar);
    poly_zero(difference);
    push_multiple(difference, state, scalar, poly, poly_word(monic, 0), poly_word(poly, 0));
    field_neg(scalar, poly_coefficient(poly, 0), &state->ring->field);
    push_multiple(difference, state, scalar, monic, poly_word(poly, 0), poly_word(monic, 0));
    poly_normalise(difference, state->ring);
    fmpq_clear(scalar);
}

static void note_leading_monomial(Buchberger *state, Word lead)
{
    if (lead.length == 0) {
        state->free_variables = 0;
    } else if (lead.letters[0] == lead.letters[lead.length - 1]) {
        state->free_variables -= !state->has_power[lead.letters[0]];
        state->has_power[lead.letters[0]] = true;
    }
}

/* Reduces the leading term as far as it goes, and adds what is left to the basis. */
static void insert(Buchberger *state, Poly *poly)
{
    Poly reduced = {0};
    for (slong i = 0; i < state->basis.length && !poly_is_zero(poly) && goes_on(state); i++) {
        const Poly *reducer = state->basis.items + i;
        state->effort--;
        if (excess(NULL, poly_word(reducer, 0), poly_word(poly, 0)) == 0) {
            cancel_leading_terms(&reduced, state, poly, reducer);
            poly_swap(poly, &reduced);
            i = -1;
        }
    }
    poly_clear(&reduced);
    if (poly_is_zero(poly))
        return;
    poly_make_monic(poly, state->ring);
    note_leading_monomial(state, poly_word(poly, 0));
    poly_swap(poly_list_append(&state->basis), poly);
}

static void insert_relations(Buchberger *state, const Presentation *presentation)
{
    Poly relation = {0}, image = {0};
    const slong count = presentation_relation_count(presentation);
    for (slong i = 0; i < count && goes_on(state); i++) {
        presentation_relation(&relation, presentation, i);
        poly_zero(&image);
        push_multiple(&image, state, &(fmpq){1, 1}, &relation, EMPTY_WORD, EMPTY_WORD);
        poly_normalise(&image, state->ring);
        insert(state, &image);
    }
    poly_clear(&relation);
    poly_clear(&image);
}

/* A pair with coprime leading monomials reduces to zero (Buchberger's first criterion). */
static void insert_pairs(Buchberger *state)
{
    Poly difference = {0};
    for (slong i = 1; i < state->basis.length; i++)
        for (slong j = 0; j < i && goes_on(state); j++) {
            const Poly *a = state->basis.items + i, *b = state->basis.items + j;
            state->effort--;
            if (excess(NULL, poly_word(a, 0), poly_word(b, 0)) == poly_word(a, 0).length)
                continue;
            cancel_leading_terms(&difference, state, a, b);
            insert(state, &difference);
        }
    poly_clear(&difference);
}

bool commutative_quotient_is_infinite(const Presentation *presentation, Budget *budget)
{
    const FreeAlgebra *ring = &presentation->ring;
    Buchberger state = {.ring = ring,
                        .has_power = NEW_ARRAY(bool, ring->rank),
                        .free_variables = ring->rank,
                        .letters = NEW(Letter),
                        .capacity = 1,
                        .effort = EFFORT,
                        .budget = budget};
    insert_relations(&state, presentation);
    insert_pairs(&state);
    const bool infinite = goes_on(&state);
    poly_list_clear(&state.basis);
    flint_free(state.has_power);
    flint_free(state.letters);
    return infinite;
}
