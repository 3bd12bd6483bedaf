#include "gb/base/memory.h"
#include "tests/support/check.h"
#include "tests/support/simple_algebras.h"

static Budget budget;

/* The fields of 2cos(2π/7), ζ_5 and 2cos(2π/11), and the Frobenius map of 2 on each. */
#define CUBIC "4  -1 -2 1 1", "3  -2 0 1"
#define QUARTIC "5  1 1 1 1 1", "3  0 0 1"
#define QUINTIC "6  1 3 -3 -4 1 1", "3  -2 0 1"

static slong rank_of(const fmpq_mat_t matrix)
{
    fmpq_mat_t echelon;
    fmpq_mat_init_set(echelon, matrix);
    const slong rank = fmpq_mat_rref(echelon, matrix);
    fmpq_mat_clear(echelon);
    return rank;
}

/* Takes over the generators, and checks that there is a zero divisor if the index says so. */
static void analyse(DivisionAlgebra *division, Generators generators, bool opposite)
{
    SimpleAlgebra *algebra =
        simple_algebra_new(generators.matrices, generators.count, generators.size, &budget);
    simple_algebra_division_algebra(division, algebra, opposite, &budget);
    if (division->index > 0 && division->index < simple_algebra_degree(algebra)) {
        assert_true(simple_algebra_zero_divisor(generators.matrices, algebra, &budget));
        assert_in_range(rank_of(generators.matrices), 1, generators.size - 1);
    }
    simple_algebra_free(algebra);
    generators_clear(&generators);
}

static void assert_algebra_is(Generators generators, const char *name)
{
    DivisionAlgebra division;
    analyse(&division, generators, false);
    assert_division_algebra_is(&division, name);
    division_algebra_clear(&division);
}

static void quaternions_are_named(void **state)
{
    (void)state;
    assert_algebra_is(quaternion_generators(-2, -147), "H");
    assert_algebra_is(quaternion_generators(2, 3), "(-1,3)_Q");
    assert_algebra_is(quaternion_generators(1009, 2029), "(1009,2029)_Q");
    assert_algebra_is(quaternion_generators(1009, 2017), "Q");
    static const char *const centers[][2] = {{"3  -2 0 1", "(-1,-1)_Q(sqrt(2))"},
                                             {"3  1 1 1", "Q(sqrt(-3))"},
                                             {"5  1 1 1 1 1", "Q(zeta_5)"},
                                             {"7  1 1 1 1 1 1 1", "(-1,-1)_Q(zeta_7)"}};
    for (slong i = 0; i < COUNT_OF(centers); i++)
        assert_algebra_is(
            tensor_generators(quaternion_generators(-1, -1), field_generators(centers[i][0])),
            centers[i][1]);
}

/* Compares the invariants alone. */
static void assert_is_symbol(const DivisionAlgebra *division, const fmpz_t a, const fmpz_t b)
{
    DivisionAlgebra expected;
    const fmpq first = {*a, 1}, second = {*b, 1};
    division_algebra_init_quaternion(&expected, &division->center, &first, &second, &budget);
    fmpz_zero(expected.a);
    assert_int_equal(division->index, expected.index);
    assert_int_equal(division_algebra_is_isomorphic(division, &expected, &budget), ANSWER_YES);
    division_algebra_clear(&expected);
}

/* Orders and signatures on one side, the formulas for Hilbert symbols on the other. */
static void random_quaternions_agree_with_hilbert_symbols(void **state)
{
    (void)state;
    static const char *const centers[] = {"2  0 1",    "2  0 1",      "3  -17 0 1",   "3  7 0 1",
                                          "3  -3 0 1", "4  -2 0 0 1", "4  -8 -2 -1 1"};
    Random random = {2};
    for (slong k = 0; k < 84; k++) {
        const slong height = k % 2 ? 30 : 100000;
        const fmpz a = random_between(&random, -height, height);
        const fmpz b = random_between(&random, -height, height);
        if (fmpz_is_square(&a) || b == 0)
            continue;
        Generators generators = tensor_generators(quaternion_generators(a, b),
                                                  field_generators(centers[k % COUNT_OF(centers)]));
        DivisionAlgebra division;
        analyse(&division, disguised(generators, generators.size == 4 ? 1000000 : 2, &random),
                false);
        assert_is_symbol(&division, &a, &b);
        if (division.index == 2 && (division.center.degree == 1 || !fmpz_is_zero(division.a)))
            assert_is_symbol(&division, division.a, division.b);
        division_algebra_clear(&division);
    }
}

/* If Frobenius at an unramified p is s^k, the invariant of (L, s, b) there is k v_p(b) / n. The one
 * at the ramified prime follows from the sum. */
static void cyclic_algebras_have_the_invariants_of_class_field_theory(void **state)
{
    (void)state;
    Random random = {3};
    assert_algebra_is(cyclic_generators(CUBIC, "2", false), "Div_3(Q; 2: 1/3, 7: 2/3)");
    assert_algebra_is(cyclic_generators(CUBIC, "2", true), "Div_3(Q; 2: 2/3, 7: 1/3)");
    assert_algebra_is(disguised(cyclic_generators(CUBIC, "12", false), 3, &random),
                      "Div_3(Q; 2: 2/3, 3: 2/3, 7: 2/3)");
    assert_algebra_is(cyclic_generators(QUARTIC, "3", false), "Div_4(Q; 3: 3/4, 5: 1/4)");
    assert_algebra_is(cyclic_generators(QUARTIC, "4", false), "(2,5)_Q");
    assert_algebra_is(cyclic_generators(QUINTIC, "3", false), "Div_5(Q; 3: 3/5, 11: 2/5)");
    assert_algebra_is(
        tensor_generators(cyclic_generators(CUBIC, "2", false), field_generators("3  7 0 1")),
        "Div_3(Q(sqrt(-7)); 2: 1/3, 7: 1/3)");
    DivisionAlgebra opposite;
    analyse(&opposite, cyclic_generators(CUBIC, "2", true), true);
    assert_division_algebra_is(&opposite, "Div_3(Q; 2: 1/3, 7: 2/3)");
    division_algebra_clear(&opposite);
}

