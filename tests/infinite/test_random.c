/* Random presentations: against the engine's normal forms, a second resolution, the structure of
 * finite algebras, and a count of all matrices over GF(2) and GF(3). */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/infinite/betti/anick.h"
#include "structure/infinite/betti/minimal.h"
#include "structure/infinite/center/center.h"
#include "structure/infinite/irreducibles/consequences.h"
#include "structure/infinite/irreducibles/irreducibles.h"
#include "tests/gb/random_presentation.h"
#include "tests/support/reading.h"

#include <flint/fmpz_vec.h>

enum { BOUND = 9, LARGEST = 60, SIZE = 3, SECONDS = 600 };

static const ulong CHARACTERISTICS[] = {0, 2, 3, 7};

static Budget unlimited(void)
{
    return (Budget){.threads = 1};
}

static FactorAlgebra *random_algebra(ulong characteristic, Random *random, Budget *budget)
{
    FactorAlgebra *algebra = NEW(FactorAlgebra);
    const RandomShape shape = {characteristic, .weighted = random_below(random, 5) == 0};
    random_presentation(&algebra->presentation, &shape, random);
    factor_algebra_complete(algebra, characteristic ? BOUND : BOUND - 3, 0, budget);
    return algebra;
}

static void products_are_the_normal_forms(void **state)
{
    (void)state;
    Random random = {1};
    Budget budget = unlimited();
    slong compared = 0;
    for (slong i = 0; i < 120; i++) {
        FactorAlgebra *algebra = random_algebra(CHARACTERISTICS[i % 4], &random, &budget);
        const FreeAlgebra *ring = &algebra->presentation.ring;
        if (basis_is_complete(algebra->basis) && !basis_is_unit(algebra->basis)) {
            Multiplier multiplier;
            multiplier_init(&multiplier, algebra->basis, &budget);
            Poly poly = {0}, ours = {0}, theirs = {0};
            random_poly(&poly, 7, ring->rank, &(RandomShape){0}, ring, &random);
            SparseVector element = multiplier_of_poly(&multiplier, &poly);
            multiplier_poly(&ours, &multiplier, &element);
            assert_true(groebner_reduce(&theirs, algebra->basis, &poly, &budget));
            assert_true(poly_equal(&ours, &theirs));
            compared += !poly_is_zero(&ours);
            sparse_vector_clear(&element);
            poly_clear(&poly);
            poly_clear(&ours);
            poly_clear(&theirs);
            multiplier_clear(&multiplier);
        }
        factor_algebra_free(algebra);
    }
    assert_true(compared > 30);
}

/* Returns the sum of the ranks in Anick's resolution. */
static slong assert_same_homology(Multiplier *multiplier)
{
    enum { LAST = 6, WIDTH = LAST + 1, ENTRIES = WIDTH * WIDTH };
    slong ranks[ENTRIES + WIDTH] = {0}, numbers[ENTRIES] = {1}, sum = 0;
    fmpz *chains = _fmpz_vec_init(ENTRIES);
    ChainGraph graph;
    chain_graph_init(&graph, multiplier);
    chain_graph_count(chains, &graph, LAST, multiplier->budget);
    assert_int_equal(anick_ranks(ranks, WIDTH, &graph, multiplier, LAST), LAST);
    assert_int_equal(minimal_betti_numbers(numbers, WIDTH, multiplier, LAST), LAST);
    for (slong k = 0; k < ENTRIES; k++) {
        assert_int_equal(fmpz_get_si(chains + k) - ranks[k] - ranks[k + WIDTH], numbers[k]);
        sum += ranks[k];
    }
    chain_graph_clear(&graph);
    _fmpz_vec_clear(chains, ENTRIES);
    return sum;
}

static void both_resolutions_have_one_homology(void **state)
{
    (void)state;
    Random random = {4};
    Budget budget = unlimited();
    slong not_minimal = 0;
    for (slong i = 0; i < 200; i++) {
        FactorAlgebra *algebra = NEW(FactorAlgebra);
        const RandomShape shape = {CHARACTERISTICS[i % 4], true, .weighted = i % 5 == 0};
        random_presentation(&algebra->presentation, &shape, &random);
        factor_algebra_complete(algebra, 6, 0, &budget);
        Multiplier multiplier;
        multiplier_init(&multiplier, algebra->basis, &budget);
        not_minimal += assert_same_homology(&multiplier) > 0;
        multiplier_clear(&multiplier);
        factor_algebra_free(algebra);
    }
    assert_true(not_minimal > 50);
}

typedef struct {
    slong center, of_degree[SIZE + 1];
} Counts;

static Counts counts_of(const Groebner *basis, Budget *budget)
{
    Counts counts = {0};
    if (basis_is_unit(basis))
        return counts;
    Algebra algebra;
    Structure structure;
    Error error;
    assert_true(algebra_init(&algebra, basis, budget));
    assert_int_equal(structure_init(&structure, &algebra, PART_CENTER, budget, &error), STATUS_OK);
    counts.center = structure.center_dimension;
    for (slong i = 0; i < structure.component_count; i++)
        if (structure.components[i].degree <= SIZE)
            counts.of_degree[structure.components[i].degree] +=
                structure.components[i].center_degree;
    structure_clear(&structure);
    algebra_clear(&algebra);
    return counts;
}

