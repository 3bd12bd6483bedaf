#include "gb/base/memory.h"
#include "structure/numeric/representation.h"
#include "tests/support/check.h"
#include "tests/support/simple_algebras.h"

enum { PRECISION = 600 };

static Budget budget;

/* Takes over the generators and their commutant, and conjugates both by the same matrix. */
static void represent(NumericRepresentations *representations, Generators generators,
                      Generators commutant, slong height, Extension extension)
{
    Random random = {5}, same = random;
    generators = disguised(generators, height, &random);
    commutant = disguised(commutant, height, &same);
    const IsotypicModule module = {generators.size, generators.matrices, generators.count,
                                   commutant.matrices, commutant.count};
    numeric_representations_init(representations, &module, extension, &budget);
    generators_clear(&generators);
    generators_clear(&commutant);
}

/* The balls of a are narrow, and ab + sign · ba contains the scalar. */
static void assert_relation(const acb_mat_t a, const acb_mat_t b, slong sign, slong scalar)
{
    const slong n = acb_mat_nrows(a);
    acb_mat_t sum, term;
    acb_mat_init(sum, n, n);
    acb_mat_init(term, n, n);
    acb_mat_mul(sum, a, b, PRECISION);
    acb_mat_mul(term, b, a, PRECISION);
    acb_mat_scalar_addmul_si(sum, term, sign, PRECISION);
    acb_mat_one(term);
    acb_mat_scalar_mul_si(term, term, scalar, PRECISION);
    assert_true(acb_mat_contains(sum, term));
    for (slong k = 0; k < n * n; k++)
        assert_true(mag_get_d(arb_radref(acb_realref(acb_mat_entry(a, k / n, k % n)))) < 1e-20);
    acb_mat_clear(sum);
    acb_mat_clear(term);
}

static void check_quaternions(slong a, slong b, slong height, Extension extension)
{
    char f[64], scalar[32];
    snprintf(f, sizeof f, "3  %ld 0 1", -a);
    snprintf(scalar, sizeof scalar, "%ld", b);
    NumericRepresentations representations;
    represent(&representations, quaternion_generators(a, b),
              cyclic_generators(f, "2  0 -1", scalar, true), height, extension);
    assert_int_equal(representations.count, 1);
    const NumericRepresentation *found = representations.items;
    const bool definite = a < 0 && b < 0;
    assert_true(found->enclosed);
    assert_int_equal(found->type, definite ? TYPE_QUATERNIONIC : TYPE_REAL);
    assert_int_equal(found->dimension, definite && extension == OVER_REALS ? 4 : 2);
    assert_int_equal(acb_mat_nrows(found->matrices), found->dimension);
    assert_relation(&found->matrices[0], &found->matrices[0], 1, 2 * a);
    assert_relation(&found->matrices[1], &found->matrices[1], 1, 2 * b);
    assert_relation(&found->matrices[0], &found->matrices[1], 1, 0);
    if (extension == OVER_REALS)
        assert_true(acb_mat_is_real(&found->matrices[0]) && acb_mat_is_real(&found->matrices[1]));
    numeric_representations_clear(&representations);
}

/* The heights go far beyond what double precision can tell apart. */
static void quaternions_satisfy_their_relations(void **state)
{
    (void)state;
    Random random = {6};
    for (slong k = 0; k < 120; k++) {
        const slong height = WORD(1) << (1 + k / 2);
        const slong a = -random_between(&random, 1, height), b = random_between(&random, 1, height);
        check_quaternions(a, k % 3 ? b : -b, k % 5 ? height : 1, k % 2 ? OVER_REALS : OVER_CLOSURE);
    }
}

static void assert_prints_as(const acb_t entry, slong decimals, const char *expected)
{
    Text text = {0};
    enclosure_print(&text, entry, decimals);
    assert_string_equal(text_string(&text), expected);
    text_clear(&text);
}

