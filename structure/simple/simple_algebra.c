#include "structure/simple/simple_algebra.h"

#include "gb/base/memory.h"
#include "structure/fields/maximal_order.h"
#include "structure/linalg/polynomial.h"
#include "structure/simple/local_invariant.h"
#include "structure/simple/places.h"
#include "structure/simple/real_places.h"
#include "structure/simple/zero_divisor.h"

#include <flint/fmpq_vec.h>

/* The order of a larger algebra is not enlarged, and its finite places stay unknown. */
enum { LARGEST_ORDER_RANK = 256 };

struct SimpleAlgebra {
    MatrixAlgebra matrices;
    bool split;           /* whether the index has been proved to be 1 */
    bool hereditary;      /* whether the order has been enlarged, and the next two are set */
    fmpz_factor_t primes; /* it is hereditary at these, and maximal outside them and `unfactored` */
    fmpz_t unfactored;
};

SimpleAlgebra *simple_algebra_new(const fmpq_mat_struct *generators, slong count, slong size,
                                  Budget *budget)
{
    SimpleAlgebra *algebra = NEW(SimpleAlgebra);
    fmpz_factor_init(algebra->primes);
    if (matrix_algebra_init(&algebra->matrices, generators, count, size, budget))
        return algebra;
    simple_algebra_free(algebra);
    return NULL;
}

void simple_algebra_free(SimpleAlgebra *algebra)
{
    if (!algebra)
        return;
    matrix_algebra_clear(&algebra->matrices);
    fmpz_factor_clear(algebra->primes);
    fmpz_clear(algebra->unfactored);
    flint_free(algebra);
}

slong simple_algebra_degree(const SimpleAlgebra *algebra)
{
    return algebra->matrices.degree;
}

static bool need_hereditary_order(SimpleAlgebra *algebra, Budget *budget)
{
    Order *order = &algebra->matrices.order;
    if (!algebra->hereditary && order->rank <= LARGEST_ORDER_RANK)
        algebra->hereditary =
            order_make_hereditary(order, algebra->primes, algebra->unfactored, EFFORT_FULL, budget);
    return algebra->hereditary;
}

static bool find_zero_divisor(fmpz *zero_divisor, SimpleAlgebra *algebra, Budget *budget)
{
    Order *order = &algebra->matrices.order;
    if (zero_divisor_from_basis(zero_divisor, order, budget))
        return true;
    if (!need_hereditary_order(algebra, budget))
        return false;
    for (slong i = 0; i < algebra->primes->num; i++)
        if (!order_make_maximal_at(order, algebra->primes->p + i, budget))
            return false;
    return zero_divisor_from_short_vectors(zero_divisor, &algebra->matrices, algebra->split,
                                           budget);
}

bool simple_algebra_zero_divisor(fmpq_mat_t zero_divisor, SimpleAlgebra *algebra, Budget *budget)
{
    MatrixAlgebra *matrices = &algebra->matrices;
    if (matrices->degree == 1)
        return false;
    matrices->rationals.budget = budget;
    fmpz *x = _fmpz_vec_init(matrices->order.rank);
    const bool found = find_zero_divisor(x, algebra, budget);
    if (found) {
        Matrix element = matrix_algebra_from_order(matrices, x);
        matrix_replace(&element, matrix_algebra_matrix(matrices, element));
        fmpq_mat_clear(zero_divisor);
        matrix_export(zero_divisor, element);
        matrix_clear(&element);
    }
    _fmpz_vec_clear(x, matrices->order.rank);
    return found && !budget_exhausted(budget);
}

/* Initialises the commutative algebra. `generator` may be NULL. */
static void init_with_center(DivisionAlgebra *division, fmpq_poly_t generator,
                             const MatrixAlgebra *matrices, Budget *budget)
{
    NumberField center;
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    fmpq_poly_set_fmpz_poly(polynomial, matrices->polynomial);
    number_field_init(&center, generator, polynomial, budget);
    division_algebra_init(division, &center);
    number_field_clear(&center);
    fmpq_poly_clear(polynomial);
}

