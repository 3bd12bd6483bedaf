#include "gb/completion/basis/reducers.h"

#include "gb/base/memory.h"
#include "gb/base/parallel.h"
#include "gb/completion/elimination/vector.h"
#include "gb/completion/symbolic/sort.h"

static const uint64_t HIGH_HALF = ~(uint64_t)UINT32_MAX;

void reducers_init(Reducers *reducers, const FreeAlgebra *ring)
{
    *reducers = (Reducers){.ring = ring, .bits = packed_digit_bits(ring)};
    trie_init(&reducers->tries[FORWARD], ring);
    trie_init(&reducers->tries[BACKWARD], ring);
}

static void drop_table(Reducers *reducers)
{
    flint_free(reducers->table);
    flint_free(reducers->by_cost);
    reducers->table = NULL;
    reducers->by_cost = NULL;
}

void reducers_clear(Reducers *reducers)
{
    drop_table(reducers);
    element_list_clear(&reducers->elements);
    trie_clear(&reducers->tries[FORWARD]);
    trie_clear(&reducers->tries[BACKWARD]);
    flint_free(reducers->letters);
}

void reducers_add(Reducers *reducers, Element *element)
{
    if (reducers->table)
        drop_table(reducers);
    RESERVE(Letter, reducers->letters, reducers->letter_capacity, element->degree);
    const Word word = element_leading_word(reducers->letters, element, reducers->ring);
    for (int side = FORWARD; side <= BACKWARD; side++) {
        trie_add(&reducers->tries[side], word, side == BACKWARD);
        if (element->length > 1)
            trie_mark_last(&reducers->tries[side]);
    }
    element_list_push(&reducers->elements, element);
}

Element *reducers_exchange(Reducers *reducers, slong i, Element *element)
{
    Element *old = reducers->elements.items[i];
    reducers->elements.items[i] = element;
    drop_table(reducers);
    return old;
}

slong reducers_retire(ElementList *retired, Reducers *reducers)
{
    Trie *trie = &reducers->tries[FORWARD];
    ElementList *elements = &reducers->elements;
    trie_link(trie);
    slong kept = 0;
    for (slong i = 0; i < elements->length; i++) {
        if (trie_after_first_letter(trie, i) == NO_MATCH)
            element_list_push(retired, elements->items[i]);
        else
            elements->items[kept++] = elements->items[i];
    }
    const slong count = elements->length - kept;
    if (count > 0) {
        Reducers rest;
        reducers_init(&rest, reducers->ring);
        for (slong i = 0; i < kept; i++)
            reducers_add(&rest, elements->items[i]);
        elements->length = 0;
        reducers_clear(reducers);
        *reducers = rest;
    }
    return count;
}

/* The factor whose last letter is the digit at `position`. */
static Factor factor_at(const Reducers *reducers, slong index, slong position)
{
    const Element *element = reducers->elements.items[index];
    const Letter last = reducers->tries[FORWARD].leaves[index].letter;
    return (Factor){element, (int32_t)(position + 1 - reducers->ring->weights[last]),
                    element->rewrites};
}

/* Sets by_cost, and returns each element's place in it. */
static uint32_t *rank_by_cost(Reducers *reducers)
{
    const slong count = reducers->elements.length;
    Tagged *order = NEW_ARRAY(Tagged, 2 * count);
    for (slong i = 0; i < count; i++)
        order[i] = (Tagged){reducers->elements.items[i]->length, (uint32_t)i};
    sort_tagged(order, order + count, count);
    uint32_t *cost = NEW_ARRAY(uint32_t, count);
    reducers->by_cost = NEW_ARRAY(Factor, count + 1);
    for (slong i = 0; i < count; i++) {
        reducers->by_cost[i] = factor_at(reducers, order[i].item, 0);
        cost[order[i].item] = (uint32_t)i;
    }
    flint_free(order);
    return cost;
}

/* The row of the node's suffix must be done. */
static void fill_row(uint64_t *table, const Trie *trie, slong node, const uint32_t *cost)
{
    const slong rank = trie->ring->rank;
    const slong width = rank + 1;
    const uint64_t *inherited = table + trie->nodes[node].suffix * width;
    table[node * width] = HIGH_HALF | (uint64_t)(node * width); /* the digit 0 is no letter */
    for (slong x = 0; x < rank; x++) {
        const int32_t edge = trie_edge(trie, (int32_t)node, x);
        uint64_t entry = node == 0 ? HIGH_HALF : inherited[x + 1];
        if (edge > 0)
            entry = (entry & HIGH_HALF) | (uint64_t)(edge * width);
        else if (edge < 0 && entry >= HIGH_HALF)
            entry = (uint64_t)cost[~edge] << 32 | (uint32_t)entry;
        table[node * width + x + 1] = entry;
    }
}

