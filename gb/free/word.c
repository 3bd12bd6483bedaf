#include "gb/free/word.h"

#include <string.h>

#include "gb/base/memory.h"

slong word_degree(Word word, const FreeAlgebra *ring)
{
    slong degree = 0;
    for (slong i = 0; i < word.length; i++)
        degree += ring->weights[word.letters[i]];
    return degree;
}

int word_compare_letters(Word a, Word b)
{
    for (slong i = 0; i < a.length && i < b.length; i++)
        if (a.letters[i] != b.letters[i])
            return a.letters[i] < b.letters[i] ? -1 : 1;
    return (a.length > b.length) - (a.length < b.length);
}

int word_compare(Word a, Word b, const FreeAlgebra *ring)
{
    const slong difference = word_degree(a, ring) - word_degree(b, ring);
    if (difference != 0)
        return difference < 0 ? -1 : 1;
    return word_compare_letters(a, b);
}

bool word_equal(Word a, Word b)
{
    return a.length == b.length && word_compare_letters(a, b) == 0;
}

slong word_find(Word word, Word factor)
{
    for (slong start = 0; start + factor.length <= word.length; start++)
        if (word_equal(word_slice(word, start, start + factor.length), factor))
            return start;
    return -1;
}

void word_list_clear(WordList *list)
{
    flint_free(list->ends);
    flint_free(list->letters);
    *list = (WordList){0};
}

void word_list_push(WordList *list, Word word)
{
    RESERVE(size_t, list->ends, list->capacity, list->length + 1);
    list->ends[list->length] = list->length > 0 ? list->ends[list->length - 1] : 0;
    list->length++;
    word_list_extend(list, word);
}

void word_list_extend(WordList *list, Word word)
{
    if (word.length == 0)
        return;
    size_t *end = &list->ends[list->length - 1];
    RESERVE(Letter, list->letters, list->letter_capacity, *end + word.length);
    memcpy(list->letters + *end, word.letters, word.length * sizeof(Letter));
    *end += word.length;
}

slong word_list_find(const WordList *list, Word word, const FreeAlgebra *ring)
{
    for (slong low = 0, high = list->length; low < high;) {
        const slong middle = (low + high) / 2;
        const int order = word_compare(word, word_list_get(list, middle), ring);
        if (order == 0)
            return middle;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return -1;
}
