#include "structure/simple/matrix_algebra.h"

#include "gb/base/random.h"
#include "structure/fields/lattice.h"
#include "structure/fields/polynomial.h"

enum { TRIED_GENERATORS = 4, ROOT_PRECISION = 16 };

void eigenvalue_polynomial(fmpz_poly_t polynomial, const fmpz_mat_t matrix)
{
    fmpz_poly_t repeated;
    fmpz_poly_init(repeated);
    fmpz_mat_charpoly(polynomial, matrix);
    fmpz_poly_derivative(repeated, polynomial);
    fmpz_poly_gcd(repeated, polynomial, repeated);
    fmpz_poly_div(polynomial, polynomial, repeated);
    fmpz_poly_clear(repeated);
}

/* Takes z as the central element, and returns whether it has this degree over Q. */
static bool try_central(MatrixAlgebra *algebra, const fmpz_mat_t z, slong degree)
{
    fmpq_mat_set_fmpz_mat(algebra->central, z);
    eigenvalue_polynomial(algebra->polynomial, z);
    return fmpz_poly_degree(algebra->polynomial) == degree;
}

static bool commutes_with_all(const fmpq_mat_t z, const fmpq_mat_struct *matrices, slong count,
                              Budget *budget)
{
    fmpq_mat_t left, right;
    fmpq_mat_init_set(left, z);
    fmpq_mat_init_set(right, z);
    bool commutes = true;
    for (slong i = 0; i < count && commutes; i++) {
        fmpq_mat_mul(left, z, &matrices[i]);
        fmpq_mat_mul(right, &matrices[i], z);
        commutes = fmpq_mat_equal(left, right) && !budget_exhausted(budget);
    }
    fmpq_mat_clear(left);
    fmpq_mat_clear(right);
    return commutes;
}

/* What commutes with a matrix without repeated eigenvalues is a polynomial in it. This spares a
 * field of high degree the cost of a basis. */
static bool has_cyclic_generator(MatrixAlgebra *algebra, const fmpq_mat_struct *generators,
                                 slong count, Budget *budget)
{
    bool found = false;
    for (slong g = 0; g < FLINT_MIN(count, TRIED_GENERATORS) && !found; g++) {
        if (!commutes_with_all(&generators[g], generators, count, budget))
            return false;
        fmpz_mat_t z;
        init_integral_multiple(z, &generators[g]);
        found = try_central(algebra, z, algebra->size);
        fmpz_mat_clear(z);
    }
    return found;
}

/* Initialises the rows to the coordinates of a short basis of the centre. */
static void init_center(fmpz_mat_t center, const MatrixSpan *span, Budget *budget)
{
    const slong dimension = span->dimension;
    fmpz *left = _fmpz_vec_init(dimension), *right = _fmpz_vec_init(dimension);
    fmpz_mat_t commutators, kernel;
    fmpz_mat_init(commutators, dimension * FLINT_MAX(1, span->generator_count), dimension);
    fmpz_mat_init(kernel, dimension, dimension);
    for (slong g = 0; g < span->generator_count; g++)
        for (slong i = 0; i < dimension; i++) {
            matrix_span_product_entries(left, span, &span->generators[g], &span->basis[i]);
            matrix_span_product_entries(right, span, &span->basis[i], &span->generators[g]);
            for (slong k = 0; k < dimension; k++)
                fmpz_sub(fmpz_mat_entry(commutators, g * dimension + k, i), left + k, right + k);
        }
    fmpz_mat_init(center, fmpz_mat_nullspace(kernel, commutators), dimension);
    for (slong i = 0; i < fmpz_mat_nrows(center); i++)
        for (slong k = 0; k < dimension; k++)
            fmpz_swap(fmpz_mat_entry(center, i, k), fmpz_mat_entry(kernel, k, i));
    lattice_saturate(center);
    lattice_shorten(center, budget);
    fmpz_mat_clear(commutators);
    fmpz_mat_clear(kernel);
    _fmpz_vec_clear(left, dimension);
    _fmpz_vec_clear(right, dimension);
}

