#include "gb/completion/basis/trie.h"

#include <string.h>

#include "gb/base/memory.h"

enum { MOST_DENSE_RANK = 512 };

static int32_t add_node(Trie *trie, TrieNode node)
{
    const slong rank = trie->ring->rank;
    RESERVE(TrieNode, trie->nodes, trie->node_capacity, trie->node_count + 1);
    if (rank <= MOST_DENSE_RANK) {
        RESERVE(int32_t, trie->edges, trie->edge_capacity, (trie->node_count + 1) * rank + 1);
        memset(trie->edges + trie->node_count * rank, 0, rank * sizeof(int32_t));
    }
    trie->nodes[trie->node_count] = node;
    return (int32_t)trie->node_count++;
}

static void set_edge(Trie *trie, int32_t node, Letter letter, int32_t target)
{
    if (trie->edges)
        trie->edges[node * trie->ring->rank + letter] = target;
    else
        edge_table_set(&trie->sparse, node, letter, target);
}

void trie_init(Trie *trie, const FreeAlgebra *ring)
{
    *trie = (Trie){.ring = ring};
    add_node(trie, (TrieNode){.match = NO_MATCH});
}

void trie_clear(Trie *trie)
{
    flint_free(trie->edges);
    edge_table_clear(&trie->sparse);
    flint_free(trie->nodes);
    flint_free(trie->by_length);
    flint_free(trie->leaves);
    *trie = (Trie){0};
}

/* A word with an indexed prefix stays out, and a new word cuts off those that it is a prefix of.
 * Either way the longer word's leaf no longer leads back to it. */
void trie_add(Trie *trie, Word word, bool reversed)
{
    const slong number = trie->leaf_count++;
    RESERVE(TrieLeaf, trie->leaves, trie->leaf_capacity, trie->leaf_count);
    trie->linked = false;
    int32_t node = 0;
    for (slong i = 0; i < word.length && node >= 0; i++) {
        const Letter letter = word.letters[reversed ? word.length - 1 - i : i];
        trie->leaves[number] = (TrieLeaf){node, letter};
        if (i == word.length - 1) {
            set_edge(trie, node, letter, ~(int32_t)number);
        } else if (trie_edge(trie, node, letter) == 0) {
            const slong degree = trie->nodes[node].degree + trie->ring->weights[letter];
            const int32_t child = add_node(trie, (TrieNode){.parent = node,
                                                            .length = (int32_t)i + 1,
                                                            .degree = (int32_t)degree,
                                                            .letter = letter});
            set_edge(trie, node, letter, child);
        }
        node = trie_edge(trie, node, letter);
    }
}

void trie_mark_last(Trie *trie)
{
    for (TrieNode *node = trie->nodes + trie->leaves[trie->leaf_count - 1].node; !node->marked;
         node = trie->nodes + node->parent)
        node->marked = true;
}

static void sort_by_length(Trie *trie)
{
    const slong count = trie->node_count;
    slong *starts = NEW_ARRAY(slong, count + 1);
    for (slong i = 0; i < count; i++)
        starts[trie->nodes[i].length + 1]++;
    for (slong length = 0; length < count; length++)
        starts[length + 1] += starts[length];
    flint_free(trie->by_length);
    trie->by_length = NEW_ARRAY(int32_t, count);
    for (slong i = 0; i < count; i++)
        trie->by_length[starts[trie->nodes[i].length]++] = (int32_t)i;
    flint_free(starts);
}

/* Reads the node's word and then the letter, leaving out the very first letter. */
static TrieStep step_from_suffix(const Trie *trie, int32_t node, Letter letter)
{
    return node == 0 ? (TrieStep){0, NO_MATCH} : trie_step(trie, trie->nodes[node].suffix, letter);
}

void trie_link(Trie *trie)
{
    if (trie->linked)
        return;
    sort_by_length(trie);
    for (slong i = 1; i < trie->node_count; i++) {
        TrieNode *node = trie->nodes + trie->by_length[i];
        const TrieStep step = step_from_suffix(trie, node->parent, node->letter);
        node->suffix = step.node;
        node->match = step.match;
        node->marked_degree = node->marked ? node->degree : trie->nodes[step.node].marked_degree;
        node->reducible = trie->nodes[node->parent].reducible || step.match != NO_MATCH ||
                          trie_edge(trie, node->parent, node->letter) < 0;
    }
    trie->linked = true;
}

int32_t trie_after_first_letter(const Trie *trie, slong i)
{
    const TrieLeaf leaf = trie->leaves[i];
    if (trie->nodes[leaf.node].reducible || trie_edge(trie, leaf.node, leaf.letter) != ~(int32_t)i)
        return NO_MATCH;
    const TrieStep step = step_from_suffix(trie, leaf.node, leaf.letter);
    return step.match == NO_MATCH ? step.node : NO_MATCH;
}

slong trie_letters(Letter *letters, const Trie *trie, int32_t node)
{
    if (!trie->edges)
        return edge_table_letters(letters, &trie->sparse, node);
    slong count = 0;
    for (slong x = 0; x < trie->ring->rank; x++)
        if (trie_edge(trie, node, x) != 0)
            letters[count++] = (Letter)x;
    return count;
}

slong trie_continuations(Letter *letters, const Trie *trie, int32_t node)
{
    slong count = 0;
    for (; trie->edges && count < trie->ring->rank; count++)
        letters[count] = (Letter)count;
    for (int32_t end = node; !trie->edges && end != 0; end = trie->nodes[end].suffix) {
        const EdgeTable *table = &trie->sparse;
        for (int32_t i = table->latest[end]; i != 0; i = table->edges[i].sibling) {
            int32_t longer = node;
            while (trie_edge(trie, longer, table->edges[i].letter) == 0)
                longer = trie->nodes[longer].suffix;
            if (longer == end)
                letters[count++] = table->edges[i].letter;
        }
    }
    return count;
}
