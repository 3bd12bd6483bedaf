/* Tor(F, F) is the homology of Anick's resolution tensored with F, which has the chains for a
 * basis. Its differential keeps the degree. */
#include "structure/infinite/betti/betti.h"

#include "gb/base/memory.h"
#include "gb/base/prose.h"
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/infinite/betti/anick.h"

#include <flint/fmpz_vec.h>

static bool is_monomial(const Groebner *basis)
{
    Poly element = {0};
    bool monomial = true;
    for (slong i = 0; monomial && i < groebner_size(basis); i++) {
        groebner_element(&element, basis, i);
        monomial = poly_length(&element) == 1;
    }
    poly_clear(&element);
    return monomial;
}

/* Whether each n-chain has degree n. */
static bool is_linear(const ChainGraph *graph)
{
    for (slong v = 1; v < graph->tails.length; v++)
        if (graph->degrees[v] != 1)
            return false;
    return true;
}

/* The highest degree with chains of two consecutive lengths. Above it the differential is 0. */
static slong last_mixed_degree(const Betti *betti, slong last)
{
    for (slong j = last; j > 0; j--)
        for (slong i = 1; i <= j; i++)
            if (!fmpz_is_zero(betti_number(betti, i, j)) &&
                !fmpz_is_zero(betti_number(betti, i - 1, j)))
                return j;
    return 0;
}

static void find_numbers(Betti *betti, const ChainGraph *graph, Multiplier *multiplier)
{
    const slong width = betti->width, last = width - 1;
    chain_graph_count(betti->numbers, graph, last, multiplier->budget);
    if (budget_exhausted(multiplier->budget))
        return;
    const slong mixed = is_monomial(multiplier->basis) ? 0 : last_mixed_degree(betti, last);
    slong *ranks = NEW_ARRAY(slong, (width + 1) * width);
    const slong reached = anick_ranks(ranks, width, graph, multiplier, mixed);
    betti->degree = reached < mixed ? reached : last;
    for (slong k = 0; k < width * width; k++)
        fmpz_sub_ui(betti->numbers + k, betti->numbers + k, (ulong)(ranks[k] + ranks[k + width]));
    flint_free(ranks);
}

slong betti_last_column(const Betti *betti)
{
    for (slong i = betti->degree; i > 0; i--)
        if (!_fmpz_vec_is_zero(betti_number(betti, i, 0), betti->degree + 1))
            return i;
    return 0;
}

/* For a complete basis. The global dimension is the largest n with Tor_n != 0, and a minimal
 * resolution ends at its first 0. */
static void find_global_dimension(Betti *betti, const ChainGraph *graph, const Groebner *basis)
{
    const slong n = betti_last_column(betti);
    if (basis_word_count(basis) > 1) {
        betti->global_dimension = GLOBAL_DIMENSION_INFINITE;
        betti->dimension_proof = "the algebra is local, finite-dimensional and not a field";
    } else if (is_linear(graph) || is_monomial(basis)) {
        const slong longest = chain_graph_longest(graph);
        betti->global_dimension = longest < 0 ? GLOBAL_DIMENSION_INFINITE : longest;
        betti->dimension_proof =
            longest < 0 ? "Anick's resolution is minimal here, and has chains of every length"
                        : "Anick's resolution is minimal here, and ends there";
    } else if (chain_graph_top_degree(graph, n + 1) <= betti->degree) {
        betti->global_dimension = n;
        betti->dimension_proof = "the next Tor is 0 in every degree that has a chain for it";
    }
}

static bool find_witness(Betti *betti)
{
    for (slong j = 1; j <= betti->degree; j++)
        for (slong i = 1; i < j; i++)
            if (!fmpz_is_zero(betti_number(betti, i, j))) {
                betti->witness[0] = i;
                betti->witness[1] = j;
                return true;
            }
    return false;
}

static void decide_koszul(Betti *betti, const ChainGraph *graph, bool complete)
{
    if (find_witness(betti)) {
        betti->koszul = ANSWER_NO;
        return;
    }
    bool all_known = complete && betti->global_dimension >= 0;
    for (slong n = 1; all_known && n <= betti->global_dimension; n++)
        all_known = chain_graph_top_degree(graph, n) <= betti->degree;
    if (complete && is_linear(graph))
        betti->koszul_proof = "its Gröbner basis is quadratic";
    else if (all_known)
        betti->koszul_proof = "the table is all of Tor, and is diagonal";
    if (betti->koszul_proof)
        betti->koszul = ANSWER_YES;
}

void betti_init(Betti *betti, Groebner *basis, slong degree, Budget *budget)
{
    const slong width = FLINT_MAX(0, FLINT_MIN(degree, basis_exact_degree(basis))) + 1;
    *betti = (Betti){.degree = -1,
                     .numbers = _fmpz_vec_init(width * width),
                     .width = width,
                     .koszul = ANSWER_UNDECIDED,
                     .global_dimension = GLOBAL_DIMENSION_UNKNOWN};
    Multiplier multiplier;
    multiplier_init(&multiplier, basis, budget);
    ChainGraph graph;
    chain_graph_init(&graph, &multiplier);
    find_numbers(betti, &graph, &multiplier);
    if (betti->degree >= 0) {
        if (basis_is_complete(basis))
            find_global_dimension(betti, &graph, basis);
        decide_koszul(betti, &graph, basis_is_complete(basis));
        betti->dual = quadratic_dual(basis, betti);
    }
    chain_graph_clear(&graph);
    multiplier_clear(&multiplier);
}

void betti_clear(Betti *betti)
{
    _fmpz_vec_clear(betti->numbers, betti->width * betti->width);
    if (betti->dual)
        presentation_clear(betti->dual);
    flint_free(betti->dual);
}
