/* Rearranging the letters of a short word in place. */
#pragma once

#include "gb/free/word.h"

static inline void swap_letters(Letter *a, Letter *b)
{
    const Letter held = *a;
    *a = *b;
    *b = held;
}

static inline void sort_letters(Letter *letters, slong length)
{
    for (slong i = 1; i < length; i++)
        for (slong j = i; j > 0 && letters[j - 1] > letters[j]; j--)
            swap_letters(letters + j - 1, letters + j);
}

/* The first arrangement of the letters of a word and one more. */
static inline void first_arrangement_with(Letter *letters, Word word, Letter extra)
{
    for (slong i = 0; i < word.length; i++)
        letters[i] = word.letters[i];
    letters[word.length] = extra;
    sort_letters(letters, word.length + 1);
}

/* Of this many distinct letters. */
static inline double arrangement_count(slong length)
{
    double count = 1;
    for (slong k = 2; k <= length; k++)
        count *= (double)k;
    return count;
}

/* In lexicographic order. After the last it returns false, and leaves the first. */
static inline bool next_rearrangement(Letter *letters, slong length)
{
    slong i = length - 1;
    while (i > 0 && letters[i - 1] >= letters[i])
        i--;
    const bool more = i > 0;
    if (more) {
        slong j = length - 1;
        while (letters[j] <= letters[i - 1])
            j--;
        swap_letters(letters + i - 1, letters + j);
    }
    for (slong j = length - 1; i < j; i++, j--)
        swap_letters(letters + i, letters + j);
    return more;
}