/* Tries the first vectors of the basis, and then ever longer random sums. */
static bool find_central_generator(MatrixAlgebra *algebra, const fmpz_mat_t center, Budget *budget)
{
    const slong degree = fmpz_mat_nrows(center), dimension = algebra->span.dimension;
    fmpz *coordinates = _fmpz_vec_init(dimension);
    fmpz_mat_t z;
    fmpz_mat_init(z, algebra->size, algebra->size);
    Random random = {0};
    bool found = false;
    for (slong attempt = 0; !found && !budget_exhausted(budget); attempt++) {
        _fmpz_vec_set(coordinates, integer_row(center, attempt % degree), dimension);
        for (slong terms = attempt - TRIED_GENERATORS; terms > 0; terms--)
            _fmpz_vec_scalar_addmul_si(coordinates,
                                       integer_row(center, random_between(&random, 0, degree - 1)),
                                       dimension, random_between(&random, -2, 2));
        matrix_span_element(z, &algebra->span, coordinates);
        found = try_central(algebra, z, degree);
    }
    fmpz_mat_clear(z);
    _fmpz_vec_clear(coordinates, dimension);
    return found;
}

static bool find_span_and_center(MatrixAlgebra *algebra, const fmpq_mat_struct *generators,
                                 slong count, Budget *budget)
{
    if (!matrix_span_init(&algebra->span, generators, count, algebra->size, budget))
        return false;
    fmpz_mat_t center;
    init_center(center, &algebra->span, budget);
    algebra->degree = (slong)n_sqrt(algebra->span.dimension / fmpz_mat_nrows(center));
    const bool found = find_central_generator(algebra, center, budget);
    fmpz_mat_clear(center);
    if (algebra->degree == 1)
        matrix_span_clear(&algebra->span);
    return found;
}

bool matrix_algebra_init(MatrixAlgebra *algebra, const fmpq_mat_struct *generators, slong count,
                         slong size, Budget *budget)
{
    *algebra = (MatrixAlgebra){.size = size, .degree = 1};
    fmpq_mat_init(algebra->central, size, size);
    fmpz_poly_init(algebra->polynomial);
    if (has_cyclic_generator(algebra, generators, count, budget) ||
        find_span_and_center(algebra, generators, count, budget))
        return true;
    matrix_algebra_clear(algebra);
    return false;
}

void matrix_algebra_clear(MatrixAlgebra *algebra)
{
    if (algebra->degree > 1)
        matrix_span_clear(&algebra->span);
    fmpq_mat_clear(algebra->central);
    fmpz_poly_clear(algebra->polynomial);
}

static void add_scalar(fmpq_mat_t matrix, const fmpq_t scalar)
{
    for (slong i = 0; i < fmpq_mat_nrows(matrix); i++)
        fmpq_add(fmpq_mat_entry(matrix, i, i), fmpq_mat_entry(matrix, i, i), scalar);
}

void matrix_algebra_move_center(MatrixAlgebra *algebra, const fmpq_poly_t generator,
                                const fmpz_poly_t polynomial)
{
    fmpq_mat_t value, product;
    fmpq_t coefficient;
    fmpq_mat_init(value, algebra->size, algebra->size);
    fmpq_mat_init(product, algebra->size, algebra->size);
    fmpq_init(coefficient);
    for (slong i = fmpq_poly_degree(generator); i >= 0; i--) {
        fmpq_mat_mul(product, value, algebra->central);
        fmpq_mat_swap(product, value);
        fmpq_poly_get_coeff_fmpq(coefficient, generator, i);
        add_scalar(value, coefficient);
    }
    fmpq_mat_swap(value, algebra->central);
    fmpz_poly_set(algebra->polynomial, polynomial);
    fmpq_mat_clear(value);
    fmpq_mat_clear(product);
    fmpq_clear(coefficient);
}

/* Of a nonsingular symmetric matrix. All its eigenvalues are real, so Descartes' rule is exact. */
static slong signature(const fmpz_mat_t form)
{
    fmpz_poly_t characteristic;
    fmpz_poly_init(characteristic);
    fmpz_mat_charpoly(characteristic, form);
    slong positive = 0;
    int sign = 1;
    for (slong i = fmpz_poly_degree(characteristic); i >= 0; i--)
        if (fmpz_sgn(characteristic->coeffs + i) == -sign) {
            sign = -sign;
            positive++;
        }
    fmpz_poly_clear(characteristic);
    return 2 * positive - fmpz_mat_nrows(form);
}

