/* Guessing: silent on noise, and right on sequences that are made from a known pattern. */
#include "tests/support/check.h"

#include "gb/base/random.h"
#include "structure/guess/guess.h"
#include "structure/series/read/expression.h"

#include <flint/fmpz_vec.h>

enum { LONGEST = 64, NOISE_CASES = 1000, PATTERN_CASES = 40, CHECKED = 100 };

static void guess(GuessList *list, const fmpz *terms, slong count)
{
    Budget budget;
    budget_init(&budget);
    guess_sequence(list, (Sequence){terms, 0, count}, &budget);
}

static void fill_with_noise(fmpz *terms, slong count, slong kind, Random *random)
{
    enum { DIGITS, LARGE, SIGNED, RISING, GROWING };
    for (slong i = 0; i < count; i++) {
        const slong before = i > 0 ? terms[i - 1] : 1;
        terms[i] = kind == DIGITS   ? random_between(random, 0, 9)
                   : kind == LARGE  ? random_between(random, 1, 1000000)
                   : kind == SIGNED ? random_between(random, -20, 20)
                   : kind == RISING ? before + random_between(random, 1, 10)
                                    : before + random_between(random, 1, before + 5);
    }
    if (random_below(random, 2))
        terms[0] = 1;
}

static void noise_gives_no_guess(void **state)
{
    (void)state;
    Random random = {2};
    fmpz terms[LONGEST];
    for (slong i = 0; i < NOISE_CASES; i++) {
        const slong count = random_between(&random, 12, 30);
        fill_with_noise(terms, count, i % 5, &random);
        GuessList list = {0};
        guess(&list, terms, count);
        assert_int_equal(list.length, 0);
        assert_true(list.more_terms > 0);
    }
}

static void read_terms(fmpz *terms, const char *text)
{
    SeriesExpression expression;
    Error error;
    if (series_expression_read(&expression, text, (Place){"test", 1, 1}, NO_VARIABLES, &error))
        fail_msg("%s: %s", text, error.message);
    series_expand(terms, CHECKED, &expression.series, NULL);
    series_expression_clear(&expression);
}

/* The guess from the first terms predicts the later ones, and so does its text when read back. */
static void assert_recovers(const char *text, slong count, GuessKind kind, const char *printed)
{
    fmpz *terms = _fmpz_vec_init(CHECKED), *predicted = _fmpz_vec_init(CHECKED);
    read_terms(terms, text);
    GuessList list = {0};
    guess(&list, terms, count);
    const Guess *found = guess_list_find(&list, kind);
    if (!found)
        fail_msg("no guess for %s", text);
    assert_true(guess_expand(predicted, CHECKED, found));
    assert_true(_fmpz_vec_equal(predicted, terms, CHECKED));
    Text guessed = {0};
    guess_print(&guessed, found, "a");
    if (printed)
        assert_string_equal(guessed.bytes, printed);
    read_terms(predicted, guessed.bytes);
    assert_true(_fmpz_vec_equal(predicted, terms, CHECKED));
    text_clear(&guessed);
    guess_list_clear(&list);
    _fmpz_vec_clear(terms, CHECKED);
    _fmpz_vec_clear(predicted, CHECKED);
}

static void append_random_polynomial(Text *text, slong degree, Random *random)
{
    for (slong i = 1; i <= degree; i++)
        text_printf(text, " %+ldx^%ld", (slong)random_between(random, -9, 9), i);
}

static void random_rational_series_are_recovered(void **state)
{
    (void)state;
    Random random = {3};
    for (slong i = 0; i < PATTERN_CASES; i++) {
        Text text = {0};
        text_printf(&text, "x^%ld (%ld", i % 3, i + 1);
        append_random_polynomial(&text, random_between(&random, 0, 8), &random);
        text_append(&text, ")/(1");
        append_random_polynomial(&text, random_between(&random, 0, 6), &random);
        text_append(&text, ")");
        assert_recovers(text.bytes, 30, GUESS_RATIONAL, NULL);
        text_clear(&text);
    }
}

static void products_are_recovered_as_they_are_written(void **state)
{
    (void)state;
    const char *const products[] = {
        "1/((1 - x)^4 (1 - x^2)^4)",
        "prod_{k>=1} 1/(1 - x^k)^k",
        "x * prod_{k>=1} (1 - x^k)^24",
        "prod_{k>=1} 1/((1 - x^(5k-4)) (1 - x^(5k-1)))",
        "prod_{k>=1} (1 - x^(2k))^(k + 1)/(1 - x^(2k-1))^(k(k + 1)/2)",
        "(1 - x)/(1 - x^3)^2 * prod_{k>=1} 1/(1 - x^k)",
        "prod_{k>=1} 1/(1 - x^k)^(e_k) where sum_{k>=1} e_k x^k = x/(1 - x - x^2)",
    };
    for (size_t i = 0; i < sizeof products / sizeof *products; i++)
        assert_recovers(products[i], 30, GUESS_PRODUCT, products[i]);
}

/* Whatever fits must fit every term: the last one may spoil it. */
static void a_wrong_last_term_leaves_no_guess(void **state)
{
    (void)state;
    fmpz *terms = _fmpz_vec_init(CHECKED);
    const char *const patterns[] = {"1/(1 - x - x^2)", "prod_{k>=1} 1/(1 - x^k)"};
    for (slong i = 0; i < 2; i++) {
        read_terms(terms, patterns[i]);
        fmpz_add_ui(terms + 39, terms + 39, 1);
        GuessList list = {0};
        guess(&list, terms, 40);
        assert_int_equal(list.length, 0);
    }
    _fmpz_vec_clear(terms, CHECKED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(noise_gives_no_guess),
                                       cmocka_unit_test(random_rational_series_are_recovered),
                                       cmocka_unit_test(products_are_recovered_as_they_are_written),
                                       cmocka_unit_test(a_wrong_last_term_leaves_no_guess)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
