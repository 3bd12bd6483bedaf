/* The trace form has signature n on M_n(R), -n on M_(n/2)(H) and 0 on M_n(C). So the signature of
 * trace((z - t)xy) jumps by -2n or 2n as t passes a real root of the polynomial of z. */
#include "structure/simple/real_places.h"

#include "structure/fields/polynomial.h"

enum { ROOT_PRECISION = 16 };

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

/* The signature of (x, y) -> trace(zxy), for a central z in the order. */
static slong trace_form_signature(const Order *order, const fmpz *z)
{
    fmpz *traces = _fmpz_vec_init(order->rank), *values = _fmpz_vec_init(order->rank);
    fmpz_mat_t form;
    fmpz_mat_init(form, order->rank, order->rank);
    order_traces(traces, order);
    order_bilinear_form(form, order, traces);
    fmpz_mat_mul_fmpz_vec(values, form, z, order->rank);
    order_bilinear_form(form, order, values);
    const slong result = signature(form);
    fmpz_mat_clear(form);
    _fmpz_vec_clear(traces, order->rank);
    _fmpz_vec_clear(values, order->rank);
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

/* That of z - t, where z has these coordinates divided by `multiple`. */
static slong shifted_signature(const Order *order, const fmpz *z, const fmpz_t multiple, fmpq_t t)
{
    fmpz *shifted = _fmpz_vec_init(order->rank);
    fmpq_mul_fmpz(t, t, multiple);
    _fmpz_vec_scalar_mul_fmpz(shifted, z, order->rank, fmpq_denref(t));
    _fmpz_vec_scalar_submul_fmpz(shifted, order->one, order->rank, fmpq_numref(t));
    const slong result = trace_form_signature(order, shifted);
    _fmpz_vec_clear(shifted, order->rank);
    return result;
}

static void follow_jumps(bool *ramified, const MatrixAlgebra *algebra, Matrix z,
                         const fmpz_poly_t polynomial, slong count, slong total)
{
    acb_ptr roots = polynomial_roots(polynomial, ROOT_PRECISION);
    fmpz_mat_t coordinates;
    fmpz_t multiple;
    fmpq_t t;
    fmpz_init(multiple);
    fmpq_init(t);
    matrix_algebra_to_order(coordinates, multiple, algebra, z);
    slong before = total;
    for (slong i = 0; i < count && !stopped(z.scalars); i++) {
        slong after = -total;
        if (i + 1 < count) {
            separator(t, acb_realref(roots + i), acb_realref(roots + i + 1));
            after = shifted_signature(&algebra->order, integer_row(coordinates, 0), multiple, t);
        }
        ramified[i] = after > before;
        before = after;
    }
    fmpz_mat_clear(coordinates);
    fmpz_clear(multiple);
    fmpq_clear(t);
    _acb_vec_clear(roots, fmpz_poly_degree(polynomial));
}

bool find_real_ramification(bool *ramified, const MatrixAlgebra *algebra, Matrix z,
                            const fmpz_poly_t polynomial)
{
    const slong count = fmpz_poly_num_real_roots(polynomial);
    const slong total = count > 0 && algebra->degree % 2 == 0
                            ? trace_form_signature(&algebra->order, algebra->order.one)
                            : count * algebra->degree;
    for (slong i = 0; i < count; i++)
        ramified[i] = total < 0;
    if (FLINT_ABS(total) == count * algebra->degree)
        return true;
    follow_jumps(ramified, algebra, z, polynomial, count, total);
    return !stopped(z.scalars);
}
