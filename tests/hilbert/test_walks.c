/* The series of monomial algebras, against counted words and against theory. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/hilbert/growth.h"
#include "structure/hilbert/walks/walks.h"
#include "structure/series/formula.h"
#include "structure/series/read/expression.h"

#include <flint/fmpz_vec.h>

#include <math.h>
#include <stdlib.h>

enum { CASES = 300, TERMS = 150 };
static const double EFFORT = 1e9;

typedef struct {
    FreeAlgebra ring;
    WordList words;
    Automaton automaton;
    Series series;
    Budget budget;
} Monomial;

static void monomial_init(Monomial *algebra, slong rank)
{
    *algebra = (Monomial){0};
    free_algebra_init(&algebra->ring, field_of_characteristic(0));
    free_algebra_add_standard_generators(&algebra->ring, rank);
    series_init(&algebra->series);
    budget_init(&algebra->budget);
}

static void monomial_solve(Monomial *algebra)
{
    automaton_init(&algebra->automaton, &algebra->words, &algebra->ring);
    assert_true(series_of_automaton(&algebra->series, &algebra->automaton, &algebra->words,
                                    &algebra->budget));
}

static void monomial_clear(Monomial *algebra)
{
    series_clear(&algebra->series);
    automaton_clear(&algebra->automaton);
    word_list_clear(&algebra->words);
    free_algebra_clear(&algebra->ring);
}

static void monomial_init_random(Monomial *algebra, Random *random)
{
    const slong rank = random_between(random, 2, 3), heaviest = random_between(random, 1, 3);
    monomial_init(algebra, rank);
    for (slong i = 0; i < rank; i++)
        algebra->ring.weights[i] = random_between(random, 1, heaviest);
    for (slong tries = random_between(random, 0, 12); tries > 0; tries--) {
        Letter letters[5];
        const Word word = {letters, random_between(random, 2, COUNT_OF(letters))};
        for (slong i = 0; i < word.length; i++)
            letters[i] = (Letter)random_below(random, (uint64_t)rank);
        bool related = false;
        for (slong i = 0; i < algebra->words.length; i++) {
            const Word other = word_list_get(&algebra->words, i);
            related |= word_find(word, other) >= 0 || word_find(other, word) >= 0;
        }
        if (!related)
            word_list_push(&algebra->words, word);
    }
    monomial_solve(algebra);
}

static void assert_series_is(const Series *series, const char *text)
{
    SeriesExpression expected;
    Error error;
    if (series_expression_read(&expected, text, (Place){"test", 1, 1}, NO_VARIABLES, &error))
        fail_msg("%s: %s", text, error.message);
    assert_true(series_equal(series, &expected.series));
    series_expression_clear(&expected);
}

static void check_methods(Monomial *algebra)
{
    Series other;
    series_init(&other);
    assert_true(series_by_states(&other, &algebra->automaton, EFFORT, &algebra->budget));
    assert_true(series_equal(&other, &algebra->series));
    assert_true(
        series_by_clusters(&other, &algebra->words, &algebra->ring, EFFORT, &algebra->budget));
    assert_true(series_equal(&other, &algebra->series));
    series_clear(&other);
}

static void check_formula(const Series *series, const fmpz *counts)
{
    Formula formula = {0};
    assert_true(formula_of_series(&formula, series, SHORT_PERIOD));
    fmpq_t sum, value;
    fmpq_init(sum);
    fmpq_init(value);
    for (fmpz n = FLINT_MAX(formula.from - 1, 0); n < TERMS; n++) {
        fmpq_zero(sum);
        for (const QuasiPolynomial *wave = formula.waves; wave < formula.waves + formula.wave_count;
             wave++) {
            fmpq_poly_evaluate_fmpz(value, wave->cases + n % wave->period, &n);
            fmpq_add(sum, sum, value);
        }
        assert_int_equal(fmpq_cmp_fmpz(sum, counts + n) == 0, n >= formula.from);
    }
    fmpq_clear(sum);
    fmpq_clear(value);
    formula_clear(&formula);
}

/* The poles of the series and the cycles of the automaton are independent witnesses. */
static GrowthKind check_growth(Monomial *algebra)
{
    Growth poles, cycles;
    growth_init(&poles);
    growth_init(&cycles);
    growth_of_series(&poles, &algebra->series, &algebra->budget);
    growth_of_automaton(&cycles, &algebra->automaton, &algebra->budget);
    const GrowthKind kind = poles.kind;
    assert_int_equal(kind, cycles.kind);
    assert_int_equal(poles.gk_dimension, cycles.gk_dimension);
    if (kind == GROWTH_EXPONENTIAL) {
        assert_string_equal(text_string(&poles.radius), "1e-19");
        const double radius = strtod(text_string(&cycles.radius), NULL);
        assert_true(radius > 0 && radius < 1e-6);
        assert_true(fabs(strtod(poles.rate.bytes, NULL) - strtod(cycles.rate.bytes, NULL)) <=
                    radius + 1e-15);
    }
    growth_clear(&poles);
    growth_clear(&cycles);
    return kind;
}

