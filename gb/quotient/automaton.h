/* The automaton of normal words: those with no leading word as a factor (Aho–Corasick). Its
 * states are the normal words that begin a leading word. The walks from state 0 spell exactly the
 * normal words, each once. If 1 is a leading word there are no states.
 *
 * With a quiver the walks spell only paths, and the empty walk stands for all normal vertices. With
 * a marker they spell only the words of the module, without the marker: a left module's backwards,
 * so that they too begin there. */
#pragma once

#include "gb/base/budget.h"
#include "gb/free/word.h"

enum { NO_STATE = -1 };

typedef struct {
    const FreeAlgebra *ring; /* borrowed */
    slong states;
    int32_t *next;    /* next[state * rank + letter], or NO_STATE; every state can be reached */
    Letter *vertices; /* the normal ones, ascending */
    slong vertex_count;
} Automaton;

/* The leading words may be any words. */
void automaton_init(Automaton *automaton, const WordList *leading_words, const FreeAlgebra *ring);
/* For an automaton that was built otherwise, on all words: keeps the walks described above. */
void automaton_restrict(Automaton *automaton);
void automaton_clear(Automaton *automaton);

static inline int32_t automaton_step(const Automaton *automaton, slong state, slong letter)
{
    return automaton->next[state * automaton->ring->rank + letter];
}

/* The number of normal words of degree 0. */
static inline slong automaton_degree_zero(const Automaton *automaton)
{
    return automaton->vertices ? automaton->vertex_count : automaton->states > 0;
}

/* Whether the normal words are finitely many. If so, *top_degree is their highest degree (-1 if
 * there are none) and `count` their number. */
bool automaton_is_finite(fmpz_t count, slong *top_degree, const Automaton *automaton);

/* counts[d] = the number of normal words of degree d, for d < terms. Returns how many were set,
 * which is fewer only if the budget ran out. */
slong automaton_count(fmpz *counts, slong terms, const Automaton *automaton, Budget *budget);

/* Appends the smallest normal words, in ascending order as they are spelled: `limit` of them, or
 * all if fewer. */
void automaton_words(WordList *words, const Automaton *automaton, slong limit);