/* Length by length, since a suffix is shorter. */
static void build_table(Reducers *reducers, int threads)
{
    enum { ENTRIES_PER_PIECE = 1 << 14 };
    const Trie *trie = &reducers->tries[FORWARD];
    const slong width = reducers->ring->rank + 1;
    uint32_t *cost = rank_by_cost(reducers);
    reducers->table = NEW_UNSET_ARRAY(uint64_t, trie->node_count * width);
    for (slong first = 0, end = 0; first < trie->node_count; first = end) {
        const int32_t length = trie->nodes[trie->by_length[first]].length;
        while (end < trie->node_count && trie->nodes[trie->by_length[end]].length == length)
            end++;
        PARALLEL_PIECES(from, to, end - first, ENTRIES_PER_PIECE / width + 1, threads, {
            for (slong i = first + from; i < first + to; i++)
                fill_row(reducers->table, trie, trie->by_length[i], cost);
        });
    }
    flint_free(cost);
}

void reducers_link(Reducers *reducers)
{
    trie_link(&reducers->tries[FORWARD]);
    trie_link(&reducers->tries[BACKWARD]);
}

void reducers_prepare(Reducers *reducers, slong searches, int threads)
{
    enum { ENTRIES_PER_SEARCH = 4 };
    trie_link(&reducers->tries[FORWARD]);
    const slong entries = reducers->tries[FORWARD].node_count * (reducers->ring->rank + 1);
    if (!reducers->table && entries < INT32_MAX &&
        entries + 8 * reducers->elements.length <= ENTRIES_PER_SEARCH * searches)
        build_table(reducers, threads);
}

bool reducers_divide(const Reducers *reducers, Word word, bool by_monomial)
{
    TrieStep step = {0, NO_MATCH};
    for (slong i = 0; i < word.length; i++) {
        step = trie_step(&reducers->tries[FORWARD], step.node, word.letters[i]);
        if (step.match != NO_MATCH &&
            (!by_monomial || reducers->elements.items[step.match]->length == 1))
            return true;
    }
    return false;
}

bool reducers_annihilate(const Reducers *reducers, const Poly *poly)
{
    for (slong t = poly_length(poly) - 1; t >= 0; t--)
        if (!reducers_divide(reducers, poly_word(poly, t), true))
            return false;
    return true;
}

static Factor find_by_links(const Reducers *reducers, const ulong *key, slong degree)
{
    Factor best = {0};
    TrieStep step = {0, NO_MATCH};
    for (slong position = degree - 1; position >= 0; position--) {
        const ulong digit = packed_digit(key, position, reducers->bits);
        if (digit == 0)
            continue;
        step = trie_step(&reducers->tries[FORWARD], step.node, (slong)digit - 1);
        if (step.match != NO_MATCH &&
            (!best.element || reducers->elements.items[step.match]->length <= best.element->length))
            best = factor_at(reducers, step.match, position);
    }
    return best;
}

/* Several keys in step, because each lookup waits for the one before it. */
INLINE void find_by_table(Factor *factors, const Reducers *reducers, const ulong *keys,
                          const int count, const slong limbs, slong degree)
{
    const uint64_t *table = reducers->table;
    const int bits = reducers->bits;
    const ulong mask = (UWORD(1) << bits) - 1;
    uint64_t entry[4] = {0};
    uint64_t best[4] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    for (slong position = degree - 1; position >= 0; position--) {
#pragma GCC unroll 4
        for (int k = 0; k < count; k++) {
            const ulong digit = limbs == 1 ? keys[k] >> position * bits & mask
                                           : packed_digit(keys + k * limbs, position, bits);
            entry[k] = table[(uint32_t)entry[k] + digit];
            const uint64_t candidate = (entry[k] & HIGH_HALF) | (uint64_t)position;
            best[k] = FLINT_MIN(best[k], candidate);
        }
    }
    for (int k = 0; k < count; k++) {
        factors[k] =
            reducers->by_cost[FLINT_MIN(best[k] >> 32, (uint64_t)reducers->elements.length)];
        factors[k].shift += (int32_t)best[k];
    }
}

void reducers_find(Factor *factors, const Reducers *reducers, const ulong *keys, slong count,
                   slong degree)
{
    const slong limbs = packed_limbs(degree, reducers->bits);
    slong i = 0;
    for (; reducers->table && i + 4 <= count; i += 4) {
        if (limbs == 1)
            find_by_table(factors + i, reducers, keys + i, 4, 1, degree);
        else
            find_by_table(factors + i, reducers, keys + i * limbs, 4, limbs, degree);
    }
    for (; i < count; i++) {
        if (reducers->table)
            find_by_table(factors + i, reducers, keys + i * limbs, 1, limbs, degree);
        else
            factors[i] = find_by_links(reducers, keys + i * limbs, degree);
    }
}
