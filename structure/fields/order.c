#include "structure/fields/order.h"

#include "structure/fields/lattice.h"

#include <flint/fmpq_vec.h>

/* The table and the two copies that a change of basis takes, with room for larger entries. */
static const double BYTES_PER_CONSTANT = 48;

void order_init(Order *order, slong rank, slong degree)
{
    order->rank = rank;
    order->degree = degree;
    fmpz_mat_init(order->table, rank, rank * rank);
    fmpq_mat_init(order->basis, rank, rank);
    fmpq_mat_one(order->basis);
    order->one = _fmpz_vec_init(rank);
}

static fmpz *basis_product(const Order *order, slong i, slong j)
{
    return fmpz_mat_entry(order->table, i, j * order->rank);
}

void order_init_monogenic(Order *order, const fmpz_poly_t f)
{
    const slong rank = fmpz_poly_degree(f);
    order_init(order, rank, 1);
    fmpz_one(order->one);
    fmpz_poly_t power;
    fmpz_poly_init(power);
    fmpz_poly_one(power);
    for (slong k = 0; k <= 2 * rank - 2; k++) {
        for (slong i = FLINT_MAX(0, k - rank + 1); i <= k && i < rank; i++)
            _fmpz_vec_set(basis_product(order, i, k - i), power->coeffs, power->length);
        fmpz_poly_shift_left(power, power, 1);
        fmpz_poly_rem(power, power, f);
    }
    fmpz_poly_clear(power);
}

void order_clear(Order *order)
{
    fmpz_mat_clear(order->table);
    fmpq_mat_clear(order->basis);
    _fmpz_vec_clear(order->one, order->rank);
}

bool order_fits(slong rank, Budget *budget)
{
    return budget_allows(budget, BYTES_PER_CONSTANT * (double)rank * (double)rank * (double)rank);
}

void order_multiplication(fmpz_mat_t matrix, const Order *order, const fmpz *x, FactorSide side)
{
    fmpz_mat_zero(matrix);
    for (slong i = 0; i < order->rank; i++)
        for (slong j = 0; j < order->rank && !fmpz_is_zero(x + i); j++)
            _fmpz_vec_scalar_addmul_fmpz(integer_row(matrix, j),
                                         side == ON_THE_LEFT ? basis_product(order, i, j)
                                                             : basis_product(order, j, i),
                                         order->rank, x + i);
}

/* vector = vector · matrix, for a square matrix. */
static void apply(fmpz *vector, const fmpz_mat_t matrix)
{
    const slong length = fmpz_mat_nrows(matrix);
    fmpz *image = _fmpz_vec_init(length);
    for (slong i = 0; i < length; i++)
        _fmpz_vec_scalar_addmul_fmpz(image, integer_row(matrix, i), length, vector + i);
    _fmpz_vec_swap(vector, image, length);
    _fmpz_vec_clear(image, length);
}

void order_multiply(fmpz *product, const Order *order, const fmpz *x, const fmpz *y,
                    const fmpz_t modulus)
{
    fmpz *sum = _fmpz_vec_init(order->rank);
    fmpz_t scalar;
    fmpz_init(scalar);
    for (slong i = 0; i < order->rank; i++)
        for (slong j = 0; j < order->rank && !fmpz_is_zero(x + i); j++) {
            fmpz_mul(scalar, x + i, y + j);
            _fmpz_vec_scalar_addmul_fmpz(sum, basis_product(order, i, j), order->rank, scalar);
        }
    if (modulus)
        _fmpz_vec_scalar_mod_fmpz(sum, sum, order->rank, modulus);
    _fmpz_vec_swap(product, sum, order->rank);
    fmpz_clear(scalar);
    _fmpz_vec_clear(sum, order->rank);
}

