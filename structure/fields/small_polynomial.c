#include "structure/fields/small_polynomial.h"

#include "gb/base/random.h"
#include "structure/fields/maximal_order.h"
#include "structure/fields/polynomial.h"

enum { GUARD_BITS = 40, PAIRED_VECTORS = 8, RANDOM_CANDIDATES = 40 };
/* The search is left out if the degree to the fourth times the bits of f would pass this. */
static const double MOST_WORK = 2e8;

/* Row i holds Re z + Im z for each conjugate z of b_i, scaled up. Its squares add up to those of
 * |z|. */
static void minkowski_embedding(fmpz_mat_t vectors, const Order *order, const fmpz_poly_t f)
{
    const slong degree = order->rank;
    const slong scale = GUARD_BITS + FLINT_ABS(fmpz_mat_max_bits(order->table));
    fmpz_mat_t numerators;
    fmpz_t denominator;
    fmpz_mat_init(numerators, degree, degree);
    fmpz_init(denominator);
    fmpq_mat_get_fmpz_mat_matwise(numerators, denominator, order->basis);
    const slong precision =
        2 * scale + FLINT_ABS(fmpz_mat_max_bits(numerators)) + 2 * FLINT_ABS(fmpz_poly_max_bits(f));
    acb_ptr roots = polynomial_roots(f, precision), powers = _acb_vec_init(degree);
    acb_t value;
    acb_init(value);
    for (slong j = 0; j < degree; j++) {
        _acb_vec_set_powers(powers, roots + j, degree, precision);
        for (slong i = 0; i < degree; i++) {
            acb_dot_fmpz(value, NULL, 0, powers, 1, integer_row(numerators, i), 1, degree,
                         precision);
            acb_div_fmpz(value, value, denominator, precision);
            arb_add(acb_realref(value), acb_realref(value), acb_imagref(value), precision);
            arf_get_fmpz_fixed_si(fmpz_mat_entry(vectors, i, j), arb_midref(acb_realref(value)),
                                  -scale);
        }
    }
    acb_clear(value);
    _acb_vec_clear(roots, degree);
    _acb_vec_clear(powers, degree);
    fmpz_mat_clear(numerators);
    fmpz_clear(denominator);
}

/* About the length of the polynomial in print: the bits of all its coefficients. */
static slong polynomial_size(const fmpz_poly_t f)
{
    slong bits = 0;
    for (slong i = 0; i < f->length; i++)
        bits += (slong)fmpz_bits(f->coeffs + i);
    return bits;
}

/* Of x and -x, the one whose first coefficient that tells them apart is negative is preferred. */
static bool prefers_negative(const fmpz_poly_t f)
{
    slong i = fmpz_poly_degree(f) - 1;
    while (i >= 0 && fmpz_is_zero(f->coeffs + i))
        i -= 2;
    return i >= 0 && fmpz_sgn(f->coeffs + i) > 0;
}

/* Takes x, or -x, if it generates the field and has a smaller polynomial. */
static void try_generator(fmpz_poly_t best, fmpq_poly_t generator, const Order *order, fmpz *x)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    order_characteristic_polynomial(f, order, x);
    if (polynomial_size(f) < polynomial_size(best) && fmpz_poly_is_squarefree(f)) {
        if (prefers_negative(f))
            _fmpz_vec_neg(x, x, order->rank);
        order_characteristic_polynomial(best, order, x);
        order_element_polynomial(generator, order, x);
    }
    fmpz_poly_clear(f);
}

/* The vectors of a reduced basis, sums and differences of the first ones, and longer sums. */
static void try_short_vectors(fmpz_poly_t best, fmpq_poly_t generator, const Order *order,
                              Budget *budget)
{
    const slong rank = order->rank;
    fmpz *x = _fmpz_vec_init(rank);
    for (slong i = 0; i < rank; i++)
        for (slong k = 0; k <= (i < PAIRED_VECTORS ? 2 * i : 0) && !budget_exhausted(budget); k++) {
            _fmpz_vec_zero(x, rank);
            fmpz_one(x + i);
            if (k > 0)
                fmpz_set_si(x + (k - 1) / 2, k % 2 ? 1 : -1);
            try_generator(best, generator, order, x);
        }
    Random random = {0};
    for (slong k = 0; k < RANDOM_CANDIDATES && !budget_exhausted(budget); k++) {
        _fmpz_vec_zero(x, rank);
        for (slong terms = 3 + k / 8; terms > 0; terms--)
            fmpz_set_si(x + random_below(&random, rank), random_below(&random, 2) ? 1 : -1);
        try_generator(best, generator, order, x);
    }
    _fmpz_vec_clear(x, rank);
}

void make_polynomial_small(fmpz_poly_t f, fmpq_poly_t generator, Budget *budget)
{
    const slong degree = fmpz_poly_degree(f);
    const double square = (double)degree * (double)degree;
    fmpq_poly_zero(generator);
    fmpq_poly_set_coeff_si(generator, 1, 1);
    if (square * square * (double)(degree + FLINT_ABS(fmpz_poly_max_bits(f))) > MOST_WORK)
        return;
    Order order;
    fmpz_factor_t primes;
    fmpz_t unfactored;
    fmpz_mat_t vectors;
    order_init_monogenic(&order, f);
    fmpz_factor_init(primes);
    fmpz_init(unfactored);
    fmpz_mat_init(vectors, degree, degree);
    if (order_make_hereditary(&order, primes, unfactored, EFFORT_LIGHT, budget)) {
        minkowski_embedding(vectors, &order, f);
        if (order_reduce_basis(&order, vectors, budget))
            try_short_vectors(f, generator, &order, budget);
    }
    fmpz_mat_clear(vectors);
    fmpz_clear(unfactored);
    fmpz_factor_clear(primes);
    order_clear(&order);
}
