#include "structure/fields/maximal_order.h"

/* Keeps the x with f(xO) = 0, for the linear form f with these values on the basis. */
static void keep_orthogonal(Submodule *ideal, const Order *order, const fmpz *values)
{
    fmpz_mat_t form;
    fmpz_mat_init(form, order->rank, order->rank);
    order_bilinear_form(form, order, values);
    submodule_keep_preimage(ideal, form, NULL);
    fmpz_mat_clear(form);
}

/* The kernel of the trace form modulo q, an ideal for every q. */
static void init_trace_radical(Submodule *radical, const Order *order, const fmpz_t q)
{
    fmpz *traces = _fmpz_vec_init(order->rank);
    order_traces(traces, order);
    submodule_init(radical, order->rank, q);
    keep_orthogonal(radical, order, traces);
    _fmpz_vec_clear(traces, order->rank);
}

/* One step of Friedl and Rónyai's chain of ideals. On the ideal before, the map that sends x to
 * trace(x^power) / power is linear modulo p; the next is the largest ideal in its kernel. */
static void keep_higher_trace_kernel(Submodule *ideal, const Order *order, const fmpz_t power,
                                     Budget *budget)
{
    const slong rank = order->rank;
    fmpz *traces = _fmpz_vec_init(rank), *values = _fmpz_vec_init(rank), *x = _fmpz_vec_init(rank);
    fmpz_t modulus;
    fmpz_init(modulus);
    fmpz_mul(modulus, power, ideal->modulus);
    order_traces(traces, order);
    for (slong i = 0; i < ideal->rank && !budget_exhausted(budget); i++) {
        fmpz *value = values + ideal->pivots[i];
        order_power(x, order, integer_row(ideal->rows, i), power, modulus);
        _fmpz_vec_dot(value, x, traces, rank);
        fmpz_mod(value, value, modulus);
        fmpz_divexact(value, value, power);
    }
    keep_orthogonal(ideal, order, values);
    fmpz_clear(modulus);
    _fmpz_vec_clear(traces, rank);
    _fmpz_vec_clear(values, rank);
    _fmpz_vec_clear(x, rank);
}

/* The reduced trace is the character of a representation of dimension rank / degree, and the chain
 * ends at the last power of p that is not above that. */
bool order_radical(Submodule *radical, const Order *order, const fmpz_t p, Budget *budget)
{
    init_trace_radical(radical, order, p);
    fmpz_t power;
    fmpz_init_set(power, p);
    for (; fmpz_cmp_si(power, order->rank / order->degree) <= 0; fmpz_mul(power, power, p))
        keep_higher_trace_kernel(radical, order, power, budget);
    fmpz_clear(power);
    return !budget_exhausted(budget);
}

/* Replaces a member of I by its coordinates on the basis of I that consists of the rows of I/qO and
 * of q b_j for each j that is not a pivot. */
static void to_ideal_coordinates(fmpz *x, const Submodule *ideal)
{
    fmpz *rest = _fmpz_vec_init(ideal->length);
    _fmpz_vec_set(rest, x, ideal->length);
    submodule_eliminate(rest, ideal);
    _fmpz_vec_scalar_divexact_fmpz(rest, rest, ideal->length, ideal->modulus);
    for (slong i = 0; i < ideal->rank; i++)
        fmpz_swap(rest + ideal->pivots[i], x + ideal->pivots[i]);
    _fmpz_vec_swap(x, rest, ideal->length);
    _fmpz_vec_clear(rest, ideal->length);
}

/* The x in I with Ix ⊆ qI, modulo qO. The part qO of I asks nothing, because x is in I. */
static void init_multipliers(Submodule *multipliers, const Order *order, const Submodule *ideal,
                             Budget *budget)
{
    fmpz_mat_t times, images;
    fmpz_mat_init(times, order->rank, order->rank);
    submodule_init_copy(multipliers, ideal);
    for (slong k = 0; k < ideal->rank && multipliers->rank > 0 && !budget_exhausted(budget); k++) {
        order_multiplication(times, order, integer_row(ideal->rows, k), ON_THE_LEFT);
        submodule_init_images(images, multipliers, times);
        for (slong i = 0; i < multipliers->rank; i++)
            to_ideal_coordinates(integer_row(images, i), ideal);
        submodule_keep_kernel(multipliers, images);
        fmpz_mat_clear(images);
    }
    fmpz_mat_clear(times);
}