void order_power(fmpz *power, const Order *order, const fmpz *x, const fmpz_t exponent,
                 const fmpz_t modulus)
{
    fmpz *result = _fmpz_vec_init(order->rank);
    fmpz_mat_t times_x;
    fmpz_mat_init(times_x, order->rank, order->rank);
    order_multiplication(times_x, order, x, ON_THE_LEFT);
    /* One squaring costs as much as `rank` multiplications by x, so the leading bits are counted.
     */
    const slong bits = (slong)fmpz_bits(exponent);
    const slong squarings = FLINT_MAX(0, bits - (slong)FLINT_BIT_COUNT(order->rank));
    fmpz_t leading;
    fmpz_init(leading);
    fmpz_fdiv_q_2exp(leading, exponent, squarings);
    _fmpz_vec_set(result, order->one, order->rank);
    for (slong k = fmpz_get_si(leading); k > 0; k--) {
        apply(result, times_x);
        _fmpz_vec_scalar_mod_fmpz(result, result, order->rank, modulus);
    }
    for (slong bit = squarings - 1; bit >= 0; bit--) {
        order_multiply(result, order, result, result, modulus);
        if (fmpz_tstbit(exponent, bit))
            apply(result, times_x);
    }
    _fmpz_vec_scalar_mod_fmpz(power, result, order->rank, modulus);
    fmpz_clear(leading);
    fmpz_mat_clear(times_x);
    _fmpz_vec_clear(result, order->rank);
}

void order_evaluate(fmpz *value, const Order *order, const fmpz_poly_t f, const fmpz *x)
{
    fmpz_mat_t times_x;
    fmpz_mat_init(times_x, order->rank, order->rank);
    order_multiplication(times_x, order, x, ON_THE_LEFT);
    _fmpz_vec_zero(value, order->rank);
    for (slong i = fmpz_poly_degree(f); i >= 0; i--) {
        apply(value, times_x);
        _fmpz_vec_scalar_addmul_fmpz(value, order->one, order->rank, f->coeffs + i);
    }
    fmpz_mat_clear(times_x);
}

void order_traces(fmpz *traces, const Order *order)
{
    _fmpz_vec_zero(traces, order->rank);
    for (slong i = 0; i < order->rank; i++) {
        for (slong j = 0; j < order->rank; j++)
            fmpz_add(traces + i, traces + i, basis_product(order, i, j) + j);
        fmpz_divexact_si(traces + i, traces + i, order->degree);
    }
}

void order_bilinear_form(fmpz_mat_t form, const Order *order, const fmpz *values)
{
    for (slong i = 0; i < order->rank; i++)
        for (slong j = 0; j < order->rank; j++)
            _fmpz_vec_dot(fmpz_mat_entry(form, i, j), basis_product(order, i, j), values,
                          order->rank);
}

void order_discriminant(fmpz_t discriminant, const Order *order)
{
    fmpz *traces = _fmpz_vec_init(order->rank);
    fmpz_mat_t form;
    fmpz_mat_init(form, order->rank, order->rank);
    order_traces(traces, order);
    order_bilinear_form(form, order, traces);
    fmpz_mat_det(discriminant, form);
    fmpz_mat_clear(form);
    _fmpz_vec_clear(traces, order->rank);
}

/* Newton's identities, from the reduced traces of the powers of x. */
void order_characteristic_polynomial(fmpz_poly_t polynomial, const Order *order, const fmpz *x)
{
    const slong rank = order->rank, degree = rank / order->degree;
    fmpz *traces = _fmpz_vec_init(rank), *power = _fmpz_vec_init(rank);
    fmpz_mat_t times_x;
    fmpz_poly_t sums;
    fmpz_mat_init(times_x, rank, rank);
    fmpz_poly_init2(sums, degree + 1);
    order_traces(traces, order);
    order_multiplication(times_x, order, x, ON_THE_LEFT);
    _fmpz_vec_set(power, order->one, rank);
    for (slong k = 0; k <= degree; k++) {
        _fmpz_vec_dot(sums->coeffs + k, power, traces, rank);
        apply(power, times_x);
    }
    _fmpz_poly_set_length(sums, degree + 1);
    _fmpz_poly_normalise(sums);
    fmpz_poly_power_sums_to_poly(polynomial, sums);
    fmpz_poly_clear(sums);
    fmpz_mat_clear(times_x);
    _fmpz_vec_clear(traces, rank);
    _fmpz_vec_clear(power, rank);
}

/* Applies the matrix to the first index of the tensor, and moves that index to the end. The
 * matrices that enlarge an order are sparse, and zero entries cost nothing here. */
