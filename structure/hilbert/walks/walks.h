/* The generating function of the words that an automaton accepts, by degree. It is proved. */
#pragma once

#include "gb/quotient/automaton.h"
#include "structure/series/series.h"

/* The automaton has a state. If it is that of leading words none of which is a factor of another,
 * pass them too, and otherwise NULL. Returns false if the budget ran out, or if the series has so
 * high a degree that it is out of reach. */
bool series_of_automaton(Series *series, const Automaton *automaton, const WordList *leading_words,
                         Budget *budget);

/* The methods that it chooses from, which count the empty walk once. Each gives up after about
 * `effort` operations on words of memory. The first suits many states and a series of low degree;
 * the others suit few states, or few leading words, and any degree. */
bool series_by_recurrence(Series *series, const Automaton *automaton, double effort,
                          Budget *budget);
bool series_by_states(Series *series, const Automaton *automaton, double effort, Budget *budget);
bool series_by_clusters(Series *series, const WordList *leading_words, const FreeAlgebra *ring,
                        double effort, Budget *budget);