/* Adds x/q for each x in the submodule. */
static bool adjoin_fractions(Order *order, const Submodule *numerators, Budget *budget)
{
    fmpz_mat_t basis;
    fmpz_mat_init(basis, order->rank, order->rank);
    for (slong i = 0; i < order->rank; i++)
        fmpz_set(fmpz_mat_entry(basis, i, i), numerators->modulus);
    for (slong i = 0; i < numerators->rank; i++)
        _fmpz_vec_scalar_smod_fmpz(integer_row(basis, numerators->pivots[i]),
                                   integer_row(numerators->rows, i), order->rank,
                                   numerators->modulus);
    const bool done = order_change_basis(order, basis, numerators->modulus, budget);
    fmpz_mat_clear(basis);
    return done;
}

bool order_enlarge(Order *order, Submodule *ideal, Budget *budget)
{
    if (ideal->rank == 0)
        return false;
    Submodule multipliers;
    init_multipliers(&multipliers, order, ideal, budget);
    fmpz_set(ideal->factor, multipliers.factor);
    const bool larger = multipliers.rank > 0 && !budget_exhausted(budget) &&
                        adjoin_fractions(order, &multipliers, budget);
    submodule_clear(&multipliers);
    return larger;
}

bool order_make_hereditary_at(Order *order, const fmpz_t p, Budget *budget)
{
    for (bool larger = true; larger;) {
        Submodule radical;
        larger =
            order_radical(&radical, order, p, budget) && order_enlarge(order, &radical, budget);
        submodule_clear(&radical);
    }
    return !budget_exhausted(budget);
}

/* Treats q as if it were a large prime (Buchmann and Lenstra). This removes most of what a badly
 * chosen basis puts into a discriminant, with no factoring. Sets `divisor` to a proper factor of q
 * if one turns up, and otherwise to the part of q that is left in the discriminant. */
static bool enlarge_at_composite(fmpz_t divisor, Order *order, const fmpz_t q, Budget *budget)
{
    for (bool larger = true; larger;) {
        Submodule radical;
        init_trace_radical(&radical, order, q);
        larger = order_enlarge(order, &radical, budget);
        if (!fmpz_is_zero(radical.factor))
            fmpz_set(divisor, radical.factor);
        else if (radical.rank == 0)
            fmpz_one(divisor);
        else
            fmpz_set(divisor, q);
        submodule_clear(&radical);
    }
    return !budget_exhausted(budget);
}

static void enlarge_at_divisors(Order *order, fmpz_factor_t primes, fmpz_t unfactored,
                                const fmpz_t n, Effort effort, Budget *budget)
{
    fmpz_t q, divisor;
    fmpz_init(q);
    fmpz_init(divisor);
    find_prime_divisors(primes, q, n, EFFORT_NONE, budget);
    if (!fmpz_is_one(q) && enlarge_at_composite(divisor, order, q, budget) &&
        !fmpz_is_one(divisor)) {
        if (fmpz_equal(divisor, q)) {
            find_prime_divisors(primes, divisor, q, effort, budget);
            fmpz_lcm(unfactored, unfactored, divisor);
        } else {
            fmpz_remove(q, q, divisor);
            enlarge_at_divisors(order, primes, unfactored, divisor, effort, budget);
            enlarge_at_divisors(order, primes, unfactored, q, effort, budget);
        }
    }
    fmpz_clear(q);
    fmpz_clear(divisor);
}

bool order_make_hereditary(Order *order, fmpz_factor_t primes, fmpz_t unfactored, Effort effort,
                           Budget *budget)
{
    fmpz_t discriminant;
    fmpz_init(discriminant);
    order_discriminant(discriminant, order);
    fmpz_one(unfactored);
    enlarge_at_divisors(order, primes, unfactored, discriminant, effort, budget);
    for (slong i = primes->num - 1; i >= 0; i--) {
        order_make_hereditary_at(order, primes->p + i, budget);
        fmpz_remove(unfactored, unfactored, primes->p + i);
    }
    fmpz_clear(discriminant);
    return !budget_exhausted(budget);
}
