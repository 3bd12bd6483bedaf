#include "structure/infinite/betti/chains.h"

#include "gb/base/memory.h"

#include <flint/fmpz_vec.h>

typedef struct {
    ChainGraph *graph;
    Multiplier *multiplier;
    int32_t *vertex_of; /* by the number of a normal word; 0 if it is no tail yet */
    slong vertex_of_capacity, edges, edge_capacity;
} GraphBuilder;

/* The tail must be normal. */
static void add_edge(GraphBuilder *builder, Word tail)
{
    ChainGraph *graph = builder->graph;
    const int32_t number = multiplier_number(builder->multiplier, tail);
    const slong known = builder->vertex_of_capacity;
    RESERVE(int32_t, builder->vertex_of, builder->vertex_of_capacity, number + 1);
    for (slong k = known; k < builder->vertex_of_capacity; k++)
        builder->vertex_of[k] = 0;
    if (builder->vertex_of[number] == 0) {
        builder->vertex_of[number] = (int32_t)graph->tails.length;
        word_list_push(&graph->tails, tail);
    }
    RESERVE(int32_t, graph->targets, builder->edge_capacity, builder->edges + 1);
    graph->targets[builder->edges++] = builder->vertex_of[number];
}

/* The state after a word, or NO_STATE. */
static int32_t walk(const Automaton *automaton, int32_t state, Word word)
{
    for (slong i = 0; i < word.length && state != NO_STATE; i++)
        state = automaton_step(automaton, state, word.letters[i]);
    return state;
}

static void add_edges_from(GraphBuilder *builder, slong vertex)
{
    const Automaton *automaton = &builder->multiplier->automaton;
    const WordList *leading = groebner_leading_words(builder->multiplier->basis);
    const int32_t state = walk(automaton, 0, word_list_get(&builder->graph->tails, vertex));
    for (slong i = 0; i < leading->length; i++) {
        const Word word = word_list_get(leading, i);
        for (slong shared = 1; shared < word.length; shared++) {
            const Word tail = word_list_get(&builder->graph->tails, vertex);
            if (shared <= tail.length &&
                word_equal(word_slice(tail, tail.length - shared, tail.length),
                           word_slice(word, 0, shared)) &&
                walk(automaton, state, word_slice(word, shared, word.length - 1)) != NO_STATE)
                add_edge(builder, word_slice(word, shared, word.length));
        }
    }
}

void chain_graph_init(ChainGraph *graph, Multiplier *multiplier)
{
    *graph = (ChainGraph){0};
    GraphBuilder builder = {graph, multiplier, NEW(int32_t), .vertex_of_capacity = 1};
    word_list_push(&graph->tails, EMPTY_WORD);
    for (slong x = 0; x < multiplier->ring->rank; x++)
        if (automaton_step(&multiplier->automaton, 0, x) != NO_STATE)
            add_edge(&builder, (Word){&(Letter){(Letter)x}, 1});
    slong capacity = 1;
    graph->starts = NEW(slong);
    for (slong v = 0; v < graph->tails.length; v++) {
        if (v > 0 && !budget_exhausted(multiplier->budget))
            add_edges_from(&builder, v);
        RESERVE(slong, graph->starts, capacity, v + 2);
        graph->starts[v + 1] = builder.edges;
    }
    graph->degrees = NEW_ARRAY(slong, graph->tails.length);
    for (slong v = 0; v < graph->tails.length; v++)
        graph->degrees[v] = word_degree(word_list_get(&graph->tails, v), multiplier->ring);
    flint_free(builder.vertex_of);
}

void chain_graph_clear(ChainGraph *graph)
{
    word_list_clear(&graph->tails);
    flint_free(graph->degrees);
    flint_free(graph->starts);
    flint_free(graph->targets);
}

void chain_graph_count(fmpz *counts, const ChainGraph *graph, slong last, Budget *budget)
{
    const slong width = last + 1, size = graph->tails.length * width;
    fmpz *walks = _fmpz_vec_init(size); /* of the length at hand, by their end and their degree */
    fmpz_one(walks);
    for (slong i = 0; i <= last && !budget_exhausted(budget); i++) {
        fmpz *longer = _fmpz_vec_init(size);
        for (slong k = 0; k < size; k++) {
            if (fmpz_is_zero(walks + k))
                continue;
            const slong v = k / width, j = k % width;
            fmpz_add(counts + i * width + j, counts + i * width + j, walks + k);
            for (slong e = graph->starts[v]; e < graph->starts[v + 1]; e++) {
                const slong target = graph->targets[e], degree = j + graph->degrees[target];
                if (degree <= last)
                    fmpz_add(longer + target * width + degree, longer + target * width + degree,
                             walks + k);
            }
        }
        _fmpz_vec_clear(walks, size);
        walks = longer;
    }
    _fmpz_vec_clear(walks, size);
}

slong chain_graph_top_degree(const ChainGraph *graph, slong n)
{
    const slong count = graph->tails.length;
    slong *top = NEW_ARRAY(slong, count); /* 1 + the highest degree of a walk that ends there */
    top[0] = 1;
    for (slong i = 0; i < n; i++) {
        slong *next = NEW_ARRAY(slong, count);
        for (slong v = 0; v < count; v++)
            for (slong e = graph->starts[v]; top[v] > 0 && e < graph->starts[v + 1]; e++) {
                const slong target = graph->targets[e];
                next[target] = FLINT_MAX(next[target], top[v] + graph->degrees[target]);
            }
        flint_free(top);
        top = next;
    }
    slong highest = 0;
    for (slong v = 0; v < count; v++)
        highest = FLINT_MAX(highest, top[v]);
    flint_free(top);
    return highest - 1;
}

/* A topological sort by levels. Every vertex can be reached, so it misses one only on a cycle. */
slong chain_graph_longest(const ChainGraph *graph)
{
    const slong count = graph->tails.length;
    slong *waiting = NEW_ARRAY(slong, count), *queue = NEW_ARRAY(slong, count);
    for (slong e = 0; e < graph->starts[count]; e++)
        waiting[graph->targets[e]]++;
    slong sorted = 1, levels = 0;
    for (slong head = 0; head < sorted; levels++)
        for (const slong end = sorted; head < end; head++)
            for (slong e = graph->starts[queue[head]]; e < graph->starts[queue[head] + 1]; e++)
                if (--waiting[graph->targets[e]] == 0)
                    queue[sorted++] = graph->targets[e];
    flint_free(waiting);
    flint_free(queue);
    return sorted == count ? levels - 1 : -1;
}
