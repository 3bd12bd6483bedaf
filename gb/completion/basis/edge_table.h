/* The edges of a trie on very many letters, where a row for each node would be nearly empty. */
#pragma once

#include "gb/free/word.h"

typedef struct {
    int32_t node, target;
    int32_t sibling; /* the edge of the same node that was added before, or 0 */
    Letter letter;
} Edge;

/* `EdgeTable table = {0}` is empty. */
typedef struct {
    Edge *edges;     /* numbered from 1 */
    int32_t *slots;  /* a hash table of them, with open addressing; 0 is a free slot */
    int32_t *latest; /* for each of the first nodes, its last edge or 0 */
    slong count, capacity, slot_count, node_count, node_capacity;
} EdgeTable;

void edge_table_clear(EdgeTable *table);
/* 0 if there is no such edge. */
int32_t edge_table_target(const EdgeTable *table, int32_t node, Letter letter);
void edge_table_set(EdgeTable *table, int32_t node, Letter letter, int32_t target);
/* Writes the letters of a node's edges, and returns their number. */
slong edge_table_letters(Letter *letters, const EdgeTable *table, int32_t node);
