#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "gb/base/prose.h"
#include "gb/base/random.h"
#include "structure/sweep/patterns/pattern.h"

/* The patterns in the values of an expression, or of random numbers if there is none. */
static void find(PatternList *list, const char *ranges_text, const char *expression, Random *random)
{
    Ranges ranges;
    Error error;
    assert_int_equal(ranges_read(&ranges, NULL, ranges_text, &error), STATUS_OK);
    Observation *observations = NEW_ARRAY(Observation, ranges.point_count);
    fmpz_t value;
    fmpz_init(value);
    for (slong i = 0; i < ranges.point_count; i++) {
        if (expression)
            assert_int_equal(
                integer_read(value, expression, (Place){0}, ranges_point(&ranges, i), &error),
                STATUS_OK);
        else
            fmpz_add_ui(value, value, 1 + random_below(random, 1000));
        observations[i].known = true;
        shaped_add(observations[i].ways, value);
    }
    patterns_find(list, observations, &ranges);
    for (slong i = 0; i < ranges.point_count; i++)
        observation_clear(observations + i);
    fmpz_clear(value);
    flint_free(observations);
    ranges_clear(&ranges);
}

static void assert_guess(const char *ranges, const char *expression, const char *expected)
{
    PatternList list;
    Text found = {0};
    find(&list, ranges, expression, NULL);
    for (slong i = 0; i < list.length; i++) {
        text_printf(&found, "%s%s ", i > 0 ? "; " : "", text_string(&list.items[i].formula));
        prose_print(&found, text_string(&list.items[i].range));
        text_printf(&found, ", %ld spare", list.items[i].spare);
    }
    assert_string_equal(text_string(&found), expected);
    text_clear(&found);
    pattern_list_clear(&list);
}

static void polynomials_are_written_as_people_do(void **state)
{
    (void)state;
    assert_guess("n=2..6", "4n^2 + 4n + 2", "(2n + 1)^2 + 1 for n ≥ 2, 2 spare");
    assert_guess("n=1..6", "binomial(n + 1, 2)", "n(n + 1)/2 for n ≥ 1, 3 spare");
    assert_guess("n=1..3", "7", "7 for n ≥ 1, 2 spare");
    assert_guess("r=2,3,5,7,11,13", "r^3", "r^3 for r ≥ 2, 2 spare");
    assert_guess("size=1..4", "10 + 3size", "3size + 10 for size ≥ 1, 2 spare");
}

static void several_variables(void **state)
{
    (void)state;
    assert_guess("p=1..4,q=p..4", "p^2 + 2pq + q^2 + 1", "(p + q)^2 + 1 for p, q ≥ 1, 7 spare");
    assert_guess("p=1..3,q=1..3", "p + q", "p + q for p, q ≥ 1, 7 spare");
    assert_guess("p=1..3,q=1..3", "2pq + 1", "2pq + 1 for p, q ≥ 1, 7 spare");
    assert_guess("p=1..20,q=1..20", "p^2 + 3q", "p^2 + 3q for p, q ≥ 1, 394 spare");
    assert_guess("r=2..4,n=1..4", "r^n", "r^n for r, n ≥ 1, 10 spare");
}

static void powers_binomials_and_factorials(void **state)
{
    (void)state;
    assert_guess("n=1..5", "C(2n + 2, n + 1) - 1",
                 "binomial(2n + 2, n + 1) - 1 for n ≥ 1, 3 spare");
    assert_guess("n=1..6", "2^(n + 1) - n", "2*2^n - n for n ≥ 1, 3 spare");
    assert_guess("n=1..6", "n!", "n! for n ≥ 1, 4 spare");
    assert_guess("n=1..6", "C(2n, n)/(n + 1)", "binomial(2n, n)/(n + 1) for n ≥ 1, 4 spare");
}

static void the_range_leaves_out_every_exception(void **state)
{
    (void)state;
    assert_guess("n=1..8", "max(n, 3)^2", "n^2 for n ≥ 3, 3 spare");
    assert_guess("p=1..4,q=p..4", "max(p + q, 3)^2", "(p + q)^2 for p + q ≥ 3, 6 spare");
    assert_guess("t=-4..4", "4 + min(t^2, 1)", "5 except at t = 0, 7 spare");
    assert_guess("n=1..10", "(1 + (-1)^n) n^2 + 1",
                 "2n^2 + 1 for n ≥ 2 with n ≡ 0 mod 2, 2 spare; "
                 "1 for n ≥ 1 with n ≡ 1 mod 2, 4 spare");
}

static void nothing_is_guessed_with_no_case_to_spare(void **state)
{
    (void)state;
    assert_guess("n=1..3", "n^2", "");
    assert_guess("n=1..2", "5", "");
    assert_guess("p=1..3,q=1..3", "11^(p^3) + 13^(q^3)", "");
}

static void no_guess_turns_negative_in_its_range(void **state)
{
    (void)state;
    assert_guess("n=1..6", "10^9 - n", "");
    assert_guess("n=1..6", "(n - 100)(n - 102)", "");
    assert_guess("n=1..6", "1000n - 2^n", "");
    assert_guess("p=1..4,q=1..4", "100 + p - q", "");
    assert_guess("n=3..6", "n - 3", "n - 3 for n ≥ 3, 2 spare");
    assert_guess("p=1..4,q=1..4", "max(p + q - 3, 0)", "p + q - 3 for p + q ≥ 3, 13 spare");
}

static void nothing_is_guessed_from_noise(void **state)
{
    (void)state;
    Random random = {1};
    for (int round = 0; round < 10; round++) {
        PatternList list;
        find(&list, round % 2 ? "n=1..8" : "p=1..4,q=p..4", NULL, &random);
        assert_int_equal(list.length, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polynomials_are_written_as_people_do),
        cmocka_unit_test(several_variables),
        cmocka_unit_test(powers_binomials_and_factorials),
        cmocka_unit_test(the_range_leaves_out_every_exception),
        cmocka_unit_test(nothing_is_guessed_with_no_case_to_spare),
        cmocka_unit_test(no_guess_turns_negative_in_its_range),
        cmocka_unit_test(nothing_is_guessed_from_noise),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
