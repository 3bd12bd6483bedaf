/* The walks of an automaton that are paths, or words of a module: its product with the quiver,
 * started after the marker. */
#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/quotient/automaton.h"

enum { ANY_VERTEX = -1 };

/* A state of the product. Those with one state of the automaton form a list. */
typedef struct {
    int32_t state, vertex, next;
} Pair;

typedef struct {
    Pair *pairs;
    slong count, capacity;
    int32_t *first; /* for each state of the automaton, its list; 0 ends it */
} Product;

static int32_t add_pair(Product *product, Pair pair)
{
    RESERVE(Pair, product->pairs, product->capacity, product->count + 1);
    product->pairs[product->count] = pair;
    return (int32_t)product->count++;
}

static int32_t pair_of(Product *product, int32_t state, int32_t vertex)
{
    for (int32_t i = product->first[state]; i != 0; i = product->pairs[i].next)
        if (product->pairs[i].vertex == vertex)
            return i;
    return product->first[state] = add_pair(product, (Pair){state, vertex, product->first[state]});
}

static int32_t step_pair(Product *product, Pair from, Letter x, const Automaton *automaton)
{
    const FreeAlgebra *ring = automaton->ring;
    const Ends ends = ring->ends[x];
    const Ends read = ring->side == SIDE_LEFT ? (Ends){ends.target, ends.source} : ends;
    const int32_t state = automaton_step(automaton, from.state, x);
    if (state == NO_STATE || is_vertex(x, ring) || is_marker(x, ring) ||
        (from.vertex != ANY_VERTEX && from.vertex != read.source))
        return NO_STATE;
    /* A path begins with its vertex, which a truncated basis may not yet have taken into account.
     */
    if (from.vertex == ANY_VERTEX && ring->vertices > 0 &&
        automaton_step(automaton, from.state, read.source) == NO_STATE)
        return NO_STATE;
    return pair_of(product, state, read.target);
}

static void multiply(Automaton *restricted, const Automaton *automaton, int32_t start)
{
    const slong rank = automaton->ring->rank;
    Product product = {.first = NEW_ARRAY(int32_t, automaton->states)};
    add_pair(&product, (Pair){start, ANY_VERTEX, 0});
    slong capacity = 0;
    for (slong i = 0; i < product.count; i++) {
        RESERVE(int32_t, restricted->next, capacity, (i + 1) * rank);
        for (slong x = 0; x < rank; x++)
            restricted->next[i * rank + x] =
                step_pair(&product, product.pairs[i], (Letter)x, automaton);
    }
    restricted->states = product.count;
    flint_free(product.pairs);
    flint_free(product.first);
}

void automaton_restrict(Automaton *automaton)
{
    const FreeAlgebra *ring = automaton->ring;
    if (has_all_words(ring) || automaton->states == 0)
        return;
    const int32_t start =
        ring->side == SIDE_NONE ? 0 : automaton_step(automaton, 0, ring->rank - 1);
    Automaton restricted = {.ring = ring};
    if (ring->vertices > 0)
        restricted.vertices = NEW_ARRAY(Letter, ring->vertices);
    for (Letter v = 0; start != NO_STATE && v < ring->vertices; v++)
        if (automaton_step(automaton, start, v) != NO_STATE)
            restricted.vertices[restricted.vertex_count++] = v;
    if (start != NO_STATE && (ring->vertices == 0 || restricted.vertex_count > 0))
        multiply(&restricted, automaton, start);
    automaton_clear(automaton);
    *automaton = restricted;
}
