#include "structure/finite/word_tree.h"

#include "gb/base/memory.h"

WordTree word_tree(const Algebra *algebra, const slong *words, slong count)
{
    const slong end = words && count > 0 ? words[count - 1] + 1 : count;
    WordTree tree = {0, NEW_ARRAY(slong, end), NEW_ARRAY(slong, end)};
    for (slong i = 0; i < count; i++)
        tree.position[words ? words[i] : i] = 1;
    for (slong word = end - 1; word > 0; word--)
        tree.position[algebra->parent[word]] |= tree.position[word];
    for (slong word = 0; word < end; word++)
        if (tree.position[word]) {
            tree.position[word] = tree.count;
            tree.words[tree.count++] = word;
        }
    return tree;
}

void word_tree_clear(WordTree *tree)
{
    flint_free(tree->words);
    flint_free(tree->position);
}

slong *words_in_support(slong *count, Matrix elements)
{
    slong *words = NEW_ARRAY(slong, elements.columns);
    for (slong i = 0; i < elements.rows; i++)
        for (slong word = 0; word < elements.columns; word++)
            words[word] |= !matrix_is_zero_at(elements, i, word);
    *count = 0;
    for (slong word = 0; word < elements.columns; word++)
        if (words[word])
            words[(*count)++] = word;
    return words;
}