static void add_real_places(DivisionAlgebra *division, const MatrixAlgebra *matrices, Matrix x)
{
    bool *ramified = NEW_ARRAY(bool, division->center.real_places);
    division->real_places_known =
        find_real_ramification(ramified, matrices, x, division->center.polynomial);
    if (division->real_places_known)
        division_algebra_add_real_places(division, ramified);
    flint_free(ramified);
}

/* Initialises the rows to the first powers of x. */
static void init_powers(fmpq_mat_t exported, const MatrixAlgebra *matrices, Matrix x, slong count)
{
    Matrix times_x = matrix_algebra_left_multiplication(matrices, x);
    Matrix powers = matrix_zero(x.scalars, count, x.columns);
    matrix_put_one(powers, 0, 0);
    for (slong k = 1; k < count; k++)
        matrix_add_product(matrix_row(powers, k), matrix_row(powers, k - 1), times_x);
    matrix_export(exported, powers);
    matrix_clear(&times_x);
    matrix_clear(&powers);
}

static bool add_finite_places(DivisionAlgebra *division, SimpleAlgebra *algebra, Matrix x,
                              Budget *budget)
{
    fmpq_mat_t powers;
    fmpq *invariants = _fmpq_vec_init(division->center.degree);
    init_powers(powers, &algebra->matrices, x, division->center.degree);
    bool done = true;
    for (slong i = 0; i < algebra->primes->num && done; i++) {
        PrimeIdeals primes;
        done = prime_ideals_init(&primes, &division->center, algebra->primes->p + i, budget) &&
               hasse_invariants(invariants, &algebra->matrices.order, &primes, powers, budget);
        if (done)
            division_algebra_add_primes(division, &primes, invariants);
        prime_ideals_clear(&primes);
    }
    _fmpq_vec_clear(invariants, division->center.degree);
    fmpq_mat_clear(powers);
    return done;
}

/* `generator` gives that of the centre in terms of the central element. */
static void add_places(DivisionAlgebra *division, SimpleAlgebra *algebra,
                       const fmpq_poly_t generator, Budget *budget)
{
    const MatrixAlgebra *matrices = &algebra->matrices;
    Matrix x = matrix_unit_vector(&matrices->rationals, matrices->order.rank, 0);
    Matrix times_central = matrix_algebra_left_multiplication(matrices, matrices->central);
    matrix_replace(&x, polynomial_apply(x, generator, times_central));
    add_real_places(division, matrices, x);
    if (need_hereditary_order(algebra, budget) && add_finite_places(division, algebra, x, budget))
        fmpz_set(division->unfactored, algebra->unfactored);
    division->complete = division->real_places_known && fmpz_is_one(division->unfactored);
    matrix_clear(&x);
    matrix_clear(&times_central);
}

/* An algebra of prime degree that has a zero divisor is split, whatever its discriminant is. */
static bool splits_visibly(SimpleAlgebra *algebra, Budget *budget)
{
    const Order *order = &algebra->matrices.order;
    fmpz *zero_divisor = _fmpz_vec_init(order->rank);
    const bool found =
        n_is_prime(order->degree) && find_zero_divisor(zero_divisor, algebra, budget);
    _fmpz_vec_clear(zero_divisor, order->rank);
    return found;
}

void simple_algebra_division_algebra(DivisionAlgebra *division, SimpleAlgebra *algebra,
                                     bool opposite, Budget *budget)
{
    const slong degree = algebra->matrices.degree;
    algebra->matrices.rationals.budget = budget;
    fmpq_poly_t generator;
    fmpq_poly_init(generator);
    init_with_center(division, degree > 1 ? generator : NULL, &algebra->matrices, budget);
    if (degree > 1)
        add_places(division, algebra, generator, budget);
    fmpq_poly_clear(generator);
    if (!division->complete && division->invariant_count == 0 && splits_visibly(algebra, budget))
        division->complete = division->real_places_known = true;
    for (slong i = 0; i < division->invariant_count && opposite; i++)
        division->invariants[i].numerator =
            division->invariants[i].index - division->invariants[i].numerator;
    division_algebra_set_index(division, degree);
    algebra->split = division->index == 1;
    division_algebra_find_symbol(division, budget);
}
