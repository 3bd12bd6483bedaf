#include "structure/fields/polynomial.h"

#include <arb_fmpz_poly.h>
#include <flint/fmpq_vec.h>

void element_compose(fmpq_poly_t result, const fmpq_poly_t g, const fmpq_poly_t h,
                     const fmpz_poly_t f)
{
    fmpq_poly_t sum, modulus;
    fmpq_poly_init(sum);
    fmpq_poly_init(modulus);
    fmpq_poly_set_fmpz_poly(modulus, f);
    for (slong i = fmpq_poly_degree(g); i >= 0; i--) {
        fmpq_poly_mul(sum, sum, h);
        fmpq_poly_rem(sum, sum, modulus);
        fmpq_poly_add_fmpz(sum, sum, fmpq_poly_numref(g) + i);
    }
    fmpq_poly_scalar_div_fmpz(result, sum, fmpq_poly_denref(g));
    fmpq_poly_clear(sum);
    fmpq_poly_clear(modulus);
}

/* Initialises the matrix whose column j holds the coefficients of first · factor^j modulo f. */
static void init_columns(fmpq_mat_t matrix, const fmpq_poly_t first, const fmpq_poly_t factor,
                         const fmpz_poly_t f)
{
    const slong degree = fmpz_poly_degree(f);
    fmpq_poly_t column, modulus;
    fmpq_poly_init(column);
    fmpq_poly_init(modulus);
    fmpq_poly_set(column, first);
    fmpq_poly_set_fmpz_poly(modulus, f);
    fmpq_mat_init(matrix, degree, degree);
    for (slong j = 0; j < degree; j++) {
        fmpq_poly_rem(column, column, modulus);
        for (slong i = 0; i < degree; i++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(matrix, i, j), column, i);
        fmpq_poly_mul(column, column, factor);
    }
    fmpq_poly_clear(column);
    fmpq_poly_clear(modulus);
}

void element_invert_composition(fmpq_poly_t g, const fmpq_poly_t h, const fmpz_poly_t f)
{
    const slong degree = fmpz_poly_degree(f);
    fmpq_poly_t one;
    fmpq_mat_t powers, x, solution;
    fmpq_poly_init(one);
    fmpq_poly_one(one);
    init_columns(powers, one, h, f);
    fmpq_mat_init(x, degree, 1);
    fmpq_mat_init(solution, degree, 1);
    fmpq_one(fmpq_mat_entry(x, 1, 0));
    fmpq_mat_solve(solution, powers, x);
    fmpq_poly_zero(g);
    for (slong i = 0; i < degree; i++)
        fmpq_poly_set_coeff_fmpq(g, i, fmpq_mat_entry(solution, i, 0));
    fmpq_mat_clear(powers);
    fmpq_mat_clear(x);
    fmpq_mat_clear(solution);
    fmpq_poly_clear(one);
}

void element_characteristic_polynomial(fmpq_poly_t characteristic, const fmpq_poly_t element,
                                       const fmpz_poly_t f)
{
    fmpq_poly_t x;
    fmpq_mat_t times;
    fmpq_poly_init(x);
    fmpq_poly_set_coeff_si(x, 1, 1);
    init_columns(times, element, x, f);
    fmpq_mat_charpoly(characteristic, times);
    fmpq_mat_clear(times);
    fmpq_poly_clear(x);
}

void order_element_polynomial(fmpq_poly_t polynomial, const Order *order, const fmpz *x)
{
    fmpq *coefficients = _fmpq_vec_init(order->rank);
    order_to_first_basis(coefficients, order, x);
    fmpq_poly_zero(polynomial);
    for (slong i = 0; i < order->rank; i++)
        fmpq_poly_set_coeff_fmpq(polynomial, i, coefficients + i);
    _fmpq_vec_clear(coefficients, order->rank);
}

acb_ptr polynomial_roots(const fmpz_poly_t f, slong precision)
{
    acb_ptr roots = _acb_vec_init(fmpz_poly_degree(f));
    arb_fmpz_poly_complex_roots(roots, f, 0, precision);
    return roots;
}

slong matching_root(const acb_t value, acb_srcptr roots, slong count)
{
    slong match = -1, matches = 0;
    for (slong i = 0; i < count; i++)
        if (acb_overlaps(value, roots + i)) {
            match = i;
            matches++;
        }
    return matches == 1 ? match : -1;
}

void element_evaluate(acb_t value, const fmpq_poly_t element, const acb_t root, slong precision)
{
    _arb_fmpz_poly_evaluate_acb(value, fmpq_poly_numref(element), fmpq_poly_length(element), root,
                                precision);
    acb_div_fmpz(value, value, fmpq_poly_denref(element), precision);
}
