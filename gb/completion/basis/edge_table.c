#include "gb/completion/basis/edge_table.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"

void edge_table_clear(EdgeTable *table)
{
    flint_free(table->edges);
    flint_free(table->slots);
    flint_free(table->latest);
    *table = (EdgeTable){0};
}

/* The slot that has the edge, or would. */
static int32_t *slot_of(const EdgeTable *table, int32_t node, Letter letter)
{
    for (ulong hash = mix_bits((ulong)node << 16 | letter);; hash++) {
        int32_t *slot = table->slots + (hash & (table->slot_count - 1));
        if (*slot == 0 ||
            (table->edges[*slot].node == node && table->edges[*slot].letter == letter))
            return slot;
    }
}

int32_t edge_table_target(const EdgeTable *table, int32_t node, Letter letter)
{
    const int32_t edge = table->count > 0 ? *slot_of(table, node, letter) : 0;
    return edge == 0 ? 0 : table->edges[edge].target;
}

static void grow(EdgeTable *table)
{
    flint_free(table->slots);
    table->slot_count = FLINT_MAX(2 * table->slot_count, 64);
    table->slots = NEW_ARRAY(int32_t, table->slot_count);
    for (int32_t i = 1; i <= table->count; i++)
        *slot_of(table, table->edges[i].node, table->edges[i].letter) = i;
}

void edge_table_set(EdgeTable *table, int32_t node, Letter letter, int32_t target)
{
    if (2 * table->count >= table->slot_count)
        grow(table);
    int32_t *slot = slot_of(table, node, letter);
    if (*slot == 0) {
        RESERVE(int32_t, table->latest, table->node_capacity, node + 1);
        while (table->node_count <= node)
            table->latest[table->node_count++] = 0;
        RESERVE(Edge, table->edges, table->capacity, table->count + 2);
        table->edges[++table->count] = (Edge){node, 0, table->latest[node], letter};
        *slot = table->latest[node] = (int32_t)table->count;
    }
    table->edges[*slot].target = target;
}

slong edge_table_letters(Letter *letters, const EdgeTable *table, int32_t node)
{
    slong count = 0;
    for (int32_t i = node < table->node_count ? table->latest[node] : 0; i != 0;
         i = table->edges[i].sibling)
        letters[count++] = table->edges[i].letter;
    return count;
}
