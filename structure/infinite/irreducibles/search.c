/* An attempt solves the equations of a random ansatz by backtracking. It eliminates an unknown
 * where an equation is linear in it, and otherwise gives one a value: a root, a small integer, or
 * the parameter. */
#include "structure/infinite/irreducibles/search.h"

#include "gb/base/memory.h"
#include "structure/infinite/irreducibles/ansatz.h"
#include "structure/infinite/irreducibles/checks.h"
#include "structure/linalg/polynomial.h"

enum { DEAD_ENDS = 12 }; /* after which an attempt is given up */

typedef struct {
    AnsatzSpace space;
    Finds *finds;
    slong dead_ends;
} Search;

void finds_clear(Finds *finds)
{
    representation_list_clear(&finds->isolated);
    representation_list_clear(&finds->family);
    word_list_clear(&finds->moving_trace);
}

static bool is_new(const Search *search, const Representation *candidate)
{
    const RepresentationList *known = &search->finds->isolated;
    for (slong i = 0; i < known->length; i++)
        if (!representations_differ(known->items + i, candidate, &search->space.scalars))
            return false;
    return known->length < MAX_FOUND;
}

/* For a solution with no unknowns. */
static void examine(Search *search, const Ansatz *ansatz)
{
    const GroundField *scalars = &search->space.scalars;
    Finds *finds = search->finds;
    Representation found;
    ansatz_representation(&found, ansatz, &search->space);
    const bool irreducible = representation_is_irreducible(&found, scalars);
    const bool family = representation_is_family(&found);
    if (irreducible && family && family_moves(&finds->moving_trace, &found, scalars))
        representation_list_add(&finds->family, found);
    else if (irreducible && !family && is_new(search, &found))
        representation_list_add(&finds->isolated, found);
    else
        representation_clear(&found);
}

static bool eliminate(Ansatz *ansatz, const AnsatzSpace *space)
{
    Poly value = {0}, best = {0};
    bool useful = true;
    for (Letter unknown = FIRST_UNKNOWN; useful && unknown; useful &= !stopped(&space->scalars)) {
        unknown = 0;
        for (slong e = 0; e < ansatz->equations.length; e++) {
            const Poly *equation = ansatz->equations.items + e;
            const Letter solved = unknown && poly_length(equation) > poly_length(&best)
                                      ? 0
                                      : unknowns_solve_linear(&value, equation, &space->unknowns);
            if (solved) {
                unknown = solved;
                poly_swap(&best, &value);
            }
        }
        useful = !unknown || ansatz_substitute(ansatz, space, unknown, &best);
    }
    poly_clear(&value);
    poly_clear(&best);
    return useful;
}

/* A random one of those that occur, or 0 if none does. */
static Letter some_unknown(const Poly *polys, slong count, Random *random)
{
    Letter chosen = 0;
    for (slong i = 0, seen = 0; i < count; i++)
        for (slong t = 0; t < poly_length(polys + i); t++) {
            const Word unknowns = monomial_unknowns(poly_word(polys + i, t));
            for (slong k = 0; k < unknowns.length; k++)
                if (random_below(random, ++seen) == 0)
                    chosen = unknowns.letters[k];
        }
    return chosen;
}

static bool has_parameter(const Ansatz *ansatz)
{
    for (slong k = 0; k < ansatz->entries.length; k++)
        for (slong t = 0; t < poly_length(ansatz->entries.items + k); t++)
            if (monomial_parameter_power(poly_word(ansatz->entries.items + k, t)) != 0)
                return true;
    return false;
}

/* Whether each term is a power of one letter. */
static bool is_univariate(const Poly *equation)
{
    const Letter unknown = poly_word(equation, 0).letters[0];
    for (slong t = 0; t < poly_length(equation); t++)
        if (monomial_power(poly_word(equation, t), unknown) != poly_word(equation, t).length)
            return false;
    return true;
}

/* The one that leaves the fewest choices, or NULL if all are 0. */
static const Poly *tightest_equation(const Ansatz *ansatz)
{
    const Poly *best = NULL;
    for (slong e = 0; e < ansatz->equations.length; e++) {
        const Poly *equation = ansatz->equations.items + e;
        if (poly_is_zero(equation))
            continue;
        if (is_univariate(equation))
            return equation;
        if (!best || poly_length(equation) < poly_length(best))
            best = equation;
    }
    return best;
}

