#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "structure/series/read/expression.h"

#include <flint/fmpz_vec.h>

#include <string.h>

static Status read_with_n(SeriesExpression *expression, const char *text, Error *error)
{
    const Variable n = {"n", 3, 0, false};
    return series_expression_read(expression, text, (Place){"-", 1, 1}, (Variables){&n, 1}, error);
}

static void assert_starts_with(const char *text, const char *expected, bool rational)
{
    enum { TERMS = 7 };
    SeriesExpression expression;
    Error error;
    if (read_with_n(&expression, text, &error) != STATUS_OK)
        fail_msg("%s: %s", text, error.message);
    fmpz *terms = _fmpz_vec_init(TERMS);
    series_expand(terms, TERMS, &expression.series, NULL);
    Text start = {0};
    for (slong i = 0; i < TERMS; i++)
        text_printf(&start, "%s%ld", i ? " " : "", fmpz_get_si(terms + i));
    if (strcmp(start.bytes, expected) != 0 || expression.rational != rational)
        fail_msg("%s starts with %s", text, start.bytes);
    text_clear(&start);
    _fmpz_vec_clear(terms, TERMS);
    series_expression_clear(&expression);
}

static void rational_functions_in_many_spellings(void **state)
{
    (void)state;
    const char *const spellings[] = {"1/((1-x)^4 (1-x^2)^4)",
                                     "1/((1−t)⁴(1−t²)⁴)",
                                     "$\\frac{1}{(1-z)^4(1-z^2)^{4}}$.",
                                     "(1-q)^-4 * (1-q**2)**(-4)",
                                     "1/(1-x)^4/(1-x^2)^4",
                                     "2/(2(x-1)^8 (1+x)^<n+1>)",
                                     "x/(x(1-x)^{2n+2}(1+x)^binomial(4,1))",
                                     "prod_{k=1}^{n-1} 1/(1-x^k)^4"};
    for (slong i = 0; i < COUNT_OF(spellings); i++)
        assert_starts_with(spellings[i], "1 4 14 36 85 176 344", true);
    assert_starts_with("-x^2 + 1/2 x (4 + 2nx)", "0 2 2 0 0 0 0", true);
    assert_starts_with("0", "0 0 0 0 0 0 0", true);
}

static void infinite_products(void **state)
{
    (void)state;
    const char *const partitions[] = {"prod_{k>=1} 1/(1 - x^k)",
                                      "∏ 1/(1−x^k)",
                                      "\\prod_{j=1}^{\\infty} \\frac{1}{1-q^j}",
                                      "1/Product_{m>0} (1-t^m)",
                                      "1/(1 - x) * prod_{k≥2} (1-x^k)^-1",
                                      "prod_k (1+x^k) / prod_k (1-x^(2k))"};
    for (slong i = 0; i < COUNT_OF(partitions); i++)
        assert_starts_with(partitions[i], "1 1 2 3 5 7 11", false);
    assert_starts_with("prod_{k>=1} 1/(1-x^k)^k", "1 1 3 6 13 24 48", false);
    assert_starts_with("x * prod_{k>=1} (1 - x^k)^24", "0 1 -24 252 -1472 4830 -6048", false);
    assert_starts_with("prod_{k>=1} 1/(1-x^k)^(2^k)", "1 2 7 20 59 162 449", false);
}

static void bad_input_is_refused_with_its_place(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"", "-:1:1: expected a number"},
        {"1/(1-x", "-:1:3: this '(' is not closed"},
        {"1/(1-x)(1-x^2)", "-:1:8: this factor is ambiguous"},
        {"1/(1-x) + t", "-:1:11: a series has one variable"},
        {"1/(1-y)", "-:1:6: unknown name 'y'"},
        {"1/(x-x)", "-:1:7: division by zero"},
        {"1/(2-x)", "-:1:1: this is not a power series with integer"},
        {"1/x", "-:1:1: this is not a power series with integer"},
        {"(1-x)^(1/2)", "-:1:7: an exponent must be an integer"},
        {"x^2^3", "-:1:4: this is ambiguous"},
        {"1 2", "-:1:3: an operator is missing"},
        {"x^99999999999999999999", "-:1:22: the series is too large"},
        {"(1+x)^1000000", "-:1:13: the series is too large"},
        {"∏ (4-x)^(k^2)", "-:1:13: the series is too large"},
        {"∏ 1/(1-x)", "-:1:1: the factors of this product do not tend to 1"},
        {"∏ (1-x^k) y", "-:1:11: unknown name 'y'"},
    };
    for (slong i = 0; i < COUNT_OF(cases); i++) {
        SeriesExpression expression;
        Error error;
        assert_int_equal(read_with_n(&expression, cases[i][0], &error), STATUS_BAD_INPUT);
        if (strncmp(error.message, cases[i][1], strlen(cases[i][1])) != 0)
            fail_msg("%s: %s", cases[i][0], error.message);
        series_expression_clear(&expression);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(rational_functions_in_many_spellings),
                                       cmocka_unit_test(infinite_products),
                                       cmocka_unit_test(bad_input_is_refused_with_its_place)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