/* Returns whether the quotient is proper. */
static bool assert_nothing_is_lost(Groebner *basis, const Counts *counts, slong d, Budget *budget)
{
    FactorAlgebra *quotient = factor_algebra_of(basis);
    Multiplier multiplier;
    multiplier_init(&multiplier, basis, budget);
    add_spectral_relations(&quotient->presentation.relations, &multiplier, d);
    add_cancellations(&quotient->presentation.relations, &multiplier, d);
    add_matrix_identities(&quotient->presentation.relations, &multiplier, d, 1);
    multiplier_clear(&multiplier);
    assert_true(factor_algebra_complete(quotient, -1, 0, budget));
    assert_int_equal(counts_of(quotient->basis, budget).of_degree[d], counts->of_degree[d]);
    const bool proper = basis_word_count(quotient->basis) < basis_word_count(basis);
    factor_algebra_free(quotient);
    return proper;
}

static slong assert_agrees_with_structure(Groebner *basis, Budget *budget)
{
    const Counts counts = counts_of(basis, budget);
    Center center;
    center_init(&center, basis, &(CenterOptions){.degree = 2 * basis_word_count(basis)}, budget);
    slong dimension = 0, proper = 0;
    for (slong degree = 0; degree <= center.degree; degree++)
        dimension += center.dimensions[degree];
    assert_int_equal(dimension, counts.center);
    center_clear(&center);
    Irreducibles found;
    Error error;
    assert_int_equal(
        irreducibles_init(&found, basis,
                          &(IrreduciblesOptions){.dimension = SIZE, .seconds = SECONDS}, budget,
                          &error),
        STATUS_OK);
    for (slong d = 1; d <= SIZE; d++) {
        assert_int_equal(found.items[d - 1].count, counts.of_degree[d]);
        proper += assert_nothing_is_lost(basis, &counts, d, budget) && counts.of_degree[d] > 0;
    }
    irreducibles_clear(&found);
    return proper;
}

static void finite_algebras_agree_with_their_structure(void **state)
{
    (void)state;
    static const char *const RICH[] = {
        "generators: s, t\nrelations: s^2 = t^3 = (st)^4 = 1",
        "generators: f, h, e\nrelations: [h,e] = 2e, [h,f] = -2f, [e,f] = h, e^4",
        "field: GF(3)\ngenerators: f h e\nrelations: [h,e]=2e, [h,f]=f, [e,f]=h, e^3, f^3, h^3=h",
        "field: GF(3)\ngenerators: x, d\nrelations: [d,x] = 1, x^3 = 1, d^6 = d^3",
        "field: GF(7)\ngenerators: x, y\nrelations: xy = 2yx, x^3 = 1, y^4 = y"};
    Random random = {2};
    Budget budget = unlimited();
    slong proper = 0;
    for (slong i = 0; i < COUNT_OF(RICH); i++) {
        FactorAlgebra *algebra = NEW(FactorAlgebra);
        read_presentation(&algebra->presentation, RICH[i]);
        assert_true(factor_algebra_complete(algebra, -1, 0, &budget));
        proper += assert_agrees_with_structure(algebra->basis, &budget);
        factor_algebra_free(algebra);
    }
    for (slong i = 0; i < 400; i++) {
        FactorAlgebra *algebra = random_algebra(CHARACTERISTICS[i % 4], &random, &budget);
        const slong size = basis_word_count(algebra->basis);
        if (basis_is_complete(algebra->basis) && size > 0 && size <= LARGEST)
            proper += assert_agrees_with_structure(algebra->basis, &budget);
        factor_algebra_free(algebra);
    }
    assert_true(proper > 15);
}

typedef struct {
    int entries[SIZE * SIZE];
} Small;

/* All pairs of d × d matrices over GF(p). */
typedef struct {
    int d, p;
    Small generators[2];
} Trial;

static Small small_product(const Small *a, const Small *b, const Trial *trial)
{
    const int d = trial->d;
    Small product = {0};
    for (int k = 0; k < d * d; k++) {
        for (int m = 0; m < d; m++)
            product.entries[k] += a->entries[k - k % d + m] * b->entries[m * d + k % d];
        product.entries[k] %= trial->p;
    }
    return product;
}

static Small small_word(Word word, const Trial *trial)
{
    Small product = {0};
    for (int k = 0; k < trial->d * trial->d; k += trial->d + 1)
        product.entries[k] = 1;
    for (slong i = 0; i < word.length; i++)
        product = small_product(&product, trial->generators + word.letters[i], trial);
    return product;
}

static void small_add(Small *sum, int scalar, const Small *term, const Trial *trial)
{
    for (int k = 0; k < SIZE * SIZE; k++)
        sum->entries[k] = (sum->entries[k] + scalar * term->entries[k]) % trial->p;
}