/* In the cyclic algebras b is a norm. */
static void split_algebras_have_zero_divisors(void **state)
{
    (void)state;
    Random random = {4};
    assert_algebra_is(disguised(cyclic_generators(CUBIC, "1061865831652381", false), 2, &random),
                      "Q");
    assert_algebra_is(cyclic_generators(QUARTIC, "341", false), "Q");
    assert_algebra_is(cyclic_generators(QUINTIC, "989", false), "Q");
    assert_algebra_is(
        disguised(quaternion_generators(1000000000039, 10000000000037), 1000, &random), "Q");
    assert_algebra_is(
        tensor_generators(quaternion_generators(1009, 2017), field_generators("3  100003 0 1")),
        "Q(sqrt(-100003))");
    assert_algebra_is(
        tensor_generators(quaternion_generators(-1, -1), quaternion_generators(-1, 3)),
        "(-1,-3)_Q");
}

/* (-1, x + shift) over Q(x), with x^2 = 2. The lower left block of j holds its square. */
static Generators quaternions_twisted_by(slong shift)
{
    Generators generators =
        tensor_generators(quaternion_generators(-1, 1), field_generators("3  -2 0 1"));
    for (slong block = 0; block < 2; block++)
        for (slong k = 0; k < 4; k++) {
            fmpq *entry =
                fmpq_mat_entry(&generators.matrices[1], 4 + 2 * block + k / 2, 2 * block + k % 2);
            fmpq_add_si(entry, fmpq_mat_entry(&generators.matrices[2], k / 2, k % 2),
                        k / 2 == k % 2 ? shift : 0);
        }
    return generators;
}

/* 1 + x is a unit with one negative conjugate. 3 + x is totally positive and has norm 7. */
static void conjugate_places_are_told_apart(void **state)
{
    (void)state;
    static const struct {
        slong shift, real_places, other;
    } cases[] = {{1, 1, 2}, {3, 0, 7}};
    for (slong i = 0; i < COUNT_OF(cases); i++) {
        DivisionAlgebra division;
        analyse(&division, quaternions_twisted_by(cases[i].shift), false);
        assert_int_equal(division_algebra_ramified_real_places(&division), cases[i].real_places);
        assert_int_equal(division.invariant_count, 2);
        assert_int_equal(division.invariants[1].count, 1);
        assert_true(fmpz_equal_si(division.invariants[1].prime, cases[i].other));
        division_algebra_clear(&division);
    }
}

/* (-1, ±(2^521 - 1)(2^607 - 1)), with two Mersenne primes. */
static Generators quaternions_with_hard_discriminant(slong sign)
{
    fmpz_t b, factor;
    fmpz_init_set_si(b, sign);
    fmpz_init(factor);
    for (ulong exponent = 521; exponent <= 607; exponent += 86) {
        fmpz_one_2exp(factor, exponent);
        fmpz_sub_ui(factor, factor, 1);
        fmpz_mul(b, b, factor);
    }
    Text text = {0};
    text_append_fmpz(&text, b);
    const Generators generators =
        cyclic_generators("3  1 0 1", "2  0 -1", text_string(&text), false);
    text_clear(&text);
    fmpz_clear(b);
    fmpz_clear(factor);
    return generators;
}

static void an_unfactored_discriminant_is_reported(void **state)
{
    (void)state;
    assert_algebra_is(quaternions_with_hard_discriminant(-1), "Div_2(Q; inf: 1/2, 2: 1/2, ...)");
    DivisionAlgebra division;
    analyse(&division, quaternions_with_hard_discriminant(1), false);
    assert_int_equal(division.index, 0);
    assert_int_equal(division.index_multiple, 2);
    assert_int_equal(fmpz_bits(division.unfactored), 521 + 607);
    assert_int_equal(division_algebra_ramified_real_places(&division), 0);
    division_algebra_bound_index(&division, 6);
    assert_division_algebra_is(&division, "Div_?(Q; ...)");
    division_algebra_bound_index(&division, 3);
    assert_division_algebra_is(&division, "Q");
    assert_true(division.complete);
    division_algebra_clear(&division);
}

static void an_exhausted_budget_leaves_the_index_unknown(void **state)
{
    (void)state;
    Generators generators = quaternion_generators(-1, 3);
    SimpleAlgebra *algebra = simple_algebra_new(generators.matrices, 2, 4, &budget);
    Budget spent;
    budget_init(&spent);
    budget_stop(&spent, STOP_INTERRUPT);
    DivisionAlgebra division;
    simple_algebra_division_algebra(&division, algebra, false, &spent);
    assert_division_algebra_is(&division, "Div_?(Q; ...)");
    assert_null(simple_algebra_new(generators.matrices, 2, 4, &spent));
    division_algebra_clear(&division);
    simple_algebra_free(algebra);
    generators_clear(&generators);
}

int main(void)
{
    budget_init(&budget);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quaternions_are_named),
        cmocka_unit_test(random_quaternions_agree_with_hilbert_symbols),
        cmocka_unit_test(cyclic_algebras_have_the_invariants_of_class_field_theory),
        cmocka_unit_test(split_algebras_have_zero_divisors),
        cmocka_unit_test(conjugate_places_are_told_apart),
        cmocka_unit_test(an_unfactored_discriminant_is_reported),
        cmocka_unit_test(an_exhausted_budget_leaves_the_index_unknown)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
