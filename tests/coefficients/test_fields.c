/* The axioms of a field, printing, and specialisation. */
#include "tests/coefficients/random_elements.h"

#include <flint/fmpq_vec.h>

#include "gb/base/memory.h"
#include "gb/coefficients/divisors.h"
#include "gb/coefficients/specialisation.h"

static const char *const FIELDS[] = {"Q(i)",        "Q(zeta_7)",      "Q[w]/(4w^3 - 21w + 2)",
                                     "GF(4)",       "GF(3^5)",        "GF(9223372036854775783)(i)",
                                     "Q(q)",        "Q(a, b)",        "GF(2)(q)",
                                     "GF(7)(a, b)", "Q(sqrt(-3))(q)", "Q[w]/(2w^2 - 3)(a, b)",
                                     "GF(9)(q)"};

static void test_axioms(void **state)
{
    (void)state;
    Random random = {1};
    fmpq *a = _fmpq_vec_init(5), *b = a + 1, *c = a + 2, *left = a + 3, *right = a + 4;
    for (slong k = 0; k < 20 * COUNT_OF(FIELDS); k++) {
        Field field = field_named(FIELDS[k % COUNT_OF(FIELDS)]);
        for (int i = 0; i < 3; i++)
            random_element(a + i, 3, &field, &random);
        field_add(left, b, c, &field);
        field_mul(left, a, left, &field);
        field_mul(right, b, a, &field);
        field_addmul(right, c, a, &field);
        assert_true(fmpq_equal(left, right));
        field_add(left, a, b, &field);
        field_sub(left, left, a, &field);
        assert_true(fmpq_equal(left, b));
        if (!fmpq_is_zero(a)) {
            field_div(left, a, a, &field);
            assert_true(fmpq_is_one(left));
        }
        field_get_fraction(left, right, a, &field);
        field_div(left, left, right, &field);
        assert_true(fmpq_equal(left, a));
        field_clear(&field);
    }
    _fmpq_vec_clear(a, 5);
}

static void read_element(fmpq_t a, const char *text, const Field *field)
{
    FreeAlgebra ring;
    free_algebra_init(&ring, *field);
    Poly poly = {0};
    Error error;
    if (poly_read(&poly, text, (Place){0}, &ring, NO_VARIABLES, &error) != STATUS_OK)
        fail_msg("%s: %s", text, error.message);
    fmpq_zero(a);
    if (!poly_is_zero(&poly))
        fmpq_set(a, poly_coefficient(&poly, 0));
    poly_clear(&poly);
    free_algebra_clear(&ring);
}

static void test_printing_reads_back(void **state)
{
    (void)state;
    Random random = {2};
    fmpq *a = _fmpq_vec_init(2), *again = a + 1;
    for (slong k = 0; k < 20 * COUNT_OF(FIELDS); k++) {
        Field field = field_named(FIELDS[k % COUNT_OF(FIELDS)]);
        random_element(a, 1 + k % 3, &field, &random);
        Text name = {0}, whole = {0}, factor = {0};
        field_print(&name, &field);
        Field same = field_named(name.bytes);
        field_print_element(&whole, a, &field);
        read_element(again, whole.bytes, &same);
        assert_true(fmpq_equal(a, again));
        const bool negative = field_print_magnitude(&factor, a, &field);
        text_append(&factor, negative ? "*(-1)" : "*1");
        read_element(again, factor.bytes, &same);
        assert_true(fmpq_equal(a, again));
        text_clear(&name);
        text_clear(&whole);
        text_clear(&factor);
        field_clear(&field);
        field_clear(&same);
    }
    _fmpq_vec_clear(a, 2);
}

