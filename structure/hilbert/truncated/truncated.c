#include "structure/hilbert/truncated/truncated.h"

#include "gb/free/paths.h"
#include "gb/systems/quiver.h"
#include "structure/hilbert/truncated/infinite.h"
#include "structure/hilbert/walks/walks.h"
#include "structure/series/coefficients.h"

#include <flint/fmpz_vec.h>

enum {
    EARLIER_BOUNDS = 3, /* how many of them the counts are compared with, at most */
    LOOK_AHEAD = 200    /* the further terms of a guess that must not be negative */
};

/* The ideal lies in the span of the words that are no lower than every term of every relation. */
static void prove_from_relations(Hilbert *hilbert, const Groebner *basis,
                                 const Presentation *presentation, Budget *budget)
{
    fmpz_poly_t relations;
    fmpz_poly_init(relations);
    if (count_relations(relations, presentation, budget)) {
        const slong lowest = FLINT_MIN(polynomial_valuation(relations, WORD_MAX), hilbert->terms);
        hilbert->exact_terms = FLINT_MAX(hilbert->exact_terms, lowest);
        hilbert->stable_terms = hilbert->exact_terms;
        if (golod_shafarevich_applies(hilbert->golod_shafarevich, relations, basis, budget))
            hilbert->size = SIZE_GOLOD_SHAFAREVICH;
        else if (commutative_quotient_is_infinite(presentation, budget))
            hilbert->size = SIZE_COMMUTATIVE_QUOTIENT;
    }
    fmpz_poly_clear(relations);
}

/* The inequality of Golod and Shafarevich is about free algebras. A commutative quotient of a path
 * algebra keeps only the loops, and comes from the presentation that says so. */
static void prove_from_quiver(Hilbert *hilbert, const Presentation *presentation, Budget *budget)
{
    enum { MOST_VERTICES = 100 };
    if (presentation->ring.vertices > MOST_VERTICES)
        return;
    Presentation spelled;
    presentation_init_spelled_out(&spelled, presentation);
    if (commutative_quotient_is_infinite(&spelled, budget))
        hilbert->size = SIZE_COMMUTATIVE_QUOTIENT;
    presentation_clear(&spelled);
}

/* The lowest degree in which the normal words of the two differ, if that is below `limit`. */
static slong first_difference(const fmpz *counts, slong limit, const WordList *words,
                              const FreeAlgebra *ring, Budget *budget)
{
    Automaton automaton;
    automaton_init(&automaton, words, ring);
    fmpz *earlier = _fmpz_vec_init(limit + 1);
    const slong counted = automaton_count(earlier, limit, &automaton, budget);
    slong degree = 0;
    while (degree < counted && fmpz_equal(earlier + degree, counts + degree))
        degree++;
    _fmpz_vec_clear(earlier, limit + 1);
    automaton_clear(&automaton);
    return degree;
}

/* How many of the first counts were already the same at this bound. */
static slong terms_stable_since(const Hilbert *hilbert, const Groebner *basis, slong bound,
                                Budget *budget)
{
    WordList words = {0};
    slong stable = 0;
    if (bound >= 0 && groebner_leading_words_at(&words, basis, bound))
        stable = first_difference(hilbert->dimensions, FLINT_MIN(hilbert->terms, bound + 1), &words,
                                  hilbert->ring, budget);
    word_list_clear(&words);
    return FLINT_MAX(stable, hilbert->exact_terms);
}

/* Whether the terms could be the dimensions: none is negative, and none contradicts a bound. */
static bool is_possible(const Hilbert *hilbert, const fmpz *terms, slong count)
{
    for (slong degree = 0; degree < count; degree++)
        if (fmpz_sgn(terms + degree) < 0)
            return false;
    return hilbert_first_conflict(hilbert, terms, count) < 0;
}

/* A polynomial can only come from a gap between large weights. */
static bool is_possible_guess(const Hilbert *hilbert, const Guess *guess)
{
    if (guess->kind == GUESS_RATIONAL && series_is_polynomial(&guess->series))
        return false;
    const slong count = hilbert->terms + LOOK_AHEAD;
    fmpz *terms = _fmpz_vec_init(count);
    const bool possible = !guess_expand(terms, count, guess) || is_possible(hilbert, terms, count);
    _fmpz_vec_clear(terms, count);
    return possible;
}