static void a_field_has_one_representation_for_each_place(void **state)
{
    (void)state;
    static const char *const roots[] = {"1.25992105", "-0.62996052 + 1.09112364i",
                                        "-0.62996052 - 1.09112364i"};
    const char *f = "4  -2 0 0 1";
    NumericRepresentations representations;
    represent(&representations, field_generators(f), field_generators(f), 1, OVER_CLOSURE);
    assert_int_equal(representations.count, 3);
    for (slong i = 0; i < 3; i++)
        assert_prints_as(acb_mat_entry(representations.items[i].matrices, 0, 0), 8, roots[i]);
    numeric_representations_clear(&representations);

    represent(&representations, field_generators(f), field_generators(f), 2, OVER_REALS);
    assert_int_equal(representations.count, 2);
    assert_int_equal(representations.items[1].type, TYPE_COMPLEX);
    assert_prints_as(acb_mat_entry(&representations.items[1].matrices[0], 1, 0), 4, "-1.0911");
    numeric_representations_clear(&representations);
}

/* It has index 3, so no representation of dimension 3 exists over its centre. */
static void a_division_algebra_of_odd_index_is_real(void **state)
{
    (void)state;
    const char *f = "4  -1 -2 1 1", *s = "3  -2 0 1", *center = "3  -5 0 1";
    NumericRepresentations representations;
    represent(&representations,
              tensor_generators(cyclic_generators(f, s, "2", false), field_generators(center)),
              tensor_generators(cyclic_generators(f, s, "2", true), field_generators(center)), 1,
              OVER_REALS);
    assert_int_equal(representations.count, 2);
    acb_mat_t square;
    acb_mat_init(square, 3, 3);
    for (slong i = 0; i < 2; i++) {
        const acb_mat_struct *matrices = representations.items[i].matrices;
        assert_int_equal(representations.items[i].dimension, 3);
        acb_mat_sqr(square, &matrices[1], PRECISION);
        assert_relation(&matrices[1], square, 0, 2);
        assert_relation(&matrices[2], &matrices[2], 0, 5);
        assert_relation(&matrices[0], &matrices[2], -1, 0);
    }
    assert_false(acb_mat_overlaps(&representations.items[0].matrices[2],
                                  &representations.items[1].matrices[2]));
    acb_mat_clear(square);
    numeric_representations_clear(&representations);
}

static void components_extend_by_their_real_places(void **state)
{
    (void)state;
    const fmpq minus_one = {-1, 1};
    fmpz_poly_t f;
    NumberField center;
    DivisionAlgebra division;
    fmpz_poly_init(f);
    fmpz_poly_set_str(f, "5  -2 0 0 0 1");
    number_field_init_as_given(&center, f);
    division_algebra_init_quaternion(&division, &center, &minus_one, &minus_one, &budget);
    ExtendedBlock blocks[3];
    assert_int_equal(component_over_reals(blocks, 6, &division), 2);
    assert_true(blocks[0].type == TYPE_COMPLEX && blocks[0].size == 6 && blocks[0].count == 1);
    assert_true(blocks[1].type == TYPE_QUATERNIONIC && blocks[1].size == 3 && blocks[1].count == 2);
    division_algebra_clear(&division);
    number_field_clear(&center);
    fmpz_poly_clear(f);
}

static void entries_are_rounded(void **state)
{
    (void)state;
    static const struct {
        double real, imaginary;
        const char *text;
    } cases[] = {{0, 0, "0"},   {-1e-9, 1e-9, "0"},       {0.0625, 0, "0.0625"},
                 {0, -1, "-i"}, {-0.99999, 2, "-1 + 2i"}, {100, -0.5, "100 - 0.5i"}};
    acb_t entry;
    acb_init(entry);
    for (slong i = 0; i < COUNT_OF(cases); i++) {
        acb_set_d_d(entry, cases[i].real, cases[i].imaginary);
        assert_prints_as(entry, 4, cases[i].text);
    }
    acb_clear(entry);
}

int main(void)
{
    budget_init(&budget);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quaternions_satisfy_their_relations),
        cmocka_unit_test(a_field_has_one_representation_for_each_place),
        cmocka_unit_test(a_division_algebra_of_odd_index_is_real),
        cmocka_unit_test(components_extend_by_their_real_places),
        cmocka_unit_test(entries_are_rounded)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
