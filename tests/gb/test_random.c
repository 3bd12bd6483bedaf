/* The engine against Bremner's plain algorithm. Up to a degree bound the reduced basis is unique,
 * also when the relations are not homogeneous. */
#include "tests/support/check.h"

#include "gb/completion/groebner.h"
#include "gb/plain/plain.h"
#include "tests/gb/random_presentation.h"

static void assert_same_normal_forms(Groebner *basis, const PolyList *expected,
                                     const RandomShape *shape, Random *random, Budget *budget)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    Poly poly = {0};
    Poly reduced = {0};
    random_poly(&poly, 6, 2, shape, ring, random);
    assert_true(groebner_reduce(&reduced, basis, &poly, budget));
    assert_true(plain_reduce(&poly, expected, ring, budget));
    assert_true(poly_equal(&poly, &reduced));
    poly_clear(&poly);
    poly_clear(&reduced);
}

static void compare(RandomShape shape, slong bound, int count)
{
    Random random = {shape.characteristic + 1000 * (ulong)bound + (ulong)shape.coefficient_bits};
    for (int i = 0; i < count; i++) {
        shape.homogeneous = i % 2;
        shape.weighted = i % 5 == 0;
        Presentation presentation;
        random_presentation(&presentation, &shape, &random);
        Budget budget;
        budget_init(&budget);
        PlainRun plain;
        plain_run_init(&plain, &presentation, bound, &budget);
        const PolyList *expected = plain_basis(&plain);
        const CompletionOptions options = {
            .max_degree = bound, .portable = i % 3 == 0, .probable = i % 7 == 0};
        Groebner *basis = NULL;
        Error error;
        assert_int_equal(groebner_compute(&basis, &presentation, &options, &budget, &error),
                         STATUS_OK);
        assert_int_equal(groebner_size(basis), expected->length);
        Poly element = {0};
        for (slong k = 0; k < expected->length; k++) {
            groebner_element(&element, basis, k);
            assert_true(poly_equal(&element, expected->items + k));
        }
        if (plain.end == PLAIN_COMPLETE)
            assert_int_equal(groebner_summary(basis)->end, COMPLETION_COMPLETE);
        if (groebner_summary(basis)->end == COMPLETION_COMPLETE)
            assert_same_normal_forms(basis, expected, &shape, &random, &budget);
        poly_clear(&element);
        groebner_free(basis);
        plain_run_clear(&plain);
        presentation_clear(&presentation);
    }
}

static void small_rationals(void **state)
{
    (void)state;
    compare((RandomShape){.coefficient_bits = 1}, 4, 400);
}

static void large_rationals(void **state)
{
    (void)state;
    compare((RandomShape){.coefficient_bits = 12}, 4, 150);
    compare((RandomShape){.coefficient_bits = 61}, 4, 60);
}

static void prime_fields(void **state)
{
    (void)state;
    const ulong primes[] = {2, 3, 32003, 2147483647, 4294967291, 9223372036854775783U};
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++)
        compare((RandomShape){.characteristic = primes[i], .coefficient_bits = 60}, 5, 60);
}

/* With 1100 generators a letter takes 11 bits, so from degree 6 on words need two limbs. */
static void words_of_several_limbs(void **state)
{
    (void)state;
    compare((RandomShape){.characteristic = 5, .coefficient_bits = 3, .unused_generators = 1100}, 7,
            30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_rationals),
        cmocka_unit_test(large_rationals),
        cmocka_unit_test(prime_fields),
        cmocka_unit_test(words_of_several_limbs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
