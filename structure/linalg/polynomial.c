#include "structure/linalg/polynomial.h"

#include "gb/base/memory.h"
#include "structure/linalg/span.h"

#include <stdlib.h>

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly_factor.h>

void polynomial_init_residues(nmod_poly_t residues, const fmpq_poly_t polynomial,
                              const GroundField *prime)
{
    nmod_poly_init(residues, prime->field.characteristic);
    for (slong i = fmpq_poly_degree(polynomial); i >= 0; i--)
        nmod_poly_set_coeff_ui(residues, i,
                               fmpz_fdiv_ui(fmpq_poly_numref(polynomial) + i, residues->mod.n));
}

void polynomial_from_residues(fmpq_poly_t polynomial, const nmod_poly_t residues)
{
    fmpq_poly_zero(polynomial);
    for (slong i = nmod_poly_degree(residues); i >= 0; i--)
        fmpq_poly_set_coeff_ui(polynomial, i, nmod_poly_get_coeff_ui(residues, i));
}

static Factors factors_new(slong count)
{
    const Factors factors = {NEW_ARRAY(fmpq_poly_struct, count), count};
    for (slong i = 0; i < count; i++)
        fmpq_poly_init(factors.items + i);
    return factors;
}

/* Elements of finite order give x^n − 1 and x^n + 1, on which lattice reduction is at its slowest.
 * Their factors are the cyclotomic polynomials of the orders of their roots. */
static bool factor_roots_of_unity(fmpz_poly_factor_t factors, const fmpz_poly_t polynomial)
{
    const slong degree = fmpz_poly_degree(polynomial);
    if (!fmpz_is_one(polynomial->coeffs + degree) || !fmpz_is_pm1(polynomial->coeffs) ||
        !_fmpz_vec_is_zero(polynomial->coeffs + 1, degree - 1))
        return false;
    const bool plus = fmpz_is_one(polynomial->coeffs);
    fmpz_poly_t cyclotomic;
    fmpz_poly_init(cyclotomic);
    for (slong order = 1; order <= 2 * degree; order++)
        if (2 * degree % order == 0 && (degree % order != 0) == plus) {
            fmpz_poly_cyclotomic(cyclotomic, order);
            fmpz_poly_factor_insert(factors, cyclotomic, 1);
        }
    fmpz_poly_clear(cyclotomic);
    return true;
}

static Factors factor_rational(const fmpq_poly_t polynomial)
{
    fmpz_poly_t numerator;
    fmpz_poly_factor_t found;
    fmpz_poly_init(numerator);
    fmpz_poly_factor_init(found);
    fmpq_poly_get_numerator(numerator, polynomial);
    if (fmpz_poly_is_cyclotomic(numerator))
        fmpz_poly_factor_insert(found, numerator, 1);
    else if (!factor_roots_of_unity(found, numerator))
        fmpz_poly_factor(found, numerator);
    const Factors factors = factors_new(found->num);
    for (slong i = 0; i < factors.count; i++) {
        fmpq_poly_set_fmpz_poly(factors.items + i, found->p + i);
        fmpq_poly_make_monic(factors.items + i, factors.items + i);
    }
    fmpz_poly_factor_clear(found);
    fmpz_poly_clear(numerator);
    return factors;
}

static Factors factor_residues(const fmpq_poly_t polynomial, const GroundField *prime)
{
    nmod_poly_t residues;
    nmod_poly_factor_t found;
    polynomial_init_residues(residues, polynomial, prime);
    nmod_poly_factor_init(found);
    nmod_poly_factor(found, residues);
    const Factors factors = factors_new(found->num);
    for (slong i = 0; i < factors.count; i++)
        polynomial_from_residues(factors.items + i, found->p + i);
    nmod_poly_factor_clear(found);
    nmod_poly_clear(residues);
    return factors;
}

static int compare_factors(const void *a, const void *b)
{
    return fmpq_poly_cmp((const fmpq_poly_struct *)a, (const fmpq_poly_struct *)b);
}