static void add_value(PolyList *values, const fmpq_t scalar, Word monomial)
{
    Poly *value = poly_list_append(values);
    if (!fmpq_is_zero(scalar))
        poly_push(value, scalar, monomial);
}

static void add_roots(PolyList *values, const Poly *equation, const GroundField *scalars)
{
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    for (slong t = 0; t < poly_length(equation); t++)
        fmpq_poly_set_coeff_fmpq(polynomial, poly_word(equation, t).length,
                                 poly_coefficient(equation, t));
    Factors factors = polynomial_factors(polynomial, scalars);
    fmpq_t root;
    fmpq_init(root);
    for (slong i = 0; i < factors.count && fmpq_poly_degree(factors.items + i) == 1; i++) {
        fmpq_poly_get_coeff_fmpq(root, factors.items + i, 0);
        field_neg(root, root, &scalars->field);
        add_value(values, root, EMPTY_WORD);
    }
    fmpq_clear(root);
    factors_clear(&factors);
    fmpq_poly_clear(polynomial);
}

static void add_guesses(PolyList *values, Search *search, const Ansatz *ansatz)
{
    Random *random = &search->space.random;
    fmpq_t scalar;
    fmpq_init(scalar);
    const slong integers[] = {0, 1, random_between(random, -2, 2)};
    for (slong i = 0; i < COUNT_OF(integers); i++) {
        field_set_si(scalar, integers[i], &search->space.scalars.field);
        if (i < 2 || !(fmpq_is_zero(scalar) || fmpq_is_one(scalar)))
            add_value(values, scalar, EMPTY_WORD);
    }
    if (!has_parameter(ansatz) || random_below(random, 4) == 0)
        add_value(values, &(fmpq){1, 1}, (Word){&(Letter){PARAMETER}, 1});
    fmpq_clear(scalar);
}

/* Appends the values to try for the unknown that it returns, which is 0 if none is left. */
static Letter choose_branches(PolyList *values, Search *search, const Ansatz *ansatz)
{
    Random *random = &search->space.random;
    const Poly *equation = tightest_equation(ansatz);
    const Letter unknown =
        equation ? some_unknown(equation, 1, random)
                 : some_unknown(ansatz->entries.items, ansatz->entries.length, random);
    if (equation && is_univariate(equation))
        add_roots(values, equation, &search->space.scalars);
    else if (equation && poly_length(equation) == 1)
        poly_list_append(values);
    else if (unknown)
        add_guesses(values, search, ansatz);
    for (slong i = 1; i < values->length; i++)
        poly_swap(values->items + i, values->items + random_below(random, i + 1));
    return unknown;
}

static bool goes_on(const Search *search)
{
    return search->dead_ends < DEAD_ENDS && search->finds->family.length == 0 &&
           !stopped(&search->space.scalars);
}

static void explore(Search *search, Ansatz *ansatz)
{
    if (!eliminate(ansatz, &search->space)) {
        search->dead_ends++;
        return;
    }
    PolyList values = {0};
    const Letter unknown = choose_branches(&values, search, ansatz);
    if (!unknown)
        examine(search, ansatz);
    search->dead_ends += values.length == 0;
    for (slong i = 0; i < values.length && goes_on(search); i++) {
        Ansatz branch;
        ansatz_init_copy(&branch, ansatz);
        if (ansatz_substitute(&branch, &search->space, unknown, values.items + i))
            explore(search, &branch);
        else
            search->dead_ends++;
        ansatz_clear(&branch);
    }
    poly_list_clear(&values);
}

void search_representations(Finds *finds, const Presentation *presentation, slong dimension,
                            slong attempts, uint64_t seed, Budget *budget)
{
    const slong rank = presentation->ring.rank;
    if (rank == 0 || rank * dimension * dimension > MAX_UNKNOWNS)
        return;
    Search search = {.finds = finds};
    ansatz_space_init(&search.space, presentation, dimension, budget);
    search.space.random.state = seed;
    for (slong attempt = 0; attempt < attempts && goes_on(&search); attempt++) {
        Ansatz ansatz;
        if (ansatz_init(&ansatz, &search.space))
            explore(&search, &ansatz);
        ansatz_clear(&ansatz);
        search.dead_ends = 0;
    }
    ansatz_space_clear(&search.space);
}
