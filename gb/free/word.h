/* Words in the generators, and their order: by degree (the sum of the weights), then from the
 * left by letter. */
#pragma once

#include "gb/free/free_algebra.h"

/* A view of letters that something else owns. */
typedef struct {
    const Letter *letters;
    slong length;
} Word;

#define EMPTY_WORD ((Word){NULL, 0})

/* The letters from `start` up to, and not including, `end`. */
static inline Word word_slice(Word word, slong start, slong end)
{
    return start < end ? (Word){word.letters + start, end - start} : EMPTY_WORD;
}

slong word_degree(Word word, const FreeAlgebra *ring);
/* Negative, zero or positive as a < b, a = b or a > b. */
int word_compare(Word a, Word b, const FreeAlgebra *ring);
/* The same by letters alone, a proper prefix coming first. */
int word_compare_letters(Word a, Word b);
bool word_equal(Word a, Word b);
/* The first position at which `factor` occurs in `word`, or -1. */
slong word_find(Word word, Word factor);

/* Owns its words. Views of them last until the next push. */
typedef struct {
    slong length, capacity;
    size_t *ends;
    Letter *letters;
    size_t letter_capacity;
} WordList;

void word_list_clear(WordList *list);
/* The word must not be a view into this list. */
void word_list_push(WordList *list, Word word);
/* Lengthens the last word, under the same condition. */
void word_list_extend(WordList *list, Word word);

/* The index of a word in an ascending list, or -1. */
slong word_list_find(const WordList *list, Word word, const FreeAlgebra *ring);

static inline Word word_list_get(const WordList *list, slong index)
{
    const size_t start = index > 0 ? list->ends[index - 1] : 0;
    return word_slice((Word){list->letters, 0}, (slong)start, (slong)list->ends[index]);
}
