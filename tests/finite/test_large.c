/* The methods for large algebras, on small ones where the general methods check them. */
#include "tests/support/check.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"
#include "structure/finite/semisimple.h"
#include "structure/finite/wedderburn.h"
#include "structure/finite/words.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"
#include "tests/support/structures.h"

static void assert_same_span(const fmpq_mat_t a, const fmpq_mat_t b, const GroundField *scalars)
{
    Matrix both = matrix_import(scalars, a), other = matrix_import(scalars, b);
    assert_int_equal(matrix_rank(both), other.rows);
    matrix_append(&both, other);
    assert_int_equal(matrix_rank(both), other.rows);
    matrix_clear(&other);
    matrix_clear(&both);
}

static void check_idempotents(const char *text)
{
    Specimen general, direct;
    specimen_read(&general, text, NULL, PART_IDEMPOTENTS);
    specimen_read(&direct, text, NULL, PART_COMPONENTS);
    Budget budget = {.threads = 1};
    const GroundField rationals = {field_of_characteristic(0), &budget};
    Module regular;
    module_regular(&regular, &direct.algebra, direct.algebra.right, &rationals);
    Wedderburn wedderburn;
    const WedderburnOptions options = {.smallest_modules = true, .search = &(IndexSearch){0}};
    assert_true(wedderburn_init(&wedderburn, &regular, &direct.algebra, options));
    assert_true(find_semisimple_idempotents(&direct.structure, &wedderburn.components, &regular,
                                            &direct.algebra));
    for (slong i = 0; i < general.structure.component_count; i++) {
        const Component *a = general.structure.components + i, *b = direct.structure.components + i;
        assert_true(fmpq_mat_equal(a->idempotent, b->idempotent));
        assert_true(fmpq_mat_equal(a->orthogonal_idempotents, b->orthogonal_idempotents));
    }
    assert_same_span(direct.structure.center_basis, general.structure.center_basis, &rationals);
    wedderburn_clear(&wedderburn);
    module_clear(&regular);
    specimen_clear(&direct);
    specimen_clear(&general);
}

static void idempotents_of_semisimple_algebras(void **state)
{
    (void)state;
    check_idempotents("generators: a, b\nrelations: a^2 = 1, b^3 = 1, (ab)^5 = 1");
    check_idempotents("generators: a, b\nrelations: a^3 = b^3, aba = bab, a^6 = 1");
    check_idempotents("generators: s, t\nrelations: (s - 1)(s - 2)(s - 5), (t - 1)(t - 2)(t - 5)\n"
                      "sts = tst");
}

/* The shift moves a vector along columns that a sample mostly misses. */
static void samples_that_miss(void **state)
{
    (void)state;
    enum { LENGTH = 6000, START = 3000, CYCLE = 70 };
    Budget budget = {.threads = 1};
    for (ulong p = 0; p <= 2; p += 2) {
        const GroundField scalars = {field_of_characteristic(p), &budget};
        for (slong shown = 0; shown < CYCLE; shown += CYCLE / 2 - 1) {
            Matrix first = matrix_unit_vector(&scalars, LENGTH, 0);
            Krylov powers = krylov_start(first);
            for (slong k = 1; krylov_continues(&powers); k++) {
                const slong step = k % CYCLE;
                krylov_push(&powers, matrix_unit_vector(&scalars, LENGTH,
                                                        step <= shown ? step : START + step));
            }
            assert_int_equal(fmpq_poly_degree(powers.minimal), CYCLE);
            assert_true(_fmpz_vec_is_zero(fmpq_poly_numref(powers.minimal) + 1, CYCLE - 1));
            krylov_clear(&powers);
            matrix_clear(&first);
        }
    }
}

/* With a = 0, the scalar b = 1 is a module and b = 2 is none, by either test. */
static void modules_are_checked(void **state)
{
    (void)state;
    Specimen specimen;
    specimen_read(&specimen, "generators: a, b\nrelations: a^2, b^2 = 1, (ab)^2 = (ba)^2, (ab)^3",
                  NULL, PART_COMPONENTS);
    Budget budget = {.threads = 1};
    Algebra bare = specimen.algebra;
    bare.relations = NULL;
    for (slong round = 0; round < 4; round++) {
        const GroundField scalars = {field_of_characteristic(round < 2 ? 0 : 5), &budget};
        const slong b = 1 + round % 2;
        Module regular, line = module_of_matrices(matrix_zero(&scalars, 2, 1), 2);
        module_regular(&regular, &bare, bare.right, &scalars);
        matrix_put(line.action, 1, 0, &(fmpq){b, 1});
        assert_int_equal(is_module_of_algebra(&line, &regular, &specimen.algebra), b == 1);
        assert_int_equal(is_module_of_algebra(&line, &regular, &bare), b == 1);
        module_clear(&line);
        module_clear(&regular);
    }
    specimen_clear(&specimen);
}

/* At q = −1 the Hecke algebra of S_5 has two blocks, and that of type B_3 below has simple ones
 * too. Over GF(p) the algebra is taken whole, and a large prime changes nothing. */
static void radicals_by_blocks(void **state)
{
    (void)state;
    static const char *const ALGEBRAS[] = {
        "generators: a, b, c, d\nrelations: (a + 1)^2, (b + 1)^2, (c + 1)^2, (d + 1)^2\n"
        "aba = bab, bcb = cbc, cdc = dcd, [a,c], [a,d], [b,d]",
        "generators: r, s, t\nrelations: (r - 1)(r - 2), (s - 2)(s + 1), (t - 2)(t + 1)\n"
        "rsrs = srsr, sts = tst, [r,t]"};
    for (slong i = 0; i < COUNT_OF(ALGEBRAS); i++) {
        Specimen rational, modular;
        specimen_read(&rational, ALGEBRAS[i], NULL, PART_QUIVER);
        specimen_read(&modular, ALGEBRAS[i], "GF(32003)", PART_QUIVER);
        const Structure *a = &rational.structure, *b = &modular.structure;
        assert_true(a->block_count > 1 && a->loewy_length > 1);
        assert_int_equal(a->block_count, b->block_count);
        assert_int_equal(a->loewy_length, b->loewy_length);
        assert_memory_equal(a->layers, b->layers, a->loewy_length * sizeof(slong));
        specimen_clear(&modular);
        specimen_clear(&rational);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(idempotents_of_semisimple_algebras), cmocka_unit_test(samples_that_miss),
        cmocka_unit_test(modules_are_checked), cmocka_unit_test(radicals_by_blocks)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
