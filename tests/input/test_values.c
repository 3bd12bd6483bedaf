/* Numbers, operations and polynomials, as options have them. */
#include <string.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/free/print.h"
#include "gb/syntax/suggest.h"
#include "tests/support/check.h"
#include "tests/support/reading.h"

static const Place OPTION = {"--x", 1, 1};

/* An expected message may stop early. The text is cleared. */
static void assert_outcome(Status status, Text *value, const Error *error, const char *expected)
{
    if (status != STATUS_OK)
        text_printf(value, "%.*s", (int)strlen(expected), error->message);
    assert_string_equal(text_string(value), expected);
    text_clear(value);
}

static void assert_number(const char *text, const char *expected)
{
    Text value = {0};
    Error error;
    fmpq_t number;
    fmpq_init(number);
    const Status status = rational_read(number, text, OPTION, N_IS_THREE, &error);
    if (status == STATUS_OK)
        text_append_fmpq(&value, number);
    assert_outcome(status, &value, &error, expected);
    fmpq_clear(number);
}

static void assert_operation(const char *text, const char *expected)
{
    Text name = {0};
    Error error;
    Operation operation;
    const Status status = operation_read(&operation, text, OPTION, N_IS_THREE, &error);
    if (status == STATUS_OK)
        text_append(&name, operation.name);
    assert_outcome(status, &name, &error, expected);
    operation_clear(&operation);
}

static void numbers_are_exact(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"(2n+1)² + 1", "50"},
        {"n(n+1)/2", "6"},
        {"-n^2", "-9"},
        {"2^n - 1/4", "31/4"},
        {"binomial(2n+2, n+1) − 1", "69"},
        {"\\binom{n+2}{3}", "10"},
        {"C(n, 5)", "0"},
        {"C(-2, n)", "-4"},
        {"C(n, -1)", "0"},
        {"(n+1)!/n!", "4"},
        {"factorial(25)", "15511210043330985984000000"},
        {"max(n, 5) min(n, 5)", "15"},
        {"<n+1>", "4"},
        {"0.10", "1/10"},
        {"k+1", "--x:1:1: unknown variable 'k'"},
        {"binomal(n,2)", "--x:1:1: unknown variable 'binomal'; did you mean 'binomial'?"},
        {"n!!", "--x:1:2: a factorial needs"},
        {"(-1)!", "--x:1:1: a factorial needs"},
        {"0^-1", "--x:1:1: division by zero"},
        {"1,5", "--x:1:2: expected an operator or the end"},
        {"", "--x:1:1: expected a number"},
    };
    for (slong i = 0; i < COUNT_OF(rows); i++)
        assert_number(rows[i][0], rows[i][1]);
}

static void operations_go_by_the_names_that_people_say(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"Jordan q=1/2", "jordan-half"},
        {"anti-Lie", "lie-half"},
        {"Jordan triple", "jordan-inf"},
        {"Lie triple system", "lie-inf"},
        {"anti-Jordan triple product", "anti-jordan-half"},
        {"anti-Jordan q = −1", "anti-jordan-minus1"},
        {"Lie $q = \\infty$", "lie-inf"},
        {"fourth family $q = \\frac12$", "fourth-half"},
        {"jordan(q=inf)", "jordan-inf"},
        {"Jordan (q = ∞)", "jordan-inf"},
        {"jordan-1", "jordan-1"},
        {"jordan -1", "jordan(q=-1)"},
        {"lie(q=2/n)", "lie(q=2/3)"},
        {"CYCLIC_SUM", "cyclic-sum"},
        {"weakly anti-commutative operation", "weakly-anticommutative"},
        {"Lie bracket", "lie"},
        {"anticommutator", "jordan"},
        {"Jordan tetrad", "tetrad"},
        {"jordna", "--x:1:1: unknown operation 'jordna'; did you mean 'jordan'?"},
        {"jordan-3", "--x:1:1: unknown operation 'jordan-3'; did you mean 'jordan(q=3)'?"},
        {"magic", "--x:1:1: unknown operation 'magic'"},
        {"jordan(q=1/0)", "--x:1:12: division by zero"},
        {"jordan(q=3", "--x:1:11: expected ')'"},
    };
    for (slong i = 0; i < COUNT_OF(rows); i++)
        assert_operation(rows[i][0], rows[i][1]);
}

