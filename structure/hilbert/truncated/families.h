/* Infinite families, such as a b^k a, that the leading words of a truncated basis seem to form. */
#pragma once

#include "gb/quotient/automaton.h"

enum { MAX_LOOPS = 3 };

/* The words u_0 v_1^k_1 u_1 … v_m^k_m u_m with each k_i >= least[i - 1]. The pieces are u_0, v_1,
 * u_1, …, u_m, so that one with no loops is a single word. */
typedef struct {
    WordList pieces;
    slong least[MAX_LOOPS];
    slong members; /* how many of the leading words it has */
} WordFamily;

/* `WordFamilyList list = {0}` is empty. */
typedef struct {
    WordFamily *items;
    slong length, capacity;
    WordList others; /* the leading words that are in no family */
} WordFamilyList;

void word_family_list_clear(WordFamilyList *list);

/* Finds families of which every word of degree up to `bound` is among the ascending words. */
void word_families_find(WordFamilyList *list, const WordList *words, slong bound,
                        const FreeAlgebra *ring, Budget *budget);
/* The automaton of the words with no factor in a family or among the others. Returns false, with
 * nothing to clear, if it would be very large. */
bool word_families_automaton(Automaton *automaton, const WordFamilyList *list,
                             const FreeAlgebra *ring);

/* As in a b^k a, and as in k >= 1. */
void word_family_print(Text *text, const WordFamily *family, const FreeAlgebra *ring);
void word_family_print_range(Text *text, const WordFamily *family, const FreeAlgebra *ring);
