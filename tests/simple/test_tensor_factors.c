/* Brauer classes from the generators, against those from a maximal order. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "structure/simple/simple_algebra.h"
#include "structure/simple/tensor_factors.h"
#include "tests/support/structures.h"

/* Clears the text, which presents a simple algebra. */
static void check(Text *text)
{
    Specimen specimen;
    specimen_read(&specimen, text_string(text), NULL, PART_COMPONENTS);
    assert_int_equal(specimen.structure.component_count, 1);
    Budget budget;
    budget_init(&budget);
    const GroundField rationals = {field_of_characteristic(0), &budget};
    Module sparse;
    module_regular(&sparse, &specimen.algebra, specimen.algebra.right, &rationals);
    Module module = module_dense_copy(&sparse);
    fmpq_mat_struct *matrices = module_export(&module);
    SimpleAlgebra *algebra =
        simple_algebra_new(matrices, module.generator_count, module.dimension, &budget);
    DivisionAlgebra expected, found;
    simple_algebra_division_algebra(&expected, algebra, false, &budget);

    Matrix one = matrix_unit_vector(&rationals, module.dimension, 0);
    BrauerClass brauer = {0};
    assert_true(add_class_of_generators(&brauer, &module, one, &budget));
    division_algebra_init(&found, &expected.center);
    division_algebra_set_class(&found, &brauer, simple_algebra_degree(algebra), &budget);
    assert_int_equal(division_algebra_is_isomorphic(&found, &expected, &budget), ANSWER_YES);
    assert_int_equal(
        division_algebra_is_isomorphic(&specimen.structure.components->division, &found, &budget),
        ANSWER_YES);

    brauer_class_clear(&brauer);
    matrix_clear(&one);
    division_algebra_clear(&found);
    division_algebra_clear(&expected);
    simple_algebra_free(algebra);
    exported_module_free(matrices, module.generator_count);
    module_clear(&module);
    module_clear(&sparse);
    specimen_clear(&specimen);
    text_clear(text);
}

static long nonzero(Random *random, int64_t bound)
{
    return random_between(random, 1, bound) * (random_below(random, 2) ? 1 : -1);
}

/* The form is one with determinant 1 modulo 2, and has some isotropic basis vectors. */
static void clifford_algebras(void **state)
{
    (void)state;
    Random random = {1};
    for (slong round = 0; round < 12; round++) {
        Text text = {0};
        text_append(&text, "generators: x0, x1, x2, x3\nrelations:\n");
        for (long i = 0; i < 4; i++)
            for (long j = 0; j <= i; j++)
                text_printf(&text, "x%ld*x%ld + x%ld*x%ld = %ld\n", i, j, j, i,
                            2 * random_between(&random, -3, 3) + (i + j == 3));
        check(&text);
    }
}

/* The signs are those of a path, whose form over GF(2) is not degenerate. */
static void commuting_and_anticommuting(void **state)
{
    (void)state;
    Random random = {2};
    for (slong round = 0; round < 12; round++) {
        Text text = {0};
        text_append(&text, "generators: a, b, c, d\nrelations: ab + ba - 2b, bc + cb, cd + dc\n"
                           "[a,c], [a,d], [b,d]\n");
        for (slong i = 0; i < 4; i++)
            text_printf(&text, "(%s)^2 = %ld\n", (const char *[]){"a - 1", "b", "c", "d"}[i],
                        nonzero(&random, 15));
        check(&text);
    }
}

static void cyclic_algebras(void **state)
{
    (void)state;
    static const char *const FIELDS[] = {
        "z^3 + z^2 - 2z - 1, uz = (z^2 - 2)u, u^3", "z^3 - 3z + 1, uz = (2 - z - z^2)u, u^3",
        "8z^3 - 6z + 1, uz = (2z^2 - 1)u, u^3",     "z^4 + z^3 + z^2 + z + 1, uz = z^3 u, u^4",
        "z^4 - 4z^2 + 2, uz = (z^3 - 3z)u, u^4",    "z^4 + 4z^2 + 2, uz = (z^3 + 3z)u, u^4"};
    Random random = {3};
    for (slong round = 0; round < 4 * COUNT_OF(FIELDS); round++) {
        Text text = {0};
        text_printf(&text, "generators: %s\nrelations: %s = %ld/%ld", round % 4 ? "z, u" : "u, z",
                    FIELDS[round / 4], nonzero(&random, 30), random_between(&random, 1, 3));
        check(&text);
    }
}

static void larger_centres(void **state)
{
    (void)state;
    static const char *const FACTORS[] = {"i^2 = -1, j^2 = -7, ij + ji",
                                          "i^3 + i^2 - 2i - 1, ji = (i^2 - 2)j, j^3 = 2",
                                          "i^2 = -1, (ij)^2 = -3, iij + iji"};
    static const char *const CENTERS[] = {"t^2 = 2", "t^3 = 2", "t^2 + t + 2"};
    for (slong round = 0; round < COUNT_OF(FACTORS) * COUNT_OF(CENTERS); round++) {
        Text text = {0};
        text_printf(&text, "generators: i, j, t\nrelations: %s, %s, [t,i], [t,j]",
                    FACTORS[round / COUNT_OF(CENTERS)], CENTERS[round % COUNT_OF(CENTERS)]);
        check(&text);
    }
    Text text = {0}; /* x and y fit no pattern, so their algebra is given an order */
    text_append(&text,
                "generators: x, y, z, u, t\nrelations: z^3 + z^2 - 2z - 1, u^3 = 2, t^2 = 5\n"
                "uz = (z^2 - 2)u, x = z + u, y = uz, [t,z], [t,u]");
    check(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clifford_algebras), cmocka_unit_test(commuting_and_anticommuting),
        cmocka_unit_test(cyclic_algebras), cmocka_unit_test(larger_centres)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
