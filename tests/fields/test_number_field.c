#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/fields/factor.h"
#include "structure/fields/isomorphism.h"
#include "structure/fields/polynomial.h"
#include "structure/fields/prime_ideal.h"
#include "tests/support/check.h"

static Budget budget;

static void init_as_given(NumberField *field, const char *f)
{
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    assert_int_equal(fmpz_poly_set_str(polynomial, f), 0);
    assert_true(number_field_init_as_given(field, polynomial));
    fmpz_poly_clear(polynomial);
}

/* The minimal polynomial of a random generator with fractions in it. */
static void disguise(fmpq_poly_t polynomial, const NumberField *field, Random *random)
{
    fmpq_poly_t element;
    fmpq_poly_init(element);
    do {
        for (slong i = 0; i < field->degree; i++)
            fmpq_poly_set_coeff_si(element, i, random_between(random, -4, 4));
        fmpq_poly_scalar_div_si(element, element, random_between(random, 1, 3));
        element_characteristic_polynomial(polynomial, element, field->polynomial);
    } while (!fmpq_poly_is_squarefree(polynomial));
    fmpq_poly_clear(element);
}

/* Also checks that the generator is a root of the new polynomial. */
static void init_checked(NumberField *field, const fmpq_poly_t polynomial)
{
    fmpq_poly_t generator, value;
    fmpq_poly_init(generator);
    fmpq_poly_init(value);
    number_field_init(field, generator, polynomial, &budget);
    fmpq_poly_set_fmpz_poly(value, field->polynomial);
    fmpq_poly_compose(value, value, generator);
    fmpq_poly_rem(value, value, polynomial);
    assert_true(fmpq_poly_is_zero(value));
    fmpq_poly_clear(generator);
    fmpq_poly_clear(value);
}

static void assert_name_is(const NumberField *field, const char *name)
{
    Text text = {0};
    number_field_print(&text, field);
    assert_string_equal(text_string(&text), name);
    text_clear(&text);
}

static void disguised_fields_get_their_names_and_discriminants(void **state)
{
    (void)state;
    static const struct {
        const char *polynomial, *name;
        slong discriminant, real_places;
    } cases[] = {{"2  -5 1", "Q", 1, 1},
                 {"3  1 1 1", "Q(sqrt(-3))", -3, 0},
                 {"3  -200 0 1", "Q(sqrt(2))", 8, 2},
                 {"4  -16 0 0 1", "Q[x]/(x^3 - 2)", -108, 1},
                 {"4  -1021 0 0 1", "Q[x]/(x^3 - 1021)", -28145907, 1},
                 {"4  1 -3 0 1", "Q(zeta_9)^+", 81, 3},
                 {"4  -8 -2 -1 1", NULL, -503, 1},
                 {"5  4 0 -2 0 1", NULL, 576, 0},
                 {"5  1 0 0 0 1", "Q(zeta_8)", 256, 0},
                 {"7  1 -1 1 -1 1 -1 1", "Q(zeta_7)", -16807, 0},
                 {"7  1 0 0 1 0 0 1", "Q(zeta_9)", -19683, 0},
                 {"9  1 0 0 0 -1 0 0 0 1", "Q(zeta_24)", 5308416, 0}};
    Random random = {1};
    fmpq_poly_t polynomial;
    fmpz_t discriminant;
    fmpq_poly_init(polynomial);
    fmpz_init(discriminant);
    for (slong k = 0; k < 5 * COUNT_OF(cases); k++) {
        const slong i = k % COUNT_OF(cases);
        NumberField given, field;
        init_as_given(&given, cases[i].polynomial);
        fmpq_poly_set_fmpz_poly(polynomial, given.polynomial);
        if (k != i)
            disguise(polynomial, &given, &random);
        init_checked(&field, polynomial);
        if (cases[i].name)
            assert_name_is(&field, cases[i].name);
        else
            assert_true(FLINT_ABS(fmpz_poly_max_bits(field.polynomial)) <= 4);
        assert_true(number_field_discriminant(discriminant, &field, &budget));
        assert_int_equal(fmpz_get_si(discriminant), cases[i].discriminant);
        assert_int_equal(field.real_places, cases[i].real_places);
        assert_int_equal(number_field_is_isomorphic(&field, &given, &budget), ANSWER_YES);
        number_field_clear(&field);
        number_field_clear(&given);
    }
    fmpq_poly_clear(polynomial);
    fmpz_clear(discriminant);
}

static void fields_of_high_degree_are_named(void **state)
{
    (void)state;
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    NumberField field;
    for (slong i = 0; i <= 100; i++)
        fmpq_poly_set_coeff_si(polynomial, i, i % 2 ? -1 : 1);
    init_checked(&field, polynomial);
    assert_name_is(&field, "Q(zeta_101)");
    number_field_clear(&field);
    fmpq_poly_set_si(polynomial, -2);
    fmpq_poly_set_coeff_si(polynomial, 200, 1);
    init_checked(&field, polynomial);
    assert_name_is(&field, "Q[x]/(x^200 - 2)");
    assert_int_equal(field.real_places, 2);
    number_field_clear(&field);
    fmpq_poly_clear(polynomial);
}