static bool transform_and_rotate(fmpz_mat_t result, const fmpz_mat_t tensor,
                                 const fmpz_mat_t matrix, Budget *budget)
{
    const slong rank = fmpz_mat_nrows(tensor), length = rank * rank;
    fmpz *slice = _fmpz_vec_init(length);
    slong i = 0;
    for (; i < rank && !budget_exhausted(budget); i++) {
        _fmpz_vec_zero(slice, length);
        for (slong j = 0; j < rank; j++)
            _fmpz_vec_scalar_addmul_fmpz(slice, integer_row(tensor, j), length,
                                         fmpz_mat_entry(matrix, i, j));
        for (slong j = 0; j < rank; j++)
            for (slong k = 0; k < rank; k++)
                fmpz_swap(fmpz_mat_entry(result, j, k * rank + i), slice + j * rank + k);
    }
    _fmpz_vec_clear(slice, length);
    return i == rank;
}

static bool transform_table(Order *order, const fmpz_mat_t numerator, const fmpz_t denominator,
                            const fmpz_mat_t inverse, Budget *budget)
{
    const slong rank = order->rank;
    fmpz_mat_t table, work, transposed;
    fmpz_mat_init(table, rank, rank * rank);
    fmpz_mat_init(work, rank, rank * rank);
    fmpz_mat_init(transposed, rank, rank);
    fmpz_mat_transpose(transposed, inverse);
    const bool done = transform_and_rotate(table, order->table, numerator, budget) &&
                      transform_and_rotate(work, table, numerator, budget) &&
                      transform_and_rotate(table, work, transposed, budget);
    if (done) {
        fmpz_t square;
        fmpz_init(square);
        fmpz_mul(square, denominator, denominator);
        fmpz_mat_scalar_divexact_fmpz(order->table, table, square);
        fmpz_clear(square);
    }
    fmpz_mat_clear(table);
    fmpz_mat_clear(work);
    fmpz_mat_clear(transposed);
    return done;
}

bool order_change_basis(Order *order, const fmpz_mat_t numerator, const fmpz_t denominator,
                        Budget *budget)
{
    const slong rank = order->rank;
    fmpq_mat_t change, work;
    fmpz_mat_t inverse;
    fmpq_mat_init(change, rank, rank);
    fmpq_mat_init(work, rank, rank);
    fmpz_mat_init(inverse, rank, rank);
    fmpq_mat_set_fmpz_mat_div_fmpz(change, numerator, denominator);
    fmpq_mat_inv(work, change);
    fmpq_mat_get_fmpz_mat(inverse, work);
    const bool done = transform_table(order, numerator, denominator, inverse, budget);
    if (done) {
        apply(order->one, inverse);
        fmpq_mat_mul(work, change, order->basis);
        fmpq_mat_swap(work, order->basis);
    }
    fmpq_mat_clear(change);
    fmpq_mat_clear(work);
    fmpz_mat_clear(inverse);
    return done;
}

bool order_reduce_basis(Order *order, const fmpz_mat_t vectors, Budget *budget)
{
    const fmpz one = 1;
    fmpz_mat_t change;
    fmpz_mat_init(change, order->rank, order->rank);
    const bool done = lattice_reducing_matrix(change, vectors, budget) &&
                      order_change_basis(order, change, &one, budget);
    fmpz_mat_clear(change);
    return done;
}

void order_to_first_basis(fmpq *first, const Order *order, const fmpz *x)
{
    fmpq_mat_fmpz_vec_mul(first, x, order->rank, order->basis);
}

bool order_from_first_basis(fmpz *x, const Order *order, const fmpq *first, const fmpz_t modulus)
{
    const slong rank = order->rank;
    fmpq_mat_t inverse;
    fmpq *coordinates = _fmpq_vec_init(rank);
    fmpq_mat_init(inverse, rank, rank);
    fmpq_mat_inv(inverse, order->basis);
    fmpq_mat_fmpq_vec_mul(coordinates, first, rank, inverse);
    bool integral = true;
    for (slong i = 0; i < rank && integral; i++)
        integral = fmpq_mod_fmpz(x + i, coordinates + i, modulus);
    fmpq_mat_clear(inverse);
    _fmpq_vec_clear(coordinates, rank);
    return integral;
}
