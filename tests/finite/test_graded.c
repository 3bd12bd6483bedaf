/* The structure from a grading, against that from the structure constants. */
#include "tests/support/check.h"

#include "structure/finite/graded.h"
#include "tests/support/structures.h"

/* `expected` is NULL if no grading may be used. */
static void check(const char *text, const char *field, const char *expected)
{
    Specimen specimen;
    specimen_read(&specimen, text, field, PART_LAYERS);
    Budget budget;
    budget_init(&budget);
    Error error = {0};
    Structure graded;
    assert_int_equal(structure_init_graded(&graded, specimen.basis, 0, &budget, &error), STATUS_OK);
    if (expected) {
        assert_structure_is(&specimen.structure, expected);
        assert_structure_is(&graded, expected);
        assert_int_equal(graded.dimension, specimen.structure.dimension);
        assert_int_equal(graded.radical_dimension, specimen.structure.radical_dimension);
    } else {
        assert_int_equal(graded.known, 0);
    }
    structure_clear(&graded);
    specimen_clear(&specimen);
}

static void layers_ignore_the_weights(void **state)
{
    (void)state;
    check("generators: x, y\nweights: 1, 3\nrelations: x^3, y^2, xy + yx", NULL, "1 / 1 2 2 1");
    check("generators: x, y\nweights: 2, 1\nrelations: x = y^2, y^3", NULL, "1 / 1 1 1");
    check("generators: x, y, z\nrelations: z = xy - yx, x^2, y^2, z^2, xz + zx", NULL,
          "1 / 1 2 2 2 1");
}

static void semisimple_degree_zero(void **state)
{
    (void)state;
    check("generators: g, x\nrelations: g^3 = 1, x^3, xg = 2gx", "GF(7)", "1 1 1 / 3 3 3");
    check("generators: x, i, j\nrelations: i^2 + 1, j^2 + 1, ij + ji, xi + ix, [x,j], x^3", NULL,
          "2:i2 / 4 4 4");
    check("generators: s, x, y\nrelations: s^2 = 1, sx = ys, x^2, y^2, xy + yx", NULL,
          "1 1 / 2 4 2");
    check("vertices: 1, 2, 3\narrows: a: 1 -> 2, b: 2 -> 3, c: 1 -> 3", NULL, "1 1 1 / 3 3 1");
}

static void other_gradings_are_not_used(void **state)
{
    (void)state;
    check("generators: g, x\nrelations: g^2 = 1, x^2, [g,x]", "GF(2)", NULL);
    check("generators: x, y\nweights: 2, 3\nrelations: x^3 = y^2, [x,y], x^4", NULL, NULL);
    check("generators: e, f\nrelations: e^2, f^2, ef + fe = 1", NULL, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(layers_ignore_the_weights),
                                       cmocka_unit_test(semisimple_degree_zero),
                                       cmocka_unit_test(other_gradings_are_not_used)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