/* The first two pairs have the same zeta function, so no prime tells them apart. */
static void isomorphism_is_decided(void **state)
{
    (void)state;
    static const struct {
        const char *first, *second;
        Answer answer;
    } cases[] = {{"9  -3 0 0 0 0 0 0 0 1", "9  -48 0 0 0 0 0 0 0 1", ANSWER_NO},
                 {"8  3 -7 0 0 0 0 0 1", "8  9 -21 -42 0 14 0 0 1", ANSWER_NO},
                 {"4  -2 0 0 1", "4  -3 0 0 1", ANSWER_NO},
                 {"3  -2 0 1", "3  -3 0 1", ANSWER_NO},
                 {"4  -12 0 0 1", "4  -18 0 0 1", ANSWER_YES},
                 {"9  -3 0 0 0 0 0 0 0 1", "9  -27 0 0 0 0 0 0 0 1", ANSWER_YES}};
    for (slong i = 0; i < COUNT_OF(cases); i++) {
        NumberField first, second;
        init_as_given(&first, cases[i].first);
        init_as_given(&second, cases[i].second);
        assert_int_equal(number_field_is_isomorphic(&first, &second, &budget), cases[i].answer);
        number_field_clear(&first);
        number_field_clear(&second);
    }
}

static void a_galois_field_has_all_its_automorphisms(void **state)
{
    (void)state;
    NumberField field;
    FieldRoots roots;
    number_field_init_cyclotomic(&field, 40, false);
    assert_true(field_roots_init(&roots, field.polynomial, field.polynomial, 16, &budget));
    assert_int_equal(roots.count, 16);
    field_roots_clear(&roots);
    number_field_clear(&field);
}

static void primes_decompose(void **state)
{
    (void)state;
    static const struct {
        const char *polynomial;
        fmpz p;
        slong count, residue_degree, ramification;
    } cases[] = {{"4  -8 -2 -1 1", 2, 3, 1, 1},    {"3  -5 0 1", 2, 1, 2, 1},
                 {"3  7 0 1", 2, 2, 1, 1},         {"7  1 1 1 1 1 1 1", 2, 2, 3, 1},
                 {"7  1 1 1 1 1 1 1", 7, 1, 1, 6}, {"5  16 0 20 0 1", 2, 2, 2, 1},
                 {"5  16 0 20 0 1", 7, 2, 1, 2}};
    for (slong k = 0; k < COUNT_OF(cases); k++) {
        NumberField field;
        PrimeIdeals primes;
        init_as_given(&field, cases[k].polynomial);
        assert_true(prime_ideals_init(&primes, &field, &cases[k].p, &budget));
        assert_int_equal(primes.count, cases[k].count);
        for (slong i = 0; i < primes.count; i++) {
            assert_int_equal(primes.ideals[i].residue_degree, cases[k].residue_degree);
            assert_int_equal(primes.ideals[i].ramification, cases[k].ramification);
            for (slong j = 0; j < primes.count; j++)
                assert_int_equal(prime_ideal_contains(&primes, i, primes.ideals[j].inside), i == j);
        }
        prime_ideals_clear(&primes);
        number_field_clear(&field);
    }
}

/* The large factors are Mersenne primes. */
static void factoring_says_what_it_left(void **state)
{
    (void)state;
    static const ulong exponents[] = {61, 89, 107};
    fmpz_t n, factor, rest;
    fmpz_factor_t primes;
    fmpz_init_set_ui(n, 12);
    fmpz_init(factor);
    fmpz_init(rest);
    fmpz_factor_init(primes);
    for (slong i = 0; i < COUNT_OF(exponents); i++) {
        fmpz_one_2exp(factor, exponents[i]);
        fmpz_sub_ui(factor, factor, 1);
        fmpz_mul(n, n, factor);
    }
    find_prime_divisors(primes, rest, n, EFFORT_NONE, &budget);
    assert_int_equal(primes->num, 2);
    fmpz_divexact_ui(n, n, 12);
    assert_true(fmpz_equal(rest, n));
    fmpz_mul_ui(n, factor, 1000000007);
    find_prime_divisors(primes, rest, n, EFFORT_FULL, &budget);
    assert_true(fmpz_is_one(rest));
    assert_int_equal(primes->num, 4);
    assert_true(fmpz_equal_ui(primes->p + 2, 1000000007) && fmpz_equal(primes->p + 3, factor));
    fmpz_clear(n);
    fmpz_clear(factor);
    fmpz_clear(rest);
    fmpz_factor_clear(primes);
}

int main(void)
{
    budget_init(&budget);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(disguised_fields_get_their_names_and_discriminants),
        cmocka_unit_test(fields_of_high_degree_are_named),
        cmocka_unit_test(isomorphism_is_decided),
        cmocka_unit_test(a_galois_field_has_all_its_automorphisms),
        cmocka_unit_test(primes_decompose),
        cmocka_unit_test(factoring_says_what_it_left)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
