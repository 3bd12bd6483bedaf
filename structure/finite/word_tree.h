/* Basis words as a tree, in which each is its parent times a letter. */
#pragma once

#include "gb/quotient/algebra.h"
#include "structure/linalg/matrix.h"

static inline slong last_letter(const Algebra *algebra, slong word)
{
    return algebra->words.letters[algebra->words.ends[word] - 1];
}

/* Words with all their prefixes, ascending. */
typedef struct {
    slong count;
    slong *words;
    slong *position; /* of each of these words in the list */
} WordTree;

/* The words ascend. NULL stands for the first `count`. */
WordTree word_tree(const Algebra *algebra, const slong *words, slong count);
void word_tree_clear(WordTree *tree);

/* The words that occur in some element, ascending, to be released with flint_free. */
slong *words_in_support(slong *count, Matrix elements);