/* In each row the last is zero. The moduli of GF(8) and GF(9) are Conway's. */
static void test_known_identities(void **state)
{
    (void)state;
    static const char *const ROWS[][2] = {
        {"Q(zeta_5)", "zeta_5 + zeta_5^4 - (sqrt(5) - 1)/2"},
        {"Q(zeta_8)", "zeta_8 - (1 + i)/sqrt(2)"},
        {"Q(zeta_3)", "zeta_6 - (1 + sqrt(-3))/2"},
        {"Q(zeta_12)", "zeta_12 - (sqrt(3) + i)/2"},
        {"Q(sqrt(2))", "1/(1 + sqrt(2)) - sqrt(8)/2 + sqrt(1)"},
        {"Q[w]/(4w^2 - 21)", "w^2 - 21/4"},
        {"GF(8)", "w^3 + w + 1"},
        {"GF(9)", "Z(9)^2 - w - 1"},
        {"GF(3)(a, b)", "(a + b)^9 - a^9 - b^9"},
        {"Q(q)", "(q^3 - q^{-3})/(q - q^{-1}) - sum_{k=0}^{2} q^{2 - 2k}"}};
    fmpq_t value;
    fmpq_init(value);
    for (slong k = 0; k < COUNT_OF(ROWS); k++) {
        Field field = field_named(ROWS[k][0]);
        read_element(value, ROWS[k][1], &field);
        if (!fmpq_is_zero(value))
            fail_msg("%s", ROWS[k][1]);
        field_clear(&field);
    }
    fmpq_clear(value);
}

static void check_homomorphism(const Specialisation *map, Random *random)
{
    fmpq *a = _fmpq_vec_init(3), *b = a + 1, *c = a + 2;
    for (int round = 0; round < 5; round++) {
        for (int i = 0; i < 2; i++)
            random_integral(a + i, 3, &map->source, random);
        fmpq_set(c, a);
        field_addmul(c, a, b, &map->source);
        for (int i = 0; i < 3; i++)
            assert_true(specialise(a + i, a + i, map));
        field_addmul(a, a, b, &map->target);
        assert_true(fmpq_equal(a, c));
    }
    _fmpq_vec_clear(a, 3);
}

/* The factors multiply to the polynomial. Each vanishes at its own zero, and there only its inverse
 * has a pole. */
static void check_zeros(const Field *field, const char *polynomial, slong count, Random *random)
{
    fmpq *g = _fmpq_vec_init(2), *value = g + 1;
    read_element(g, polynomial, field);
    Divisors divisors = {0};
    divisors_add_zeros(&divisors, g, field);
    assert_int_equal(divisors.length, 1);
    SpecialisationList zeros = {0};
    specialisations_at_zeros(&zeros, divisors.items, field);
    assert_int_equal(zeros.length, count);
    for (slong i = 0; i < count; i++) {
        const Specialisation *map = zeros.items + i;
        field_div(g, g, map->where, field);
        assert_int_equal(field_degree(&map->target),
                         field_degree(field) * field_element_degree(map->where, field));
        assert_true(specialise(value, map->where, map) && fmpq_is_zero(value));
        for (slong j = 0; j < count; j++) {
            field_inv(value, zeros.items[j].where, field);
            assert_int_equal(specialise(value, value, map), i != j);
        }
        check_homomorphism(map, random);
    }
    assert_true(field_is_constant(g, field));
    specialisation_list_clear(&zeros);
    divisors_clear(&divisors);
    _fmpq_vec_clear(g, 2);
}

static void test_zeros(void **state)
{
    (void)state;
    static const struct {
        const char *field, *polynomial;
        slong factors;
    } ROWS[] = {{"Q(t)", "2t - 1", 1},          {"Q(t)", "4t^2 - 21", 1},
                {"GF(2)(t)", "t^3 + t + 1", 1}, {"Q(i)(t)", "t^2 + 1", 2},
                {"Q(i)(t)", "t^4 + 1", 2},      {"Q(i)(t)", "3t^3 - 2", 1},
                {"Q(i)(t)", "t + 5", 1},        {"Q[w]/(2w^3 - 1)(t)", "t^3 - 2", 2},
                {"GF(4)(t)", "t^2 + t + 1", 2}, {"GF(4)(t)", "t^4 + t + 1", 2},
                {"GF(9)(t)", "t^3 - t + 1", 1}};
    Random random = {3};
    for (slong k = 0; k < COUNT_OF(ROWS); k++) {
        Field field = field_named(ROWS[k].field);
        check_zeros(&field, ROWS[k].polynomial, ROWS[k].factors, &random);
        field_clear(&field);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_axioms), cmocka_unit_test(test_printing_reads_back),
        cmocka_unit_test(test_known_identities), cmocka_unit_test(test_zeros)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