/* The signature of (x, y) -> trace(zxy), for a central z. */
static slong trace_form_signature(const MatrixSpan *span, const fmpq_mat_t z)
{
    const slong size = span->size, dimension = span->dimension;
    fmpz_mat_t integral, product, rows, columns, form;
    init_integral_multiple(integral, z);
    fmpz_mat_init(product, size, size);
    fmpz_mat_init(rows, dimension, size * size);
    fmpz_mat_init(columns, size * size, dimension);
    fmpz_mat_init(form, dimension, dimension);
    for (slong i = 0; i < dimension; i++) {
        fmpz_mat_mul(product, integral, &span->basis[i]);
        for (slong j = 0; j < size; j++)
            for (slong k = 0; k < size; k++) {
                fmpz_swap(fmpz_mat_entry(rows, i, j * size + k), fmpz_mat_entry(product, j, k));
                fmpz_set(fmpz_mat_entry(columns, j * size + k, i),
                         fmpz_mat_entry(&span->basis[i], k, j));
            }
    }
    fmpz_mat_mul(form, rows, columns);
    const slong result = signature(form);
    fmpz_mat_clear(integral);
    fmpz_mat_clear(product);
    fmpz_mat_clear(rows);
    fmpz_mat_clear(columns);
    fmpz_mat_clear(form);
    return result;
}

/* A simple fraction strictly between two disjoint real balls. */
static void separator(fmpq_t between, const arb_t lower, const arb_t upper)
{
    fmpq_t low, high, margin;
    arf_t end;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_init(margin);
    arf_init(end);
    arb_get_ubound_arf(end, lower, ARF_PREC_EXACT);
    arf_get_fmpq(low, end);
    arb_get_lbound_arf(end, upper, ARF_PREC_EXACT);
    arf_get_fmpq(high, end);
    fmpq_sub(margin, high, low);
    fmpq_div_2exp(margin, margin, 2);
    fmpq_add(low, low, margin);
    fmpq_sub(high, high, margin);
    fmpq_simplest_between(between, low, high);
    fmpq_clear(low);
    fmpq_clear(high);
    fmpq_clear(margin);
    arf_clear(end);
}

/* The trace form has signature n on M_n(R), -n on M_(n/2)(H) and 0 on M_n(C). So that of
 * trace((z - t)xy) jumps by -2n or 2n as t passes a real root of the polynomial of z. */
static void signs_at_real_roots(bool *ramified, const MatrixAlgebra *algebra, slong count,
                                slong total, Budget *budget)
{
    acb_ptr roots = polynomial_roots(algebra->polynomial, ROOT_PRECISION);
    fmpq_mat_t z;
    fmpq_t t;
    fmpq_mat_init(z, algebra->size, algebra->size);
    fmpq_init(t);
    slong before = total;
    for (slong i = 0; i < count && !budget_exhausted(budget); i++) {
        slong after = -total;
        if (i + 1 < count) {
            separator(t, acb_realref(roots + i), acb_realref(roots + i + 1));
            fmpq_neg(t, t);
            fmpq_mat_set(z, algebra->central);
            add_scalar(z, t);
            after = trace_form_signature(&algebra->span, z);
        }
        ramified[i] = after > before;
        before = after;
    }
    fmpq_mat_clear(z);
    fmpq_clear(t);
    _acb_vec_clear(roots, fmpz_poly_degree(algebra->polynomial));
}

bool matrix_algebra_real_ramification(bool *ramified, const MatrixAlgebra *algebra, Budget *budget)
{
    const slong count = fmpz_poly_num_real_roots(algebra->polynomial);
    slong total = count * algebra->degree;
    if (count > 0 && algebra->degree % 2 == 0) {
        fmpq_mat_t one;
        fmpq_mat_init(one, algebra->size, algebra->size);
        fmpq_mat_one(one);
        total = trace_form_signature(&algebra->span, one);
        fmpq_mat_clear(one);
    }
    for (slong i = 0; i < count; i++)
        ramified[i] = total < 0;
    if (FLINT_ABS(total) == count * algebra->degree)
        return true;
    signs_at_real_roots(ramified, algebra, count, total, budget);
    return !budget_exhausted(budget);
}
