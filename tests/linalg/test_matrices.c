/* Linear algebra against FLINT's own, on seeded random matrices. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

#include <flint/nmod_mat.h>

/* On both sides of the change from floats to doubles, and of each in the number of limbs. */
static const ulong PRIMES[] = {
    2, 3, 89, 251, 257, 8388593, 8388617, 4398046511093, 4398046511119, 9223372036854775783};

static void init_residues(nmod_mat_t copy, Matrix matrix)
{
    nmod_mat_init(copy, matrix.rows, matrix.columns, matrix.scalars->field.characteristic);
    for (slong i = 0; i < matrix.rows; i++)
        for (slong j = 0; j < matrix.columns; j++)
            nmod_mat_entry(copy, i, j) = matrix.residues[i * matrix.columns + j];
}

static void assert_residues_are(Matrix matrix, const nmod_mat_t expected)
{
    for (slong i = 0; i < matrix.rows; i++)
        assert_memory_equal(matrix_row(matrix, i).residues, &nmod_mat_entry(expected, i, 0),
                            matrix.columns * sizeof(ulong));
}

static Matrix random_of_rank(const GroundField *scalars, slong rows, slong columns, slong rank,
                             Random *random)
{
    Matrix left = matrix_random(scalars, rows, rank, 50, random);
    Matrix right = matrix_random(scalars, rank, columns, 50, random);
    matrix_replace(&left, matrix_product(left, right));
    matrix_clear(&right);
    return left;
}

static void check_product(Matrix a, Matrix b)
{
    nmod_mat_t left, right, expected;
    init_residues(left, a);
    init_residues(right, b);
    nmod_mat_init(expected, a.rows, b.columns, a.scalars->field.characteristic);
    nmod_mat_mul(expected, left, right);
    Matrix product = matrix_product(a, b);
    assert_residues_are(product, expected);
    matrix_clear(&product);
    nmod_mat_clear(expected);
    nmod_mat_clear(right);
    nmod_mat_clear(left);
}

/* Equal entries near p/2 or p make the sums in floating point as large as they can be. */
static void products_mod_p(void **state)
{
    (void)state;
    Budget budget = {.threads = 2};
    Random random = {1};
    for (slong k = 0; k < COUNT_OF(PRIMES); k++) {
        const GroundField scalars = {field_of_characteristic(PRIMES[k]), &budget};
        Matrix a = matrix_random(&scalars, 20, 1100, 0, &random);
        Matrix b = matrix_random(&scalars, 1100, 30, 0, &random);
        check_product(a, b);
        check_product(matrix_row(a, 3), b);
        for (ulong divisor = 1; divisor <= 2; divisor++) {
            for (slong i = 0; i < a.rows * a.columns; i++)
                a.residues[i] = b.residues[i] = (PRIMES[k] - 1) / divisor;
            check_product(a, matrix_reshaped(b, 1100, 20));
        }
        matrix_clear(&b);
        matrix_clear(&a);
    }
    for (ulong p = 2; p <= 3; p++) {
        const GroundField scalars = {field_of_characteristic(p), &budget};
        Matrix large = matrix_random(&scalars, 1100, 350, 0, &random);
        check_product(large, matrix_reshaped(large, 350, 1100));
        check_product(matrix_reshaped(large, 70, 2500), matrix_reshaped(large, 2500, 128));
        matrix_clear(&large);
    }
}