Factors polynomial_factors(const fmpq_poly_t polynomial, const GroundField *scalars)
{
    if (fmpq_poly_degree(polynomial) < 1 || stopped(scalars))
        return factors_new(0);
    const Factors factors =
        is_rational(scalars) ? factor_rational(polynomial) : factor_residues(polynomial, scalars);
    qsort(factors.items, factors.count, sizeof(fmpq_poly_struct), compare_factors);
    return factors;
}

void factors_clear(Factors *factors)
{
    for (slong i = 0; i < factors->count; i++)
        fmpq_poly_clear(factors->items + i);
    flint_free(factors->items);
    *factors = (Factors){0};
}

typedef void ResidueOperation(nmod_poly_t, const nmod_poly_t, const nmod_poly_t);

static void operate_on_residues(fmpq_poly_t result, ResidueOperation *operation,
                                const fmpq_poly_t a, const fmpq_poly_t b, const GroundField *prime)
{
    nmod_poly_t left, right;
    polynomial_init_residues(left, a, prime);
    polynomial_init_residues(right, b, prime);
    operation(left, left, right);
    polynomial_from_residues(result, left);
    nmod_poly_clear(right);
    nmod_poly_clear(left);
}

void polynomial_quotient(fmpq_poly_t quotient, const fmpq_poly_t a, const fmpq_poly_t b,
                         const GroundField *scalars)
{
    if (is_rational(scalars))
        fmpq_poly_div(quotient, a, b);
    else
        operate_on_residues(quotient, nmod_poly_div, a, b, scalars);
}

void polynomial_remainder(fmpq_poly_t remainder, const fmpq_poly_t a, const fmpq_poly_t b,
                          const GroundField *scalars)
{
    if (is_rational(scalars))
        fmpq_poly_rem(remainder, a, b);
    else
        operate_on_residues(remainder, nmod_poly_rem, a, b, scalars);
}

void polynomial_coprime_part(fmpq_poly_t part, const fmpq_poly_t a, const fmpq_poly_t b,
                             const GroundField *scalars)
{
    fmpq_poly_t common;
    fmpq_poly_init(common);
    fmpq_poly_set(common, b);
    fmpq_poly_set(part, a);
    while (fmpq_poly_degree(common) > 0) {
        if (is_rational(scalars))
            fmpq_poly_gcd(common, part, common);
        else
            operate_on_residues(common, nmod_poly_gcd, part, common, scalars);
        if (fmpq_poly_degree(common) > 0)
            polynomial_quotient(part, part, common, scalars);
    }
    fmpq_poly_clear(common);
}

void polynomial_squarefree_part(fmpq_poly_t part, const fmpq_poly_t a, const GroundField *scalars)
{
    if (is_rational(scalars)) {
        fmpq_poly_t common;
        fmpq_poly_init(common);
        fmpq_poly_derivative(common, a);
        fmpq_poly_gcd(common, a, common);
        fmpq_poly_div(part, a, common);
        fmpq_poly_make_monic(part, part);
        fmpq_poly_clear(common);
        return;
    }
    nmod_poly_t residues;
    nmod_poly_factor_t found;
    polynomial_init_residues(residues, a, scalars);
    nmod_poly_factor_init(found);
    nmod_poly_factor_squarefree(found, residues);
    nmod_poly_one(residues);
    for (slong i = 0; i < found->num; i++)
        nmod_poly_mul(residues, residues, found->p + i);
    nmod_poly_make_monic(residues, residues);
    polynomial_from_residues(part, residues);
    nmod_poly_factor_clear(found);
    nmod_poly_clear(residues);
}

static void idempotent_of_residues(nmod_poly_t idempotent, const nmod_poly_t a, const nmod_poly_t b)
{
    nmod_poly_t inverse;
    nmod_poly_init(inverse, a->mod.n);
    nmod_poly_invmod(inverse, a, b);
    nmod_poly_mul(idempotent, a, inverse);
    nmod_poly_clear(inverse);
}