static void random_algebras_agree_with_their_counts(void **state)
{
    (void)state;
    Random random = {1};
    fmpz *counts = _fmpz_vec_init(TERMS), *terms = _fmpz_vec_init(TERMS);
    slong kinds[GROWTH_EXPONENTIAL + 1] = {0};
    for (slong i = 0; i < CASES; i++) {
        Monomial algebra;
        monomial_init_random(&algebra, &random);
        automaton_count(counts, TERMS, &algebra.automaton, &algebra.budget);
        series_expand(terms, TERMS, &algebra.series, NULL);
        assert_true(_fmpz_vec_equal(terms, counts, TERMS));
        check_methods(&algebra);
        const GrowthKind kind = check_growth(&algebra);
        kinds[kind]++;
        if (kind == GROWTH_POLYNOMIAL)
            check_formula(&algebra.series, counts);
        Text text = {0};
        series_print(&text, &algebra.series);
        assert_series_is(&algebra.series, text.bytes);
        text_clear(&text);
        monomial_clear(&algebra);
    }
    assert_true(kinds[GROWTH_FINITE] && kinds[GROWTH_POLYNOMIAL] && kinds[GROWTH_EXPONENTIAL]);
    _fmpz_vec_clear(counts, TERMS);
    _fmpz_vec_clear(terms, TERMS);
}

static void assert_prints_as(const Series *series, const char *expected)
{
    Text text = {0};
    series_print(&text, series);
    assert_string_equal(text.bytes, expected);
    text_clear(&text);
}

static void polynomial_ring_with_large_weights(void **state)
{
    (void)state;
    Monomial algebra;
    monomial_init(&algebra, 3);
    algebra.ring.weights[1] = 997;
    algebra.ring.weights[2] = 10000;
    for (Letter high = 1; high < 3; high++)
        for (Letter low = 0; low < high; low++)
            word_list_push(&algebra.words, (Word){(Letter[]){high, low}, 2});
    monomial_solve(&algebra);
    assert_prints_as(&algebra.series, "1/((1 - x) (1 - x^997) (1 - x^10000))");
    monomial_clear(&algebra);
}

/* A word with no border takes one term from the denominator. */
static void one_long_word(void **state)
{
    (void)state;
    enum { LENGTH = 20000 };
    Monomial algebra;
    monomial_init(&algebra, 2);
    Letter *letters = NEW_ARRAY(Letter, LENGTH);
    letters[0] = 1;
    word_list_push(&algebra.words, (Word){letters, LENGTH});
    monomial_solve(&algebra);
    assert_series_is(&algebra.series, "1/(1 - 2x + x^20000)");
    flint_free(letters);
    monomial_clear(&algebra);
}

/* With c w c forbidden for every word w of length 16 in a and b, a normal word is a sequence of
 * blocks in a and b, separated by c, of which no inner one has length 16. */
static void many_states_and_a_low_degree(void **state)
{
    (void)state;
    enum { INNER = 16 };
    Monomial algebra;
    monomial_init(&algebra, 3);
    Letter letters[INNER + 2] = {[0] = 2, [INNER + 1] = 2};
    for (slong bits = 0; bits < 1 << INNER; bits++) {
        for (slong i = 0; i < INNER; i++)
            letters[i + 1] = bits >> i & 1;
        word_list_push(&algebra.words, (Word){letters, INNER + 2});
    }
    monomial_solve(&algebra);
    assert_true(algebra.automaton.states > 100000);
    assert_series_is(&algebra.series, "1/(1-2x) + x/((1-2x)^2 (1 - x (1/(1-2x) - (2x)^16)))");
    monomial_clear(&algebra);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_algebras_agree_with_their_counts),
                                       cmocka_unit_test(polynomial_ring_with_large_weights),
                                       cmocka_unit_test(one_long_word),
                                       cmocka_unit_test(many_states_and_a_low_degree)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
