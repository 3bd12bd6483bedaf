#include "structure/simple/simple_algebra.h"

#include "gb/base/memory.h"
#include "structure/fields/maximal_order.h"
#include "structure/simple/local_invariant.h"
#include "structure/simple/matrix_algebra.h"
#include "structure/simple/places.h"
#include "structure/simple/zero_divisor.h"

#include <flint/fmpq_vec.h>

/* No order is built in a larger algebra, whose finite places then stay unknown. */
enum { LARGEST_ORDER_RANK = 256 };

/* The order is only built and enlarged when it is first needed. */
struct SimpleAlgebra {
    MatrixAlgebra matrices;
    bool has_order, hereditary;
    Order order;
    fmpz_factor_t primes; /* it is hereditary at these, and maximal outside them and `unfactored` */
    fmpz_t unfactored;
};

SimpleAlgebra *simple_algebra_new(const fmpq_mat_struct *generators, slong count, slong size,
                                  Budget *budget)
{
    SimpleAlgebra *algebra = NEW(SimpleAlgebra);
    if (!matrix_algebra_init(&algebra->matrices, generators, count, size, budget)) {
        flint_free(algebra);
        return NULL;
    }
    fmpz_factor_init(algebra->primes);
    return algebra;
}

void simple_algebra_free(SimpleAlgebra *algebra)
{
    if (!algebra)
        return;
    if (algebra->has_order)
        order_clear(&algebra->order);
    matrix_algebra_clear(&algebra->matrices);
    fmpz_factor_clear(algebra->primes);
    fmpz_clear(algebra->unfactored);
    flint_free(algebra);
}

slong simple_algebra_degree(const SimpleAlgebra *algebra)
{
    return algebra->matrices.degree;
}

static bool need_order(SimpleAlgebra *algebra, Budget *budget)
{
    const MatrixAlgebra *matrices = &algebra->matrices;
    if (algebra->has_order || matrices->degree == 1 ||
        matrices->span.dimension > LARGEST_ORDER_RANK ||
        !order_fits(matrices->span.dimension, budget))
        return algebra->has_order;
    algebra->has_order =
        matrix_span_init_order(&algebra->order, &matrices->span, matrices->degree, budget);
    if (!algebra->has_order)
        order_clear(&algebra->order);
    return algebra->has_order;
}

static bool need_hereditary_order(SimpleAlgebra *algebra, Budget *budget)
{
    if (!algebra->hereditary && need_order(algebra, budget))
        algebra->hereditary = order_make_hereditary(&algebra->order, algebra->primes,
                                                    algebra->unfactored, EFFORT_FULL, budget);
    return algebra->hereditary;
}

static bool find_zero_divisor(fmpz *zero_divisor, SimpleAlgebra *algebra, Budget *budget)
{
    if (zero_divisor_from_basis(zero_divisor, &algebra->order, budget))
        return true;
    if (!need_hereditary_order(algebra, budget))
        return false;
    for (slong i = 0; i < algebra->primes->num; i++)
        if (!order_make_maximal_at(&algebra->order, algebra->primes->p + i, budget))
            return false;
    return zero_divisor_from_short_vectors(zero_divisor, &algebra->order, budget);
}

bool simple_algebra_zero_divisor(fmpq_mat_t zero_divisor, SimpleAlgebra *algebra, Budget *budget)
{
    if (!need_order(algebra, budget))
        return false;
    const MatrixSpan *span = &algebra->matrices.span;
    fmpz *x = _fmpz_vec_init(span->dimension);
    const bool found = find_zero_divisor(x, algebra, budget);
    if (found) {
        fmpq_mat_t coordinates;
        fmpz_mat_t integral, element;
        fmpq_mat_init(coordinates, 1, span->dimension);
        fmpz_mat_init(element, span->size, span->size);
        order_to_first_basis(fmpq_mat_entry(coordinates, 0, 0), &algebra->order, x);
        init_integral_multiple(integral, coordinates);
        matrix_span_element(element, span, integer_row(integral, 0));
        fmpq_mat_set_fmpz_mat(zero_divisor, element);
        fmpq_mat_clear(coordinates);
        fmpz_mat_clear(integral);
        fmpz_mat_clear(element);
    }
    _fmpz_vec_clear(x, span->dimension);
    return found;
}