static bool satisfies(const Trial *trial, const PolyList *relations)
{
    for (slong r = 0; r < relations->length; r++) {
        const Poly *relation = relations->items + r;
        Small sum = {0};
        for (slong t = 0; t < poly_length(relation); t++) {
            const Small term = small_word(poly_word(relation, t), trial);
            small_add(&sum, (int)*fmpq_numref(poly_coefficient(relation, t)), &term, trial);
        }
        if (memcmp(&sum, &(Small){0}, sizeof sum) != 0)
            return false;
    }
    return true;
}

/* A pivot is its own inverse in both fields. */
static bool generates_all(const Trial *trial)
{
    Small basis[SIZE * SIZE] = {small_word(EMPTY_WORD, trial)};
    int pivots[SIZE * SIZE] = {0}, count = 1;
    for (int i = 0; i < 2 * count; i++) {
        Small next = small_product(basis + i / 2, trial->generators + i % 2, trial);
        for (int j = 0; j < count; j++)
            small_add(&next, (trial->p - 1) * next.entries[pivots[j]] * basis[j].entries[pivots[j]],
                      basis + j, trial);
        int pivot = 0;
        while (pivot < SIZE * SIZE && next.entries[pivot] == 0)
            pivot++;
        if (pivot < SIZE * SIZE) {
            basis[count] = next;
            pivots[count++] = pivot;
        }
    }
    return count == trial->d * trial->d;
}

/* The absolutely irreducible ones over GF(p): each class is a free orbit of PGL_d. */
static slong brute_force(const PolyList *relations, int d, int p)
{
    Trial trial = {.d = d, .p = p};
    slong solutions = 0, group = 1;
    const ulong trials = n_pow(p, 2UL * d * d);
    for (ulong code = 0; code < trials; code++) {
        ulong digits = code;
        for (int k = 0; k < 2 * d * d; k++, digits /= p)
            trial.generators[k % 2].entries[k / 2] = (int)(digits % p);
        solutions += satisfies(&trial, relations) && generates_all(&trial);
    }
    for (int i = 0; i < d; i++)
        group *= (slong)(n_pow(p, d) - n_pow(p, i));
    assert_int_equal(solutions * (p - 1) % group, 0);
    return solutions * (p - 1) / group;
}

typedef struct {
    slong empty, finite, infinite;
} Tally;

static void assert_counts(Tally *tally, const FactorAlgebra *algebra, slong size, Budget *budget)
{
    Irreducibles found;
    Error error;
    assert_int_equal(
        irreducibles_init(&found, algebra->basis,
                          &(IrreduciblesOptions){.dimension = size, .seconds = SECONDS}, budget,
                          &error),
        STATUS_OK);
    for (int d = 1; d <= size; d++) {
        const IrreduciblesOfDimension *answer = found.items + d - 1;
        const slong expected = brute_force(&algebra->presentation.relations, d,
                                           (int)algebra->presentation.ring.field.characteristic);
        slong rational = 0;
        for (slong i = 0; i < answer->finds.isolated.length; i++)
            rational += answer->finds.isolated.items[i].conjugates == 1;
        assert_true(answer->count >= 0 ? rational == expected : rational <= expected);
        tally->empty += answer->count == 0;
        tally->finite += answer->count > 0 && d > 1;
        tally->infinite += answer->count == COUNT_INFINITE;
    }
    irreducibles_clear(&found);
}

static void infinite_algebras_agree_with_brute_force(void **state)
{
    (void)state;
    static const char *const TRIPLE_SYSTEMS[] = {
        "field: GF(2)\ngenerators: a, b\nrelations: a^3, b^3, aab + aba + baa = a, bba + bab + abb "
        "= b",
        "field: GF(3)\ngenerators: a, b\nrelations: a^3, b^3, aab + aba + baa = a, bba + bab + abb "
        "= b",
        "field: GF(3)\ngenerators: a, b\nrelations: [[a,b],a] = 2a, [[a,b],b] = -2b",
        "field: GF(2)\ngenerators: a, b\nrelations: aba = a, bab = b, a^3, b^3"};
    Random random = {3};
    Budget budget = unlimited();
    Tally tally = {0};
    for (slong i = 0; i < COUNT_OF(TRIPLE_SYSTEMS); i++) {
        FactorAlgebra *algebra = NEW(FactorAlgebra);
        read_presentation(&algebra->presentation, TRIPLE_SYSTEMS[i]);
        factor_algebra_complete(algebra, BOUND, 0, &budget);
        assert_counts(&tally, algebra, 2, &budget);
        factor_algebra_free(algebra);
    }
    for (slong taken = 0; taken < 100;) {
        FactorAlgebra *algebra = random_algebra(2 + taken % 2, &random, &budget);
        if (algebra->presentation.ring.rank == 2 && basis_word_count(algebra->basis) < 0)
            assert_counts(&tally, algebra, taken++ % 20 == 0 ? 3 : 2, &budget);
        factor_algebra_free(algebra);
    }
    assert_true(tally.empty > 20 && tally.finite > 2 && tally.infinite > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(products_are_the_normal_forms),
                                       cmocka_unit_test(both_resolutions_have_one_homology),
                                       cmocka_unit_test(finite_algebras_agree_with_their_structure),
                                       cmocka_unit_test(infinite_algebras_agree_with_brute_force)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
