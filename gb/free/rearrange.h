/* Rearranging the letters of a short word in place. */
#pragma once

#include "gb/free/free_algebra.h"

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
