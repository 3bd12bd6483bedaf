#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "gb/plain/plain.h"
#include "tests/support/reading.h"

static void run_unlimited(PlainRun *run, const Presentation *presentation, slong max_degree)
{
    Budget budget;
    budget_init(&budget);
    plain_run_init(run, presentation, max_degree, &budget);
}

/* In the notation of Bremner's table: "40,20|27,4|15". */
static void print_counts(Text *text, const PlainRun *run)
{
    for (slong i = 0; i < run->length; i++) {
        text_printf(text, "%ld", run->iterations[i].generators.length);
        if (run->iterations[i].compositions.length > 0)
            text_printf(text, ",%ld|", run->iterations[i].compositions.length);
    }
}

/* The summary table of the lecture notes, for A(1,1), A(1,2) and its quicker cases of A(1,3). The
 * counts in the middle of an entry depend on the order of reduction, and ours is his. For
 * fourth-inf on A(1,2) the table starts from 40 and his text from 44. */
static void iterations_agree_with_bremners_table(void **state)
{
    (void)state;
    static const char *const SYSTEMS[] = {"A(1,1)", "A(1,2)", "A(1,3)"};
    static const struct {
        const char *operation, *counts[3];
    } TABLE[] = {
        {"symmetric-sum", {"4", "20", "56"}},
        {"alternating-sum", {"0", "4", "20"}},
        {"cyclic-sum", {"4", "24,40|59,724|62"}},
        {"lie-inf", {"2", "20,24|16", "70,140|51"}},
        {"lie-half", {"2", "20,26|12", "70,147|39"}},
        {"jordan-inf", {"6,4|4", "40,32|20", "126,107|54"}},
        {"jordan-0", {"6", "40,20|27,4|15", "126,97|71,9|32"}},
        {"jordan-1", {"6", "40,19|27,6|15"}},
        {"jordan-half", {"6,4|4", "40,94|15"}},
        {"anti-jordan-inf", {"2", "24,76|15"}},
        {"anti-jordan-minus1", {"2,2|4,2|4", "24,37|23,6|15"}},
        {"anti-jordan-half", {"2", "24,32|12", "90,107|36"}},
        {"anti-jordan-2", {"2,2|4,2|4", "24,37|23,4|15", "90,137|62,9|32"}},
        {"fourth-inf", {"6,4|4", "44,140|15"}},
        {"fourth-0", {"6", "44,88|15"}},
        {"fourth-1", {"6", "44,76|15"}},
        {"fourth-minus1", {"6,5|4", "44,209|15"}},
        {"fourth-2", {"6,5|4", "44,227|15"}},
        {"fourth-half", {"6,4|4", "44,184|15"}},
        {"cyclic-commutator", {"4,4|4", "40,86|15"}},
        {"weakly-commutative", {"8,2|4", "60,15|15"}},
        {"weakly-anticommutative", {"4,4|4", "44,41|15"}},
    };
    for (slong i = 0; i < COUNT_OF(TABLE); i++)
        for (slong j = 0; j < COUNT_OF(SYSTEMS) && TABLE[i].counts[j]; j++) {
            Presentation presentation;
            Error error;
            const ReadOptions options = {.operation = TABLE[i].operation};
            assert_int_equal(presentation_read_system(&presentation, SYSTEMS[j], &options, &error),
                             STATUS_OK);
            PlainRun run;
            run_unlimited(&run, &presentation, -1);
            assert_int_equal(run.end, PLAIN_COMPLETE);
            Text counts = {0};
            print_counts(&counts, &run);
            assert_string_equal(text_string(&counts), TABLE[i].counts[j]);
            text_clear(&counts);
            plain_run_clear(&run);
            presentation_clear(&presentation);
        }
}

/* Bremner's worked example: the envelope of the Jordan algebra of symmetric 2 × 2 matrices. */
static void the_worked_example_has_two_new_compositions(void **state)
{
    (void)state;
    Presentation presentation;
    read_presentation(&presentation,
                      "a,b,c\n0\na*a-a, b*a+a*b, b*b-b, c*a+a*c-c, c*b+b*c-c, c*c-b-a");
    PlainRun run;
    run_unlimited(&run, &presentation, -1);
    Text counts = {0};
    print_counts(&counts, &run);
    assert_string_equal(text_string(&counts), "6,2|8");
    assert_poly_is(run.iterations[0].compositions.items, "a*b", &presentation.ring);
    assert_poly_is(run.iterations[0].compositions.items + 1, "b*c + a*c - c", &presentation.ring);

    Poly poly = {0};
    Budget budget;
    budget_init(&budget);
    Error error;
    assert_int_equal(poly_read(&poly, "c^4", (Place){0}, &presentation.ring, NO_VARIABLES, &error),
                     STATUS_OK);
    assert_true(plain_reduce(&poly, plain_basis(&run), &presentation.ring, &budget));
    assert_poly_is(&poly, "b + a", &presentation.ring);
    poly_clear(&poly);
    text_clear(&counts);
    plain_run_clear(&run);
    presentation_clear(&presentation);
}

/* The basis of aba - ba is a b^k a - b^k a, and element k comes from an overlap of degree k + 3. */
static void a_bound_ends_a_basis_that_never_closes(void **state)
{
    (void)state;
    Presentation presentation;
    read_presentation(&presentation, "a,b\n0\na*b*a - b*a");
    PlainRun run;
    run_unlimited(&run, &presentation, 8);
    assert_int_equal(run.end, PLAIN_AT_DEGREE);
    assert_int_equal(plain_basis(&run)->length, 5);
    assert_poly_is(plain_basis(&run)->items + 4, "a*b^5*a - b^5*a", &presentation.ring);
    plain_run_clear(&run);

    Budget budget;
    budget_init(&budget);
    budget_stop(&budget, STOP_INTERRUPT);
    plain_run_init(&run, &presentation, -1, &budget);
    assert_int_equal(run.end, PLAIN_STOPPED);
    assert_int_equal(run.length, 0);
    plain_run_clear(&run);
    presentation_clear(&presentation);
}

static void the_zero_algebra_has_the_basis_1(void **state)
{
    (void)state;
    Presentation presentation;
    read_presentation(&presentation, "a,b\n5\na*b - 1, 2*a*b - 2, b*a");
    PlainRun run;
    run_unlimited(&run, &presentation, -1);
    assert_int_equal(run.relations, 2);
    assert_int_equal(plain_basis(&run)->length, 1);
    assert_poly_is(plain_basis(&run)->items, "1", &presentation.ring);
    plain_run_clear(&run);
    presentation_clear(&presentation);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(iterations_agree_with_bremners_table),
        cmocka_unit_test(the_worked_example_has_two_new_compositions),
        cmocka_unit_test(a_bound_ends_a_basis_that_never_closes),
        cmocka_unit_test(the_zero_algebra_has_the_basis_1),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
