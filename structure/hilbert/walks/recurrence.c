/* Let F_s be the series of the walks from state s, so that F_s = 1 + Σ x^weight F_t over the edges
 * from s to t. Primes suggest a common denominator D. The coefficients u_n of the vector D·F obey
 * u_n[s] = D_n + Σ u_(n - weight)[t], so once they vanish for as many degrees in a row as the
 * largest weight, beyond the degree of D, they vanish for ever. That is checked over Z. */
#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/hilbert/walks/walks.h"
#include "structure/series/pade.h"

#include <flint/fmpz_vec.h>

enum { SPARE_TERMS = 8, PADE_COST = 4 };

typedef struct {
    int32_t target, weight;
} Edge;

/* Weights are in units of their greatest common divisor. */
typedef struct {
    slong states;
    slong *starts; /* the edges from s are those from starts[s] up to starts[s + 1] */
    Edge *edges;
    slong unit;
    slong window; /* one more than the largest weight */
} Graph;

static void graph_init(Graph *graph, const Automaton *automaton)
{
    const FreeAlgebra *ring = automaton->ring;
    *graph = (Graph){.states = automaton->states, .window = 2};
    for (slong letter = 0; letter < ring->rank; letter++)
        graph->unit = (slong)n_gcd((ulong)ring->weights[letter], (ulong)graph->unit);
    graph->unit = FLINT_MAX(graph->unit, 1);
    graph->starts = NEW_ARRAY(slong, graph->states + 1);
    slong count = 0, capacity = 0;
    for (slong state = 0; state < graph->states; state++) {
        for (slong letter = 0; letter < ring->rank; letter++) {
            const int32_t target = automaton_step(automaton, state, letter);
            if (target == NO_STATE)
                continue;
            const slong weight = ring->weights[letter] / graph->unit;
            RESERVE(Edge, graph->edges, capacity, count + 1);
            graph->edges[count++] = (Edge){target, (int32_t)weight};
            graph->window = FLINT_MAX(graph->window, weight + 1);
        }
        graph->starts[state + 1] = count;
    }
}

static void graph_clear(Graph *graph)
{
    flint_free(graph->starts);
    flint_free(graph->edges);
}

/* The last `window` vectors are kept in a ring. Sets where those of degree n - weight start. */
static void locate_vectors(slong *offsets, const Graph *graph, slong n)
{
    for (slong weight = 0; weight < graph->window; weight++)
        offsets[weight] = (n + graph->window - weight) % graph->window * graph->states;
}

/* The first terms of a random combination of the F_s, which has their common denominator. With
 * multipliers of 32 bits the sum stays within two words. */
static void combination_terms(nmod_poly_t terms, slong count, const Graph *graph, Budget *budget)
{
    const nmod_t mod = terms->mod;
    ulong *walks = NEW_ARRAY(ulong, graph->window * graph->states);
    slong *offsets = NEW_ARRAY(slong, graph->window);
    for (slong n = 0; n < count && !budget_exhausted(budget); n++) {
        locate_vectors(offsets, graph, n);
        ulong high = 0, low = 0;
        for (slong state = 0; state < graph->states; state++) {
            ulong sum = n == 0, product_high, product_low;
            for (slong e = graph->starts[state]; e < graph->starts[state + 1]; e++) {
                const Edge edge = graph->edges[e];
                sum = nmod_add(sum, walks[offsets[edge.weight] + edge.target], mod);
            }
            walks[offsets[0] + state] = sum;
            umul_ppmm(product_high, product_low, sum, mix_bits((ulong)state + 1) >> 32);
            add_ssaaaa(high, low, high, low, product_high, product_low);
        }
        nmod_poly_set_coeff_ui(terms, n, n_ll_mod_preinv(high, low, mod.n, mod.ninv));
    }
    flint_free(walks);
    flint_free(offsets);
}

static bool add_prime(Pade *pade, slong count, const Graph *graph, Budget *budget)
{
    nmod_poly_t terms;
    nmod_poly_init(terms, pade->prime);
    combination_terms(terms, count, graph, budget);
    const slong spare = FLINT_MAX(SPARE_TERMS + graph->window, count / 16);
    const bool found = pade_add(pade, terms, count, spare, budget);
    nmod_poly_clear(terms);
    return found;
}

/* Whether every D·F_s is a polynomial with at most `length` terms. Sets that of state 0. */
static bool clears_denominators(fmpz_poly_t numerator, const fmpz_poly_t denominator, slong length,
                                const Graph *graph, Budget *budget)
{
    fmpz *vectors = _fmpz_vec_init(graph->window * graph->states);
    slong *offsets = NEW_ARRAY(slong, graph->window);
    const slong end = FLINT_MAX(length, denominator->length) + graph->window - 1;
    bool clears = true;
    for (slong n = 0; n < end && clears; n++) {
        locate_vectors(offsets, graph, n);
        fmpz *vector = vectors + offsets[0];
        for (slong state = 0; state < graph->states; state++) {
            fmpz_poly_get_coeff_fmpz(vector + state, denominator, n);
            for (slong e = graph->starts[state]; e < graph->starts[state + 1]; e++) {
                const Edge edge = graph->edges[e];
                fmpz_add(vector + state, vector + state,
                         vectors + offsets[edge.weight] + edge.target);
            }
        }
        fmpz_poly_set_coeff_fmpz(numerator, n, vector);
        clears =
            (n < length || _fmpz_vec_is_zero(vector, graph->states)) && !budget_exhausted(budget);
    }
    _fmpz_vec_clear(vectors, graph->window * graph->states);
    flint_free(offsets);
    return clears;
}

static bool series_from_terms(Series *series, slong count, const Graph *graph, Budget *budget)
{
    Pade pade;
    fmpz_poly_t numerator;
    pade_init(&pade);
    fmpz_poly_init(numerator);
    bool found = add_prime(&pade, count, graph, budget);
    while (found && !pade_is_settled(&pade))
        found = add_prime(&pade, count, graph, budget);
    found = found &&
            clears_denominators(numerator, pade.denominator, pade.numerator_length, graph, budget);
    if (found) {
        series_set_fraction(series, numerator, pade.denominator);
        fmpz_poly_inflate(series->numerator, series->numerator, (ulong)graph->unit);
        fmpz_poly_inflate(series->denominator, series->denominator, (ulong)graph->unit);
    }
    fmpz_poly_clear(numerator);
    pade_clear(&pade);
    return found;
}

bool series_by_recurrence(Series *series, const Automaton *automaton, double effort, Budget *budget)
{
    Graph graph;
    graph_init(&graph, automaton);
    const double step = (double)(graph.starts[graph.states] + graph.states + graph.window);
    bool found = false;
    for (slong count = 4 * (SPARE_TERMS + graph.window); !found; count *= 2) {
        if (2.0 * (double)count * (step + PADE_COST * (double)count) > effort ||
            budget_exhausted(budget) ||
            !budget_allows(budget, (double)(graph.window * graph.states) * sizeof(ulong)))
            break;
        found = series_from_terms(series, count, &graph, budget);
    }
    graph_clear(&graph);
    return found;
}
