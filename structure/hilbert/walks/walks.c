#include "structure/hilbert/walks/walks.h"

#include "gb/free/paths.h"

static const double QUICK_EFFORT = 2e7, FULL_EFFORT = 4e9;

enum { MAX_UNKNOWNS = 500 };

static bool series_by_elimination(Series *series, const Automaton *automaton,
                                  const WordList *leading_words, double effort, Budget *budget)
{
    if (leading_words && has_all_words(automaton->ring) &&
        leading_words->length < FLINT_MIN(automaton->states, MAX_UNKNOWNS))
        return series_by_clusters(series, leading_words, automaton->ring, effort, budget);
    return automaton->states <= MAX_UNKNOWNS && series_by_states(series, automaton, effort, budget);
}

bool series_of_automaton(Series *series, const Automaton *automaton, const WordList *leading_words,
                         Budget *budget)
{
    const double efforts[] = {QUICK_EFFORT, FULL_EFFORT / 16, FULL_EFFORT};
    bool found = false;
    for (slong i = 0; i < 3 && !found; i++)
        found = series_by_recurrence(series, automaton, efforts[i], budget) ||
                series_by_elimination(series, automaton, leading_words, efforts[i], budget);
    if (found)
        fmpz_poly_scalar_addmul_si(series->numerator, series->denominator,
                                   automaton_degree_zero(automaton) - 1);
    return found;
}
