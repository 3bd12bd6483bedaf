/* Input past a limit is refused, and what users bring is not. */
#include <string.h>

#include "gb/base/memory.h"
#include "tests/support/check.h"
#include "tests/support/reading.h"

static void large_expansions_are_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"(a+b)^200", "in:2:12: this expands to more than the limit of 1000000 terms"},
        {"(a+b)^10 (a+b)^10", "in:2:21: this expands to more"},
        {"a^99999999999999", "in:2:12: the degree is above the limit"},
        {"a^100000", "Q; a b; a^100000."},
        {"a^100000 b", "in:2:21: the degree is above the limit"},
        {"((ab)^1000)^1000", "in:2:12: the degree is above"},
        {"(1+a)^100000", "in:2:12: expanding the input passes the limit"},
        {"9^9999999999 a", "in:2:12: this number is above the limit"},
        {"1e99999999999", "in:2:12: this number is above"},
        {"(10^9)! a", "in:2:12: this number is above"},
        {"binomial(10^9, 10^8)", "in:2:12: this number is above"},
        {"a^200\nweights: 10000, 1", "in:2:12: the weighted degree is above the limit"},
    };
    assert_described("generators: a, b\nrelations: ", rows, COUNT_OF(rows));
}

static void large_systems_are_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"operation: tetrad\nsystem: M(1000)",
         "in:2:9: M(1000) has dimension 1000000, above the limit of 10000 generators"},
        {"operation: tetrad\nsystem: M(20)",
         "in:2:9: the system has dimension 400, and its 400^4 relations pass the limit"},
        {"operation: lie\nsystem: M(10^30)", "in:2:11: a size is above the limit"},
        {"generators: x1..x99999999", "in:1:15: more generators than the limit of 10000"},
        {"operation: 2*abcdefghijklmopqrstuvwxyzAB\nsystem: M(1)",
         "in:1:14: the arity is above the limit of 26"},
        {"operation: abcdefghi\ngenerators: a\nproducts:",
         "in:3:10: the arity is above the limit of 8"},
    };
    assert_described("", rows, COUNT_OF(rows));
}

static void assert_repeated_is(const char *start, const char *repeated, slong count,
                               const char *expected)
{
    Text file = {0};
    text_append(&file, start);
    for (slong i = 0; i < count; i++)
        text_append(&file, repeated);
    const char *const rows[][2] = {{file.bytes, expected}};
    assert_described("generators: a\n", rows, 1);
    text_clear(&file);
}

static void endless_repetition_is_refused(void **state)
{
    (void)state;
    assert_repeated_is("relations:\n", "(", 1000000, "in:3:501: brackets are nested deeper");
    assert_repeated_is("relations:\n", "\\frac", 10000, "in:3:2501: brackets are nested deeper");
    assert_repeated_is("relations:\na", "^{2", 10000, "in:3:1501: brackets are nested deeper");
    assert_repeated_is("relations:\n", "-", 100000,
                       "in:3:100001: expected a number or a generator");
    assert_repeated_is("operation: lie\nmatrices: a = ", "[", 10000,
                       "in:3:517: brackets are nested");
    assert_repeated_is("", "relations: a\n", 2000, "in:1001:1: more sections than the limit");
    assert_repeated_is("", "a", 100, "in:2:1: this name is longer than the limit");
}

static void long_coefficients_are_accepted(void **state)
{
    (void)state;
    assert_repeated_is("field: GF(7)\nrelations: a - ", "999999", 100000, "GF(7); a; a.");
}

static void the_systems_that_users_bring_are_accepted(void **state)
{
    (void)state;
    static const struct {
        const char *operation, *system;
        slong relations;
    } cases[] = {{"jordan-0", "A(12,12)", 288L * 288 * 288},
                 {"tetrad", "M(4)", 65536},
                 {"tetrad", "Sym(12)", 78L * 78 * 78 * 78},
                 {"lie", "Skew(100)", 4950L * 4950}};
    for (slong i = 0; i < COUNT_OF(cases); i++) {
        Presentation presentation;
        Error error;
        assert_int_equal(presentation_read_system(&presentation, cases[i].system,
                                                  &(ReadOptions){.operation = cases[i].operation},
                                                  &error),
                         STATUS_OK);
        assert_int_equal(presentation_relation_count(&presentation), cases[i].relations);
        presentation_clear(&presentation);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(large_expansions_are_refused),
        cmocka_unit_test(large_systems_are_refused),
        cmocka_unit_test(endless_repetition_is_refused),
        cmocka_unit_test(long_coefficients_are_accepted),
        cmocka_unit_test(the_systems_that_users_bring_are_accepted),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
