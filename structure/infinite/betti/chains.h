/* Anick's chains, as the walks in a graph. The one 0-chain is the word 1, and the 1-chains are the
 * normal letters. An (n+1)-chain is an n-chain with the tail s, followed by a normal word t such
 * that st ends in a leading word and has no other one as a factor. Its tail is t. So the 2-chains
 * are the leading words that are no letters. */
#pragma once

#include "structure/infinite/arithmetic/multiplier.h"

typedef struct {
    WordList tails; /* the vertices; walks start at vertex 0, the word 1 */
    slong *degrees; /* of each */
    slong *starts;  /* the edges from v are those from starts[v] up to starts[v + 1] */
    int32_t *targets;
} ChainGraph;

/* Has no meaning if the multiplier's budget ran out. */
void chain_graph_init(ChainGraph *graph, Multiplier *multiplier);
void chain_graph_clear(ChainGraph *graph);

/* Adds to counts[i * (last + 1) + j] the number of i-chains of degree j, for j <= last. */
void chain_graph_count(fmpz *counts, const ChainGraph *graph, slong last, Budget *budget);
/* The highest degree of an n-chain, or -1 if there is none. */
slong chain_graph_top_degree(const ChainGraph *graph, slong n);
/* The largest n with an n-chain, or -1 if there is no largest. */
slong chain_graph_longest(const ChainGraph *graph);