static void echelon_forms_and_polynomials_mod_p(void **state)
{
    (void)state;
    Budget budget = {.threads = 1};
    Random random = {2};
    for (slong k = 0; k < 6 * COUNT_OF(PRIMES); k++) {
        const GroundField scalars = {field_of_characteristic(PRIMES[k % COUNT_OF(PRIMES)]),
                                     &budget};
        const slong size = random_between(&random, 1, 70);
        Matrix matrix =
            random_of_rank(&scalars, size, size, random_between(&random, 0, size), &random);
        nmod_mat_t expected;
        nmod_poly_t characteristic, found;
        fmpq_poly_t polynomial;
        init_residues(expected, matrix);
        fmpq_poly_init(polynomial);
        nmod_poly_init(characteristic, scalars.field.characteristic);
        nmod_mat_charpoly(characteristic, expected);
        matrix_characteristic_polynomial(polynomial, matrix);
        polynomial_init_residues(found, polynomial, &scalars);
        assert_true(nmod_poly_equal(found, characteristic));
        matrix_replace(&matrix, matrix_row_basis(matrix));
        assert_int_equal(matrix.rows, nmod_mat_rref(expected));
        assert_residues_are(matrix, expected);
        nmod_poly_clear(found);
        nmod_poly_clear(characteristic);
        fmpq_poly_clear(polynomial);
        nmod_mat_clear(expected);
        matrix_clear(&matrix);
    }
}

/* The first primes divide one row and the denominators of another. */
static void spoil(Matrix matrix)
{
    fmpz_t product;
    fmpz_init_set_ui(product, n_nextprime(FIRST_MODULUS, 1));
    matrix_divide(matrix_row(matrix, 0), product);
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set_si(factor, (slong)n_nextprime(fmpz_get_ui(product), 1) - 1, 1);
    matrix_add_multiple(matrix_row(matrix, matrix.rows - 1), factor,
                        matrix_row(matrix, matrix.rows - 1));
    fmpq_clear(factor);
    fmpz_clear(product);
}

static void check_rational_system(Matrix matrix)
{
    fmpq_mat_t expected;
    matrix_export(expected, matrix);
    const slong rank = fmpq_mat_rref(expected, expected);
    Matrix basis = matrix_row_basis(matrix), work = matrix_import(matrix.scalars, expected);
    assert_true(matrix_equal(basis, matrix_rows(work, 0, rank)));
    assert_true(matrix_solve(&work, basis, NULL, matrix));
    matrix_replace(&work, matrix_product(work, basis));
    assert_true(matrix_equal(work, matrix));
    matrix_replace(&work, matrix_identity(matrix.scalars, matrix.columns));
    assert_int_equal(matrix_solve(&work, basis, NULL, work), rank == matrix.columns);
    matrix_replace(&work, matrix_kernel(matrix));
    assert_int_equal(matrix_rank(work), matrix.rows - rank);
    matrix_replace(&work, matrix_product(work, matrix));
    assert_true(matrix_is_zero(work));
    matrix_clear(&work);
    matrix_clear(&basis);
    fmpq_mat_clear(expected);
}

static void check_minimal_polynomial(Matrix matrix)
{
    Matrix vector = matrix_unit_vector(matrix.scalars, matrix.rows, matrix.rows - 1);
    Krylov krylov = krylov_of_matrix(vector, matrix);
    assert_int_equal(matrix_rank(krylov.span.vectors), fmpq_poly_degree(krylov.minimal));
    matrix_replace(&vector, polynomial_apply(vector, krylov.minimal, matrix));
    assert_true(matrix_is_zero(vector));
    krylov_clear(&krylov);
    matrix_clear(&vector);
}

static void systems_over_the_rationals(void **state)
{
    (void)state;
    Budget budget = {.threads = 1};
    const GroundField scalars = {field_of_characteristic(0), &budget};
    Random random = {3};
    for (slong k = 0; k < 40; k++) {
        const slong rows = random_between(&random, 1, 14),
                    columns = random_between(&random, rows, 16);
        Matrix matrix =
            random_of_rank(&scalars, rows, columns, random_between(&random, 0, 16), &random);
        if (k % 2)
            spoil(matrix);
        check_rational_system(matrix);
        matrix_replace(&matrix, matrix_block(matrix, 0, 0, rows, rows));
        check_minimal_polynomial(matrix);
        matrix_clear(&matrix);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(products_mod_p),
                                       cmocka_unit_test(echelon_forms_and_polynomials_mod_p),
                                       cmocka_unit_test(systems_over_the_rationals)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