static void guess_from(GuessList *guesses, const Hilbert *hilbert, slong terms, Budget *budget)
{
    guess_sequence(guesses, (Sequence){hilbert->dimensions, 0, terms}, budget);
    if (guesses->length > 0 && !is_possible_guess(hilbert, guesses->items)) {
        guess_list_clear(guesses);
        guesses->more_terms = guess_useful_terms(terms);
    }
}

/* A count that outlasted one rise of the bound may still fall at the next, and so spoil a pattern.
 * Then those that outlasted more rises are tried. */
static void guess_from_stable_terms(Hilbert *hilbert, const Groebner *basis, Budget *budget)
{
    const slong bound = groebner_summary(basis)->resolved_degree;
    if (!hilbert->homogeneous)
        hilbert->stable_terms = terms_stable_since(hilbert, basis, bound - 1, budget);
    guess_from(&hilbert->guesses, hilbert, hilbert->stable_terms, budget);
    for (slong back = 2; !hilbert->homogeneous && back <= EARLIER_BOUNDS; back++) {
        if (hilbert->guesses.length > 0)
            break;
        const slong terms = terms_stable_since(hilbert, basis, bound - back, budget);
        GuessList guesses = {0};
        guess_from(&guesses, hilbert, terms, budget);
        if (guesses.length > 0) {
            hilbert->guesses = guesses;
            hilbert->stable_terms = terms;
        }
    }
}

/* The families are taken to be all if the top third of the degrees has no other leading word. */
static bool families_explain_the_top(const WordFamilyList *families, slong bound,
                                     const FreeAlgebra *ring)
{
    const WordList *others = &families->others;
    return families->length > 0 &&
           (others->length == 0 ||
            3 * word_degree(word_list_get(others, others->length - 1), ring) <= 2 * bound);
}

static void guess_from_families(Hilbert *hilbert, const Groebner *basis, Budget *budget)
{
    const slong bound = hilbert->stable_terms - 1;
    if (bound < 1 || hilbert->ring->side != SIDE_NONE)
        return;
    word_families_find(&hilbert->families, groebner_leading_words(basis), bound, hilbert->ring,
                       budget);
    Automaton automaton;
    if (!families_explain_the_top(&hilbert->families, bound, hilbert->ring) ||
        !word_families_automaton(&automaton, &hilbert->families, hilbert->ring))
        return;
    automaton_restrict(&automaton);
    if (series_of_automaton(&hilbert->family_series, &automaton, NULL, budget)) {
        fmpz *terms = _fmpz_vec_init(hilbert->terms);
        series_expand(terms, hilbert->terms, &hilbert->family_series, NULL);
        hilbert->has_family_series = is_possible(hilbert, terms, hilbert->terms);
        _fmpz_vec_clear(terms, hilbert->terms);
    }
    automaton_clear(&automaton);
}

void hilbert_study_truncation(Hilbert *hilbert, const Groebner *basis,
                              const Presentation *presentation, Budget *budget)
{
    if (has_all_words(hilbert->ring))
        prove_from_relations(hilbert, basis, presentation, budget);
    else if (hilbert->ring->side == SIDE_NONE)
        prove_from_quiver(hilbert, presentation, budget);
    const slong unread =
        presentation_degree(presentation) + (hilbert->ring->side == SIDE_NONE) - hilbert->terms;
    if (unread > 0) {
        hilbert->guessed = hilbert->below_relations = true;
        hilbert->guesses.more_terms = unread;
        return;
    }
    guess_from_stable_terms(hilbert, basis, budget);
    guess_from_families(hilbert, basis, budget);
    hilbert->guessed = hilbert->guesses.length > 0 || !budget_exhausted(budget);
    const Guess *rational = guess_list_find(&hilbert->guesses, GUESS_RATIONAL);
    if (rational || (hilbert->has_family_series && hilbert->guesses.length == 0)) {
        hilbert->series_status = SERIES_GUESSED;
        series_set(&hilbert->series, rational ? &rational->series : &hilbert->family_series);
    }
}