void polynomial_idempotent(fmpq_poly_t idempotent, const fmpq_poly_t a, const fmpq_poly_t b,
                           const GroundField *scalars)
{
    if (!is_rational(scalars)) {
        operate_on_residues(idempotent, idempotent_of_residues, a, b, scalars);
        return;
    }
    fmpq_poly_t gcd, inverse, unused;
    fmpq_poly_init(gcd);
    fmpq_poly_init(inverse);
    fmpq_poly_init(unused);
    fmpq_poly_xgcd(gcd, inverse, unused, a, b);
    fmpq_poly_mul(idempotent, a, inverse);
    fmpq_poly_clear(unused);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(gcd);
}

bool polynomial_reduce(fmpq_poly_t image, const fmpq_poly_t polynomial, const GroundField *prime)
{
    const ulong denominator = fmpz_fdiv_ui(fmpq_poly_denref(polynomial), prime->field.mod.n);
    if (denominator == 0)
        return false;
    nmod_poly_t residues;
    polynomial_init_residues(residues, polynomial, prime);
    nmod_poly_scalar_mul_nmod(residues, residues, nmod_inv(denominator, prime->field.mod));
    polynomial_from_residues(image, residues);
    nmod_poly_clear(residues);
    return true;
}

void polynomial_from_vector(fmpq_poly_t polynomial, Matrix vector)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_poly_zero(polynomial);
    for (slong i = vector.columns - 1; i >= 0; i--) {
        matrix_get(coefficient, vector, 0, i);
        if (fmpz_is_one(fmpq_denref(coefficient)))
            fmpq_poly_set_coeff_fmpz(polynomial, i, fmpq_numref(coefficient));
        else
            fmpq_poly_set_coeff_fmpq(polynomial, i, coefficient);
    }
    fmpq_clear(coefficient);
}

Matrix polynomial_to_vector(const fmpq_poly_t polynomial, slong length, const GroundField *scalars)
{
    const Matrix vector = matrix_zero(scalars, 1, length);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = 0; i < length; i++) {
        fmpq_poly_get_coeff_fmpq(coefficient, polynomial, i);
        matrix_put(vector, 0, i, coefficient);
    }
    fmpq_clear(coefficient);
    return vector;
}

Matrix polynomial_apply(Matrix rows, const fmpq_poly_t polynomial, Matrix matrix)
{
    Matrix value = matrix_zero(rows.scalars, rows.rows, rows.columns);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = fmpq_poly_degree(polynomial); i >= 0 && !stopped(rows.scalars); i--) {
        matrix_replace(&value, matrix_product(value, matrix));
        fmpq_poly_get_coeff_fmpq(coefficient, polynomial, i);
        matrix_add_multiple(value, coefficient, rows);
    }
    fmpq_clear(coefficient);
    return value;
}

/* The product of the minimal polynomials of vectors, each modulo the spaces of those before it. */
void matrix_characteristic_polynomial(fmpq_poly_t polynomial, Matrix matrix)
{
    Echelon invariant = echelon_empty(matrix.scalars, matrix.rows);
    fmpq_poly_one(polynomial);
    while (invariant.basis.rows < matrix.rows && !stopped(matrix.scalars)) {
        slong *outside = echelon_free_columns(&invariant);
        Matrix vector = matrix_unit_vector(matrix.scalars, matrix.rows, outside[0]);
        Krylov krylov = krylov_start(vector);
        while (krylov_continues(&krylov)) {
            const Matrix image = matrix_product(krylov_last(&krylov), matrix);
            echelon_reduce(image, &invariant);
            krylov_push(&krylov, image);
        }
        operate_on_residues(polynomial, nmod_poly_mul, polynomial, krylov.minimal, matrix.scalars);
        echelon_extend(&invariant,
                       krylov.span.sample ? krylov.span.vectors : krylov.span.echelon.basis, NULL);
        krylov_clear(&krylov);
        matrix_clear(&vector);
        flint_free(outside);
    }
    echelon_clear(&invariant);
}
