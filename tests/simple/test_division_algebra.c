#include "gb/base/memory.h"
#include "structure/simple/division_algebra.h"
#include "tests/support/check.h"

#include <string.h>

static Budget budget;

typedef struct {
    fmpz prime;
    slong real_place;
    const char *element;
    slong numerator, denominator; /* 0/0 ends the list */
} Entry;

typedef struct {
    const char *center;
    slong index;
    Entry entries[3];
    bool incomplete;
} Name;

#define RATIONALS "2  0 1"
#define ROOT_TWO "3  -2 0 1"

static Status read_name(DivisionAlgebra *algebra, const Name *name, Error *error)
{
    fmpz_poly_t f;
    fmpq_poly_t element;
    NumberField center;
    fmpz_poly_init(f);
    fmpq_poly_init(element);
    fmpz_poly_set_str(f, name->center);
    assert_true(number_field_init_as_given(&center, f));
    division_algebra_init(algebra, &center);
    for (const Entry *entry = name->entries; entry->denominator != 0; entry++) {
        const fmpq invariant = {entry->numerator, entry->denominator};
        fmpq_poly_set_str(element, entry->element ? entry->element : "0");
        division_algebra_add_invariant(algebra, &entry->prime, entry->real_place, element,
                                       &invariant);
    }
    number_field_clear(&center);
    fmpz_poly_clear(f);
    fmpq_poly_clear(element);
    return division_algebra_validate(algebra, name->index, !name->incomplete, (Place){0}, &budget,
                                     error);
}

static void assert_comparison(Name first, Name second, Answer expected)
{
    DivisionAlgebra a, b, copy;
    Error error;
    assert_int_equal(read_name(&a, &first, &error), STATUS_OK);
    assert_int_equal(read_name(&b, &second, &error), STATUS_OK);
    division_algebra_init_copy(&copy, &a);
    assert_int_equal(division_algebra_is_isomorphic(&a, &b, &budget), expected);
    assert_int_equal(division_algebra_is_isomorphic(&b, &copy, &budget), expected);
    division_algebra_clear(&a);
    division_algebra_clear(&b);
    division_algebra_clear(&copy);
}

static void local_indices_do_not_determine_the_algebra(void **state)
{
    (void)state;
    const Name cubic = {RATIONALS, 3, {{2, 0, NULL, 1, 3}, {7, 0, NULL, 2, 3}}, false};
    const Name opposite = {RATIONALS, 3, {{7, 0, NULL, 1, 3}, {2, 0, NULL, -1, 3}}, false};
    assert_comparison(cubic, cubic, ANSWER_YES);
    assert_comparison(cubic, opposite, ANSWER_NO);
}

/* Conjugation swaps the real places and the primes above 7 together. With y = 1 + x, the prime
 * (7, x + 3) is (7, y + 2). */
static void automorphisms_of_the_centre_are_used(void **state)
{
    (void)state;
    const Name algebra = {ROOT_TWO, 2, {{0, 1, NULL, 1, 2}, {7, 0, "2  3 1", 1, 2}}, false};
    const Name conjugate = {ROOT_TWO, 2, {{0, 2, NULL, 1, 2}, {7, 0, "2  -3 1", 1, 2}}, false};
    const Name other = {ROOT_TWO, 2, {{0, 2, NULL, 1, 2}, {7, 0, "2  3 1", 1, 2}}, false};
    const Name shifted = {"3  -1 -2 1", 2, {{0, 1, NULL, 1, 2}, {7, 0, "2  2 1", 1, 2}}, false};
    assert_comparison(algebra, conjugate, ANSWER_YES);
    assert_comparison(algebra, other, ANSWER_NO);
    assert_comparison(algebra, shifted, ANSWER_YES);
    assert_comparison(other, shifted, ANSWER_NO);
    assert_comparison((Name){ROOT_TWO, 2, {{0, 0, NULL, 1, 2}}, false},
                      (Name){ROOT_TWO, 2, {{0, 2, NULL, 1, 2}, {0, 1, NULL, 1, 2}}, false},
                      ANSWER_YES);
}

static void incomplete_algebras_are_only_ruled_out(void **state)
{
    (void)state;
    const Name partial = {RATIONALS, 2, {{2, 0, NULL, 1, 2}}, true};
    assert_comparison(partial, partial, ANSWER_UNDECIDED);
    assert_comparison(partial,
                      (Name){RATIONALS, 2, {{2, 0, NULL, 1, 2}, {3, 0, NULL, 1, 2}}, false},
                      ANSWER_UNDECIDED);
    assert_comparison(
        partial, (Name){RATIONALS, 2, {{5, 0, NULL, 1, 2}, {3, 0, NULL, 1, 2}}, false}, ANSWER_NO);
    assert_comparison(partial, (Name){.center = RATIONALS, .index = 1}, ANSWER_NO);
}

static void impossible_names_are_refused(void **state)
{
    (void)state;
    static const struct {
        Name name;
        const char *cause;
    } cases[] = {
        {{RATIONALS, 2, {{2, 0, NULL, 1, 2}}, false}, "sum"},
        {{RATIONALS, 4, {{2, 0, NULL, 1, 2}, {3, 0, NULL, 1, 2}}, false}, "index 2, not 4"},
        {{RATIONALS, 2, {{2, 0, NULL, 1, 3}}, false}, "does not divide"},
        {{RATIONALS, 2, {{6, 0, NULL, 1, 2}}, false}, "not a prime"},
        {{RATIONALS, 2, {{2, 0, NULL, 1, 2}, {2, 0, NULL, 1, 2}}, false}, "twice"},
        {{RATIONALS, 3, {{0, 0, NULL, 1, 3}}, false}, "only be 1/2"},
        {{"3  1 0 1", 2, {{0, 0, NULL, 1, 2}}, false}, "no such real place"},
        {{ROOT_TWO, 2, {{7, 0, "2  1 1", 1, 2}}, false}, "no prime"},
        {{ROOT_TWO, 2, {{7, 0, "2  1/2 1", 1, 2}}, false}, "algebraic integer"}};
    for (slong i = 0; i < COUNT_OF(cases); i++) {
        DivisionAlgebra algebra;
        Error error;
        assert_int_equal(read_name(&algebra, &cases[i].name, &error), STATUS_BAD_INPUT);
        assert_non_null(strstr(error.message, cases[i].cause));
        division_algebra_clear(&algebra);
    }
}

int main(void)
{
    budget_init(&budget);
    const struct CMUnitTest tests[] = {cmocka_unit_test(local_indices_do_not_determine_the_algebra),
                                       cmocka_unit_test(automorphisms_of_the_centre_are_used),
                                       cmocka_unit_test(incomplete_algebras_are_only_ruled_out),
                                       cmocka_unit_test(impossible_names_are_refused)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
