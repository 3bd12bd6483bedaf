/* Algebras whose structure is known from theory. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "structure/linalg/matrix.h"
#include "tests/support/structures.h"

static const char S4[] = "generators: a, b\nrelations: a^2 = 1, b^3 = 1, (ab)^4 = 1";

static void check(const char *text, const char *field, const char *expected)
{
    Specimen specimen;
    specimen_read(&specimen, text, field, ALL_PARTS);
    assert_structure_is(&specimen.structure, expected);
    assert_structure_holds(&specimen);
    specimen_clear(&specimen);
}

static void check_quiver(const char *text, const char *field, const slong *cartan,
                         const slong *arrows, slong blocks, slong center)
{
    Specimen specimen;
    specimen_read(&specimen, text, field, ALL_PARTS);
    const Structure *structure = &specimen.structure;
    const size_t size = structure->component_count * structure->component_count * sizeof(slong);
    assert_memory_equal(structure->cartan, cartan, size);
    assert_memory_equal(structure->arrows, arrows, size);
    assert_int_equal(structure->block_count, blocks);
    assert_int_equal(structure->center_dimension, center);
    assert_structure_holds(&specimen);
    specimen_clear(&specimen);
}

static void smallest_algebras(void **state)
{
    (void)state;
    check("generators: x\nrelations: x, x - 1", NULL, "/");
    check("generators: x\nrelations: x", NULL, "1 / 1");
    check("generators: x, y\nrelations: x - 3, y + x", "GF(2)", "1 / 1");
    check("generators: x, y\nweights: 2, 1\nrelations: x = y^2, y^3", NULL, "1 / 1 1 1");
    Specimen specimen;
    presentation_init(&specimen.presentation, field_of_characteristic(0));
    specimen_analyse(&specimen, ALL_PARTS);
    assert_structure_is(&specimen.structure, "1 / 1");
    specimen_clear(&specimen);
}

/* The centre of a group algebra has the dimension of the number of classes. */
static void cartan_matrices_of_s4(void **state)
{
    (void)state;
    check_quiver(S4, "GF(2)", (slong[]){4, 2, 2, 3}, (slong[]){1, 1, 1, 1}, 1, 5);
    check_quiver(S4, "GF(3)", (slong[]){2, 1, 0, 0, 1, 2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                 (slong[]){0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 3, 5);
}

/* The Kronecker quiver, whose arrows leave the vertex where e is 1; and a valued one, Q to Q(i). */
static void arrows_have_a_direction(void **state)
{
    (void)state;
    check_quiver("generators: e, a, b\nrelations: e^2 = e, ea = a, eb = b, ae, be", NULL,
                 (slong[]){1, 2, 0, 1}, (slong[]){0, 2, 0, 0}, 1, 1);
    check_quiver("generators: i, a\nrelations: i^3 + i, ia, ai^2 + a", NULL, (slong[]){1, 1, 0, 1},
                 (slong[]){0, 1, 0, 0}, 1, 1);
}

/* Every eigenvector of a generic element generates the module K[t; σ]/t^2. */
static void twisted_extensions(void **state)
{
    (void)state;
    const char *const twisted = "generators: i, t\nrelations: i^2 + 1, ti + it, t^3";
    check(twisted, NULL, "1:c2 / 2 2 2");
    check(twisted, "GF(9223372036854775783)", "1:c2 / 2 2 2");
    check("generators: i, j, t\nrelations: i^2 + 1, (j + t)^2 + 1, ij + ji, ti + it, tj - jt, t^2",
          NULL, "2:i2 / 4 4");
}

/* The layers of a p-group in characteristic p are given by Jennings's theorem. */
static void local_algebras(void **state)
{
    (void)state;
    check("generators: a, b\nrelations: a^4 = 1, b^2 = a^2, aba = b", "GF(2)", "1 / 1 2 2 2 1");
    check("generators: a, b\nrelations: a^9 = 1, b^3 = 1, ab = ba", "GF(3)",
          "1 / 1 2 3 3 3 3 3 3 3 2 1");
    check("generators: x, y\nrelations: (2x - 1)^5, y = x^2", NULL, "1 / 1 1 1 1 1");
}

/* One component Q(zeta_d) for each order d of a root. */
static void roots_of_unity(void **state)
{
    (void)state;
    check("generators: x\nrelations: x^12 = 1", NULL, "1 1 1:c2 1:c2 1:c2 1:c4 / 12");
    check("generators: x\nrelations: x^15 = -1", NULL, "1 1:c2 1:c4 1:c8 / 15");
}

/* No generator is primitive, so the tensor products of fields have to be split. */
static void commutative_algebras(void **state)
{
    (void)state;
    check("generators: x, y\nrelations: x^3 = 2, y^3 = 2, [x,y]", NULL, "1:c3 1:c6 / 9");
    check("generators: x, y, z\nrelations: x^2 = 2, y^2 = 3, z^2 = 6, [x,y], [x,z], [y,z]", NULL,
          "1:c4 1:c4 / 8");
    const char *const thick = "generators: x, y\nrelations: (x^2 + 1)^3, (y^2 - 2)^2, [x,y]";
    check(thick, NULL, "1:c4 / 4 8 8 4");
    check("generators: x, y\nrelations: (x^2 + 1)^3, (y - x)^2 = (x^2 + 1)^2 x, [x,y]", NULL,
          "1:c2 / 2 4 4 2");
    Specimen specimen;
    specimen_read(&specimen, thick, "GF(5)", PART_LAYERS);
    assert_structure_is(&specimen.structure, "1:c2 1:c2 / 4 8 8 4");
    specimen_clear(&specimen);
    specimen_read(&specimen, "generators: x\nrelations: (x^2 + 1)^4 (x^3 - 2)^2 x", NULL,
                  PART_LAYERS);
    assert_structure_is(&specimen.structure, "1 1:c2 1:c3 / 6 5 2 2");
    specimen_clear(&specimen);
}

static void every_size_of_prime(void **state)
{
    (void)state;
    static const char *const FIELDS[] = {"GF(5)",        "GF(32003)",
                                         "GF(8388617)",  "GF(4294967311)",
                                         "GF(2^61 - 1)", "GF(9223372036854775783)"};
    for (slong i = 0; i < COUNT_OF(FIELDS); i++)
        check(S4, FIELDS[i], "1 1 2 3 3 / 24");
}

/* Over GF(2) short elements have only two eigenvalues on all of these simple modules. */
static void simple_modules_that_look_alike(void **state)
{
    (void)state;
    check("generators: a, b, c, d\nrelations: a^2 = a, b^2 = b, c^2 = c, d^4 = d^2\n"
          "[a,b], [a,c], [a,d], [b,c], [b,d], [c,d]",
          "GF(2)", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 / 16 16");
    check("generators: x\nrelations: x^30 = 1", "GF(2)", "1 1:c2 1:c4 1:c4 1:c4 / 15 15");
}

/* N is the product of the first primes that stand in for Q. */
static void coefficients_that_the_primes_divide(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"generators: x\nrelations: x^2 = %s x", "1 1 / 2"},
        {"generators: x\nrelations: x^3 = %s x^2", "1 1 / 2 1"},
        {"generators: x\nrelations: (%s x - 1)^2 (x^2 + 1)", "1 1:c2 / 3 1"},
        {"generators: x\nrelations: x^2 = %s", "1:c2 / 2"},
        {"generators: x, y\nrelations: x^2, y^2, xy + yx = %s", "2 / 4"},
        {"generators: e, t\nrelations: e^2 = e, t^3, et - te, %s (e t^2 - t^2)", "1 1 / 2 2 1"}};
    fmpz_t product;
    fmpz_init_set_ui(product, 1);
    for (ulong count = 0, prime = FIRST_MODULUS; count < 12; count++) {
        prime = n_nextprime(prime, 1);
        fmpz_mul_ui(product, product, prime);
    }
    Text number = {0}, text = {0};
    text_append_fmpz(&number, product);
    for (slong i = 0; i < COUNT_OF(CASES); i++) {
        text_truncate(&text, 0);
        text_printf(&text, CASES[i][0], text_string(&number));
        check(text_string(&text), NULL, CASES[i][1]);
    }
    text_clear(&text);
    text_clear(&number);
    fmpz_clear(product);
}

/* The Hecke algebra of S4 is semisimple and split for every q that is no root of unity. */
static void huge_coefficients(void **state)
{
    (void)state;
    check("generators: a, b, c\nrelations: aba = bab, bcb = cbc, ac = ca\n"
          "(a + 1)(7a - 10^60), (b + 1)(7b - 10^60), (c + 1)(7c - 10^60)",
          NULL, "1 1 2 3 3 / 24");
    check("generators: x\nrelations: (x^2 - 10^400)(x - 3^500)^2", NULL, "1 1 1 / 3 1");
}

/* A Clifford algebra of rank 3 that splits over its quadratic centre, with no small zero divisor.
 */
static void names_do_not_depend_on_the_parts(void **state)
{
    (void)state;
    const char *const text = "generators: a, b, c\nrelations: 2a^2 = 1, 2b^2 = 1009, 2c^2 = 3\n"
                             "ab + ba, ac + ca = 1009, bc + cb = 1009";
    Specimen brief, full;
    specimen_read(&brief, text, NULL, 0);
    specimen_read(&full, text, NULL, ALL_PARTS);
    const Component *a = brief.structure.components, *b = full.structure.components;
    assert_int_equal(a->center_degree, 2);
    assert_true(fmpq_poly_equal(a->center_polynomial, b->center_polynomial));
    assert_true(fmpz_poly_equal(a->division.center.polynomial, b->division.center.polynomial));
    assert_structure_holds(&full);
    specimen_clear(&full);
    specimen_clear(&brief);
}

typedef struct {
    ProgressListener listener;
    Budget *budget;
    slong stages_left;
} Interrupter;

static void interrupt_in_time(ProgressListener *self, const Progress *progress)
{
    (void)progress;
    Interrupter *interrupter = (Interrupter *)self;
    if (interrupter->stages_left-- == 0)
        budget_stop(interrupter->budget, STOP_INTERRUPT);
}

static void a_stop_keeps_what_is_proved(void **state)
{
    (void)state;
    Specimen specimen;
    specimen_read(&specimen, S4, "GF(2)", 0);
    Status status = STATUS_STOPPED;
    slong stages = 0;
    for (; status == STATUS_STOPPED; stages++) {
        Budget budget = {.threads = 1};
        Interrupter interrupter = {{interrupt_in_time}, &budget, stages};
        budget.listener = &interrupter.listener;
        Error error;
        structure_clear(&specimen.structure);
        status = structure_init(&specimen.structure, &specimen.algebra, ALL_PARTS, &budget, &error);
        assert_int_equal(status == STATUS_OK, specimen.structure.known == ALL_PARTS);
        const bool known = specimen.structure.known & PART_COMPONENTS;
        assert_structure_is(&specimen.structure, known ? "1 2 / 5 9 5 5" : "/");
        assert_structure_holds(&specimen);
    }
    assert_true(stages > 5);
    specimen_clear(&specimen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(smallest_algebras),
                                       cmocka_unit_test(cartan_matrices_of_s4),
                                       cmocka_unit_test(arrows_have_a_direction),
                                       cmocka_unit_test(twisted_extensions),
                                       cmocka_unit_test(local_algebras),
                                       cmocka_unit_test(roots_of_unity),
                                       cmocka_unit_test(commutative_algebras),
                                       cmocka_unit_test(every_size_of_prime),
                                       cmocka_unit_test(simple_modules_that_look_alike),
                                       cmocka_unit_test(coefficients_that_the_primes_divide),
                                       cmocka_unit_test(huge_coefficients),
                                       cmocka_unit_test(names_do_not_depend_on_the_parts),
                                       cmocka_unit_test(a_stop_keeps_what_is_proved)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
