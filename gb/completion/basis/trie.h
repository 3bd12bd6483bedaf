/* The index of leading words: a trie with Aho–Corasick links. Words are added freely, also ones
 * that are factors of others, and trie_link brings the links up to date. */
#pragma once

#include "gb/completion/basis/edge_table.h"

enum { NO_MATCH = -1 };

/* A proper prefix of an indexed word. Node 0 is the empty word. */
typedef struct {
    int32_t parent, length, degree;
    int32_t suffix;        /* its longest proper suffix that is a node */
    int32_t match;         /* the shortest indexed word that it ends in, or NO_MATCH */
    int32_t marked_degree; /* of its longest suffix that begins a marked word */
    Letter letter;
    bool marked;    /* it begins a marked word */
    bool reducible; /* some indexed word is a factor of it */
} TrieNode;

/* An indexed word is a node followed by a letter. */
typedef struct {
    int32_t node;
    Letter letter;
} TrieLeaf;

typedef struct {
    const FreeAlgebra *ring;
    int32_t *edges;   /* [node * rank + letter], or NULL if the letters are very many */
    EdgeTable sparse; /* then these */
    TrieNode *nodes;
    int32_t *by_length; /* the nodes, shortest first */
    TrieLeaf *leaves;
    slong node_count, leaf_count;
    slong edge_capacity, node_capacity, leaf_capacity;
    bool linked;
} Trie;

typedef struct {
    int32_t node, match;
} TrieStep;

void trie_init(Trie *trie, const FreeAlgebra *ring);
void trie_clear(Trie *trie);
/* Adds a nonempty word, read from the right if `reversed`. Words are numbered as they come. */
void trie_add(Trie *trie, Word word, bool reversed);
/* Marks the word just added, so that a search can follow only marked ones. */
void trie_mark_last(Trie *trie);
void trie_link(Trie *trie);

/* A node, or ~i for word i, or 0 for nothing. */
static inline int32_t trie_edge(const Trie *trie, int32_t node, slong letter)
{
    return trie->edges ? trie->edges[node * trie->ring->rank + letter]
                       : edge_table_target(&trie->sparse, node, (Letter)letter);
}

/* Both write each letter at most once, and return their number. The first lists those of a node's
 * edges. The second needs the links, and lists at least all after which trie_step goes beyond that
 * one letter. */
slong trie_letters(Letter *letters, const Trie *trie, int32_t node);
slong trie_continuations(Letter *letters, const Trie *trie, int32_t node);

/* Reads one more letter: the longest suffix of the text that is a node, and the shortest indexed
 * word that the text ends in. */
static inline TrieStep trie_step(const Trie *trie, int32_t node, slong letter)
{
    int32_t match = NO_MATCH;
    for (;; node = trie->nodes[node].suffix) {
        const int32_t edge = trie_edge(trie, node, letter);
        if (edge > 0) {
            const int32_t shorter = trie->nodes[edge].match;
            return (TrieStep){edge, shorter == NO_MATCH ? match : shorter};
        }
        if (edge < 0)
            match = ~edge;
        if (node == 0)
            return (TrieStep){0, match};
    }
}

/* The node reached by reading word i without its first letter, or NO_MATCH if another indexed
 * word is a factor of word i. */
int32_t trie_after_first_letter(const Trie *trie, slong i);