/* Initialises the commutative algebra, and takes the centre's own generator as central element. */
static void init_with_center(DivisionAlgebra *division, MatrixAlgebra *matrices, Budget *budget)
{
    NumberField center;
    fmpq_poly_t polynomial, generator;
    fmpq_poly_init(polynomial);
    fmpq_poly_init(generator);
    fmpq_poly_set_fmpz_poly(polynomial, matrices->polynomial);
    number_field_init(&center, matrices->degree > 1 ? generator : NULL, polynomial, budget);
    if (matrices->degree > 1)
        matrix_algebra_move_center(matrices, generator, center.polynomial);
    division_algebra_init(division, &center);
    number_field_clear(&center);
    fmpq_poly_clear(polynomial);
    fmpq_poly_clear(generator);
}

static void add_real_places(DivisionAlgebra *division, const MatrixAlgebra *matrices,
                            Budget *budget)
{
    bool *ramified = NEW_ARRAY(bool, division->center.real_places);
    division->real_places_known = matrix_algebra_real_ramification(ramified, matrices, budget);
    if (division->real_places_known)
        division_algebra_add_real_places(division, ramified);
    flint_free(ramified);
}

/* Row k holds the coordinates of the k-th power of the central element. */
static void init_central_powers(fmpq_mat_t powers, const MatrixAlgebra *matrices)
{
    fmpq_mat_t power, product;
    fmpq_mat_init(powers, fmpz_poly_degree(matrices->polynomial), matrices->span.dimension);
    fmpq_mat_init(power, matrices->size, matrices->size);
    fmpq_mat_init(product, matrices->size, matrices->size);
    fmpq_mat_one(power);
    for (slong k = 0; k < fmpq_mat_nrows(powers); k++) {
        matrix_span_coordinates(fmpq_mat_entry(powers, k, 0), &matrices->span, power);
        fmpq_mat_mul(product, power, matrices->central);
        fmpq_mat_swap(product, power);
    }
    fmpq_mat_clear(power);
    fmpq_mat_clear(product);
}

static bool add_finite_places(DivisionAlgebra *division, SimpleAlgebra *algebra, Budget *budget)
{
    fmpq_mat_t powers;
    fmpq *invariants = _fmpq_vec_init(division->center.degree);
    init_central_powers(powers, &algebra->matrices);
    bool done = true;
    for (slong i = 0; i < algebra->primes->num && done; i++) {
        PrimeIdeals primes;
        done = prime_ideals_init(&primes, &division->center, algebra->primes->p + i, budget) &&
               hasse_invariants(invariants, &algebra->order, &primes, powers, budget);
        if (done)
            division_algebra_add_primes(division, &primes, invariants);
        prime_ideals_clear(&primes);
    }
    _fmpq_vec_clear(invariants, division->center.degree);
    fmpq_mat_clear(powers);
    return done;
}

/* An algebra of prime degree that has a zero divisor is split, whatever its discriminant is. */
static bool splits_visibly(SimpleAlgebra *algebra, Budget *budget)
{
    if (!n_is_prime(algebra->matrices.degree))
        return false;
    fmpq_mat_t zero_divisor;
    fmpq_mat_init(zero_divisor, algebra->matrices.size, algebra->matrices.size);
    const bool found = simple_algebra_zero_divisor(zero_divisor, algebra, budget);
    fmpq_mat_clear(zero_divisor);
    return found;
}

void simple_algebra_division_algebra(DivisionAlgebra *division, SimpleAlgebra *algebra,
                                     bool opposite, Budget *budget)
{
    const slong degree = algebra->matrices.degree;
    init_with_center(division, &algebra->matrices, budget);
    if (degree == 1)
        return;
    add_real_places(division, &algebra->matrices, budget);
    if (need_hereditary_order(algebra, budget) && add_finite_places(division, algebra, budget))
        fmpz_set(division->unfactored, algebra->unfactored);
    division->complete = division->real_places_known && fmpz_is_one(division->unfactored);
    if (!division->complete && division->invariant_count == 0 && splits_visibly(algebra, budget))
        division->complete = division->real_places_known = true;
    for (slong i = 0; i < division->invariant_count && opposite; i++)
        division->invariants[i].numerator =
            division->invariants[i].index - division->invariants[i].numerator;
    division_algebra_set_index(division, degree);
    division_algebra_find_symbol(division, budget);
}
