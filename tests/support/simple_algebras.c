#include "tests/support/simple_algebras.h"

#include "structure/fields/polynomial.h"
#include "tests/support/check.h"

static fmpq_mat_struct *new_generator(Generators *generators)
{
    assert_true(generators->count < MOST_TEST_GENERATORS);
    fmpq_mat_struct *matrix = &generators->matrices[generators->count++];
    fmpq_mat_init(matrix, generators->size, generators->size);
    return matrix;
}

/* Row i of the block at (row, column) becomes factor · base^i modulo f. */
static void set_block(fmpq_mat_t matrix, slong row, slong column, const fmpq_poly_t factor,
                      const fmpq_poly_t base, const fmpz_poly_t f)
{
    const slong n = fmpz_poly_degree(f);
    fmpq_poly_t power, modulus;
    fmpq_poly_init(power);
    fmpq_poly_init(modulus);
    fmpq_poly_set_fmpz_poly(modulus, f);
    fmpq_poly_set(power, factor);
    for (slong i = 0; i < n; i++) {
        fmpq_poly_rem(power, power, modulus);
        for (slong j = 0; j < n; j++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(matrix, row * n + i, column * n + j), power, j);
        fmpq_poly_mul(power, power, base);
    }
    fmpq_poly_clear(power);
    fmpq_poly_clear(modulus);
}

Generators field_generators(const char *f)
{
    fmpz_poly_t polynomial;
    fmpq_poly_t x;
    fmpz_poly_init(polynomial);
    fmpq_poly_init(x);
    assert_int_equal(fmpz_poly_set_str(polynomial, f), 0);
    fmpq_poly_set_coeff_si(x, 1, 1);
    Generators generators = {.size = fmpz_poly_degree(polynomial)};
    set_block(new_generator(&generators), 0, 0, x, x, polynomial);
    fmpz_poly_clear(polynomial);
    fmpq_poly_clear(x);
    return generators;
}

/* On the basis x^i u^k. */
Generators cyclic_generators(const char *f, const char *s, const char *b, bool from_left)
{
    fmpz_poly_t polynomial;
    fmpq_poly_t x, automorphism, conjugate, scalar;
    fmpz_poly_init(polynomial);
    fmpq_poly_init(x);
    fmpq_poly_init(automorphism);
    fmpq_poly_init(conjugate);
    fmpq_poly_init(scalar);
    assert_int_equal(fmpz_poly_set_str(polynomial, f), 0);
    assert_int_equal(fmpq_poly_set_str(automorphism, s), 0);
    fmpq_poly_set_coeff_si(x, 1, 1);
    fmpq_poly_set(conjugate, x);
    fmpq_poly_one(scalar);
    const slong n = fmpz_poly_degree(polynomial);
    Generators generators = {.size = n * n};
    fmpq_mat_struct *times_x = new_generator(&generators), *times_u = new_generator(&generators);
    for (slong k = 0; k < n; k++) {
        if (k == n - 1)
            assert_int_equal(fmpz_set_str(fmpq_poly_numref(scalar), b, 10), 0);
        set_block(times_x, k, k, from_left ? x : conjugate, x, polynomial);
        set_block(times_u, k, (k + 1) % n, scalar, from_left ? automorphism : x, polynomial);
        element_compose(conjugate, conjugate, automorphism, polynomial);
    }
    fmpz_poly_clear(polynomial);
    fmpq_poly_clear(x);
    fmpq_poly_clear(automorphism);
    fmpq_poly_clear(conjugate);
    fmpq_poly_clear(scalar);
    return generators;
}

Generators quaternion_generators(slong a, slong b)
{
    char f[64], scalar[32];
    snprintf(f, sizeof f, "3  %ld 0 1", -a);
    snprintf(scalar, sizeof scalar, "%ld", b);
    return cyclic_generators(f, "2  0 -1", scalar, false);
}

Generators tensor_generators(Generators first, Generators second)
{
    Generators product = {.size = first.size * second.size};
    fmpq_mat_t one;
    fmpq_mat_init(one, second.size, second.size);
    fmpq_mat_one(one);
    for (slong g = 0; g < first.count; g++)
        fmpq_mat_kronecker_product(new_generator(&product), &first.matrices[g], one);
    fmpq_mat_clear(one);
    fmpq_mat_init(one, first.size, first.size);
    fmpq_mat_one(one);
    for (slong g = 0; g < second.count; g++)
        fmpq_mat_kronecker_product(new_generator(&product), one, &second.matrices[g]);
    fmpq_mat_clear(one);
    generators_clear(&first);
    generators_clear(&second);
    return product;
}

Generators disguised(Generators generators, slong height, Random *random)
{
    const slong size = generators.size;
    fmpq_mat_t change, inverse, product;
    fmpq_mat_init(change, size, size);
    fmpq_mat_init(inverse, size, size);
    fmpq_mat_init(product, size, size);
    do {
        for (slong k = 0; k < size * size; k++)
            fmpq_set_si(fmpq_mat_entry(change, k / size, k % size),
                        random_between(random, -height, height), 1);
    } while (!fmpq_mat_inv(inverse, change));
    for (slong g = 0; g < generators.count; g++) {
        fmpq_mat_mul(product, change, &generators.matrices[g]);
        fmpq_mat_mul(&generators.matrices[g], product, inverse);
    }
    fmpq_mat_clear(change);
    fmpq_mat_clear(inverse);
    fmpq_mat_clear(product);
    return generators;
}

void generators_clear(Generators *generators)
{
    for (slong g = 0; g < generators->count; g++)
        fmpq_mat_clear(&generators->matrices[g]);
}

void assert_division_algebra_is(const DivisionAlgebra *algebra, const char *name)
{
    Text text = {0};
    division_algebra_print(&text, algebra);
    assert_string_equal(text_string(&text), name);
    text_clear(&text);
}