static void formulas_are_multilinear(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"2abc-3bca+5cba", "2abc - 3bca + 5cba"},
        {"zyx + xyz", "abc + cba"},
        {"[[a,b],c]", "abc - bac - cab + cba"},
        {"\\tfrac12 (x_2x_{10} + n x_{10}x_2)", "1/2 ab + 3/2 ba"},
        {"[y, x] = yx - 2xy", "ab - 2ba"},
        {"ω(a, b) = ba", "ba"},
        {"cba", "cba"},
        {"aab", "--x:1:1: the operation is not multilinear: its term a^2b repeats a"},
        {"abc + ab", "--x:1:1: the operation is not multilinear: its term ab lacks c"},
        {"ab - ab", "--x:1:1: the operation is zero"},
        {"lmn + nml", "--x:1:1: a variable of the sweep may also be an argument"},
        {"2a", "--x:1:1: an operation needs at least two"},
        {"ab +", "--x:1:5: expected a number or a generator"},
    };
    for (slong i = 0; i < COUNT_OF(rows); i++)
        assert_operation(rows[i][0], rows[i][1]);
}

static void the_table_reads_as_its_formulas(void **state)
{
    (void)state;
    for (const NamedOperation *row = NAMED_OPERATIONS; row->name; row++) {
        Operation named, written;
        Error error;
        assert_int_equal(operation_read(&named, row->name, OPTION, NO_VARIABLES, &error),
                         STATUS_OK);
        assert_int_equal(operation_read(&written, row->formula, OPTION, NO_VARIABLES, &error),
                         STATUS_OK);
        assert_string_equal(named.name, row->name);
        assert_true(poly_equal(&named.formula, &written.formula));
        operation_clear(&named);
        operation_clear(&written);
    }
}

static void printed_polynomials_read_back(void **state)
{
    (void)state;
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        FreeAlgebra ring;
        free_algebra_init(&ring, field_of_characteristic(round % 2 ? 101 : 0));
        free_algebra_add_standard_generators(&ring, random_between(&random, 1, 50));
        Poly poly = {0};
        Poly read = {0};
        fmpq_t coefficient;
        fmpq_init(coefficient);
        for (int term = 0; term < round % 7; term++) {
            Letter letters[4];
            for (int i = 0; i < 4; i++)
                letters[i] = (Letter)random_below(&random, ring.rank);
            fmpq_set_si(coefficient, random_between(&random, -9, 9), random_between(&random, 1, 3));
            assert_true(field_from_rational(coefficient, coefficient, &ring.field));
            poly_push(&poly, coefficient, (Word){letters, random_between(&random, 0, 4)});
        }
        poly_normalise(&poly, &ring);
        Text text = {0};
        Error error;
        poly_print(&text, &poly, &ring, (Notation)(round % 3));
        assert_int_equal(poly_read(&read, text.bytes, OPTION, &ring, NO_VARIABLES, &error),
                         STATUS_OK);
        assert_true(poly_equal(&read, &poly));
        text_clear(&text);
        fmpq_clear(coefficient);
        poly_clear(&poly);
        poly_clear(&read);
        free_algebra_clear(&ring);
    }
}

static void suggestions_are_near(void **state)
{
    (void)state;
    static const char *const names[] = {"--field", "--format", "--for", "--max-degree"};
    static const char *const rows[][2] = {{"--feild", "--field"},
                                          {"--FORMAT", "--format"},
                                          {"--maxdegree", "--max-degree"},
                                          {"--max", "--max-degree"},
                                          {"--quiver", "none"}};
    for (slong i = 0; i < COUNT_OF(rows); i++) {
        Suggestion suggestion = {.typed = rows[i][0]};
        for (slong j = 0; j < COUNT_OF(names); j++)
            suggestion_consider(&suggestion, names[j]);
        assert_string_equal(suggestion.best ? suggestion.best : "none", rows[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_exact),
        cmocka_unit_test(operations_go_by_the_names_that_people_say),
        cmocka_unit_test(formulas_are_multilinear),
        cmocka_unit_test(the_table_reads_as_its_formulas),
        cmocka_unit_test(printed_polynomials_read_back),
        cmocka_unit_test(suggestions_are_near),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
