/* Tor(F, F) is the homology of Anick's resolution tensored with F, which has the chains for a
 * basis. Its differential keeps the degree. Where a small algebra has very many chains, the
 * minimal resolution is the quicker way to that homology. */
#include "structure/infinite/betti/betti.h"

#include "gb/base/memory.h"
#include "gb/base/prose.h"
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/infinite/betti/anick.h"
#include "structure/infinite/betti/minimal.h"
#include "structure/linalg/matrix.h"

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

/* The highest degree in which the table has two consecutive i. It bounds the Betti numbers from
 * above, and differs from them by cancelling such pairs, so in the higher degrees it is right. */
static slong last_mixed_degree(const Betti *betti)
{
    for (slong j = betti->degree; j > 0; j--)
        for (slong i = 1; i <= j; i++)
            if (!fmpz_is_zero(betti_number(betti, i, j)) &&
                !fmpz_is_zero(betti_number(betti, i - 1, j)))
                return j;
    return 0;
}

/* Compares the chains of this degree with the least that the minimal resolution can have in it, by
 * the Euler characteristic. A chain costs several times more. */
static bool has_few_chains(const fmpz *chains, slong width, slong degree, Multiplier *multiplier)
{
    enum { COST_OF_CHAIN = 4 };
    fmpz *dimensions = _fmpz_vec_init(degree + 1), *sums = _fmpz_vec_init(3);
    fmpz *euler = sums, *anick = sums + 1, *minimal = sums + 2;
    automaton_count(dimensions, degree + 1, &multiplier->automaton, multiplier->budget);
    for (slong j = 0; j <= degree; j++) {
        fmpz_zero(euler);
        for (slong i = 0; i <= j; i++) {
            fmpz_sub(euler, chains + i * width + j, euler);
            fmpz_addmul_ui(anick, chains + i * width + j, j == degree ? COST_OF_CHAIN : 0);
        }
        fmpz_abs(euler, euler);
        fmpz_addmul(minimal, euler, dimensions + degree - j);
    }
    const bool few = fmpz_cmp(anick, minimal) <= 0;
    _fmpz_vec_clear(dimensions, degree + 1);
    _fmpz_vec_clear(sums, 3);
    return few;
}

/* Puts in the homology over the multiplier's field, as far as it can differ from the table. */
static void take_homology(Betti *betti, const fmpz *chains, const ChainGraph *graph,
                          Multiplier *multiplier)
{
    const slong width = betti->width, mixed = last_mixed_degree(betti);
    slong *found = NEW_ARRAY(slong, (width + 1) * width);
    const bool by_ranks = has_few_chains(chains, width, mixed, multiplier);
    const slong reached = by_ranks ? anick_ranks(found, width, graph, multiplier, mixed)
                                   : minimal_betti_numbers(found, width, multiplier, mixed);
    if (reached < mixed)
        betti->degree = reached;
    for (slong k = width; k < width * width; k++)
        if (k % width <= reached && by_ranks)
            fmpz_sub_ui(betti->numbers + k, chains + k, (ulong)(found[k] + found[k + width]));
        else if (k % width <= reached)
            fmpz_set_si(betti->numbers + k, found[k]);
    flint_free(found);
}

static bool has_image(const Groebner *basis, slong degree, const Field *prime)
{
    const WordList *leading = groebner_leading_words(basis);
    Poly element = {0};
    bool integral = true;
    for (slong i = 0; integral && i < leading->length &&
                      word_degree(word_list_get(leading, i), groebner_ring(basis)) <= degree;
         i++) {
        groebner_element(&element, basis, i);
        for (slong t = 0; t < poly_length(&element); t++)
            integral &=
                fmpz_fdiv_ui(fmpq_denref(element.coefficients + t), prime->characteristic) != 0;
    }
    poly_clear(&element);
    return integral;
}

/* Modulo a prime the chains are the same and the ranks can only fall. That bound is mostly exact,
 * and avoids the long coefficients of the differentials over Q. */
static void bound_modulo_prime(Betti *betti, const fmpz *chains, const ChainGraph *graph,
                               Groebner *basis, Budget *budget)
{
    GroundField prime = ground_field_after(FIRST_MODULUS, budget);
    while (!has_image(basis, betti->degree, &prime.field))
        prime = ground_field_after(prime.field.characteristic, budget);
    Multiplier multiplier;
    multiplier_init_modulo(&multiplier, basis, &prime.field, budget);
    take_homology(betti, chains, graph, &multiplier);
    multiplier_clear(&multiplier);
}

static void find_numbers(Betti *betti, const ChainGraph *graph, Multiplier *multiplier)
{
    const slong size = betti->width * betti->width;
    chain_graph_count(betti->numbers, graph, betti->width - 1, multiplier->budget);
    if (budget_exhausted(multiplier->budget))
        return;
    betti->degree = betti->width - 1;
    if (is_monomial(multiplier->basis))
        return;
    fmpz *chains = _fmpz_vec_init(size);
    _fmpz_vec_set(chains, betti->numbers, size);
    if (multiplier->field->characteristic == 0)
        bound_modulo_prime(betti, chains, graph, multiplier->basis, multiplier->budget);
    /* After a limit, what is left is the degrees before the first that needs the field itself. */
    while (budget_exhausted(multiplier->budget) && last_mixed_degree(betti) > 0)
        betti->degree = last_mixed_degree(betti) - 1;
    take_homology(betti, chains, graph, multiplier);
    _fmpz_vec_clear(chains, size);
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
