#include "structure/fields/prime_ideal.h"

#include "gb/base/memory.h"
#include "structure/fields/maximal_order.h"
#include "structure/fields/polynomial.h"
#include "structure/fields/residue_algebra.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly_factor.h>

static int compare_polynomials(const fmpz_poly_t a, const fmpz_poly_t b)
{
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    slong i = a->length - 1;
    while (i > 0 && fmpz_equal(a->coeffs + i, b->coeffs + i))
        i--;
    return fmpz_cmp(a->coeffs + i, b->coeffs + i);
}

/* The monic irreducible factors of f modulo p, with least residues, in a fixed order. */
static void factor_modulo(fmpz_poly_factor_t factors, const fmpz_poly_t f, const fmpz_t p)
{
    fmpz_mod_ctx_t field;
    fmpz_mod_poly_t image;
    fmpz_mod_poly_factor_t modular;
    fmpz_poly_t lift;
    fmpz_mod_ctx_init(field, p);
    fmpz_mod_poly_init(image, field);
    fmpz_mod_poly_factor_init(modular, field);
    fmpz_poly_init(lift);
    fmpz_mod_poly_set_fmpz_poly(image, f, field);
    fmpz_mod_poly_factor(modular, image, field);
    for (slong i = 0; i < modular->num; i++) {
        fmpz_mod_poly_get_fmpz_poly(lift, modular->poly + i, field);
        fmpz_poly_scalar_smod_fmpz(lift, lift, p);
        fmpz_poly_factor_insert(factors, lift, modular->exp[i]);
        slong k = i;
        for (; k > 0 && compare_polynomials(factors->p + k - 1, factors->p + k) > 0; k--) {
            fmpz_poly_swap(factors->p + k - 1, factors->p + k);
            factors->exp[k] = factors->exp[k - 1];
        }
        factors->exp[k] = modular->exp[i];
    }
    fmpz_poly_clear(lift);
    fmpz_mod_poly_factor_clear(modular, field);
    fmpz_mod_poly_clear(image, field);
    fmpz_mod_ctx_clear(field);
}

/* Dedekind's criterion: for no repeated factor g is the remainder of f by g divisible by p^2. */
static bool passes_dedekind(const fmpz_poly_t f, const fmpz_poly_factor_t factors, const fmpz_t p)
{
    fmpz_poly_t remainder;
    fmpz_t square;
    fmpz_poly_init(remainder);
    fmpz_init(square);
    fmpz_mul(square, p, p);
    bool maximal = true;
    for (slong i = 0; i < factors->num && maximal; i++) {
        fmpz_poly_rem(remainder, f, factors->p + i);
        fmpz_poly_scalar_mod_fmpz(remainder, remainder, square);
        maximal = factors->exp[i] == 1 || !fmpz_poly_is_zero(remainder);
    }
    fmpz_poly_clear(remainder);
    fmpz_clear(square);
    return maximal;
}

bool is_monogenic_at(const fmpz_poly_t f, const fmpz_t p)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    factor_modulo(factors, f, p);
    const bool maximal = passes_dedekind(f, factors, p);
    fmpz_poly_factor_clear(factors);
    return maximal;
}

static PrimeIdeal *append_ideal(PrimeIdeals *primes, slong residue_degree, slong ramification)
{
    PrimeIdeal *ideal = &primes->ideals[primes->count++];
    fmpq_poly_init(ideal->inside);
    fmpq_poly_init(ideal->outside);
    ideal->residue_degree = residue_degree;
    ideal->ramification = ramification;
    return ideal;
}

/* Kummer and Dedekind: the primes are (p, g) for the factors g. */
static void ideals_from_factors(PrimeIdeals *primes, const fmpz_poly_factor_t factors)
{
    fmpz_poly_t all, others;
    fmpz_poly_init(all);
    fmpz_poly_init(others);
    fmpz_poly_one(all);
    for (slong i = 0; i < factors->num; i++)
        fmpz_poly_mul(all, all, factors->p + i);
    for (slong i = 0; i < factors->num; i++) {
        PrimeIdeal *ideal = append_ideal(primes, fmpz_poly_degree(factors->p + i), factors->exp[i]);
        fmpz_poly_div(others, all, factors->p + i);
        fmpz_poly_scalar_smod_fmpz(others, others, primes->p);
        fmpq_poly_set_fmpz_poly(ideal->inside, factors->p + i);
        fmpq_poly_set_fmpz_poly(ideal->outside, others);
    }
    fmpz_poly_clear(all);
    fmpz_poly_clear(others);
}

/* Modulo p, a high p-th power of e is a true idempotent, whose ideal has dimension ef. */
static slong local_degree(const Order *order, const fmpz *e, const fmpz_t p)
{
    fmpz *idempotent = _fmpz_vec_init(order->rank);
    fmpz_t exponent;
    fmpz_mat_t times;
    Submodule kernel;
    fmpz_init_set(exponent, p);
    fmpz_mat_init(times, order->rank, order->rank);
    submodule_init(&kernel, order->rank, p);
    while (fmpz_cmp_si(exponent, order->rank) < 0)
        fmpz_mul(exponent, exponent, p);
    order_power(idempotent, order, e, exponent, p);
    order_multiplication(times, order, idempotent, ON_THE_LEFT);
    submodule_keep_kernel(&kernel, times);
    const slong degree = order->rank - kernel.rank;
    submodule_clear(&kernel);
    fmpz_mat_clear(times);
    fmpz_clear(exponent);
    _fmpz_vec_clear(idempotent, order->rank);
    return degree;
}

static void ideals_from_blocks(PrimeIdeals *primes, const Order *order,
                               const ResidueAlgebra *residue)
{
    for (slong i = 0; i < residue->block_count; i++) {
        const fmpz *e = integer_row(residue->idempotents, i);
        const slong degree = residue_block_degree(residue, order, i);
        PrimeIdeal *ideal =
            append_ideal(primes, degree, local_degree(order, e, primes->p) / degree);
        order_element_polynomial(ideal->outside, order, e);
        fmpq_poly_one(ideal->inside);
        fmpq_poly_sub(ideal->inside, ideal->inside, ideal->outside);
    }
}

static void ideals_from_maximal_order(PrimeIdeals *primes, Budget *budget)
{
    if (!order_fits(primes->field->degree, budget))
        return;
    Order order;
    ResidueAlgebra residue;
    order_init_monogenic(&order, primes->field->polynomial);
    order_make_hereditary_at(&order, primes->p, budget);
    if (residue_algebra_init(&residue, &order, primes->p, budget))
        ideals_from_blocks(primes, &order, &residue);
    residue_algebra_clear(&residue);
    order_clear(&order);
}

bool prime_ideals_init(PrimeIdeals *primes, const NumberField *field, const fmpz_t p,
                       Budget *budget)
{
    *primes = (PrimeIdeals){.field = field, .ideals = NEW_ARRAY(PrimeIdeal, field->degree)};
    fmpz_init_set(primes->p, p);
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    factor_modulo(factors, field->polynomial, p);
    if (passes_dedekind(field->polynomial, factors, p))
        ideals_from_factors(primes, factors);
    else
        ideals_from_maximal_order(primes, budget);
    fmpz_poly_factor_clear(factors);
    return primes->count > 0;
}

void prime_ideals_clear(PrimeIdeals *primes)
{
    for (slong i = 0; i < primes->count; i++) {
        fmpq_poly_clear(primes->ideals[i].inside);
        fmpq_poly_clear(primes->ideals[i].outside);
    }
    flint_free(primes->ideals);
    fmpz_clear(primes->p);
}

/* element · outside + inside lies in no other prime above p, and in this one if the element does.
 */
bool prime_ideal_contains(const PrimeIdeals *primes, slong i, const fmpq_poly_t element)
{
    fmpq_poly_t test, f;
    fmpq_t norm;
    fmpq_poly_init(test);
    fmpq_poly_init(f);
    fmpq_init(norm);
    fmpq_poly_set_fmpz_poly(f, primes->field->polynomial);
    fmpq_poly_mul(test, element, primes->ideals[i].outside);
    fmpq_poly_add(test, test, primes->ideals[i].inside);
    fmpq_poly_rem(test, test, f);
    fmpq_poly_resultant(norm, f, test);
    const bool contains = fmpz_divisible(fmpq_numref(norm), primes->p);
    fmpq_poly_clear(test);
    fmpq_poly_clear(f);
    fmpq_clear(norm);
    return contains;
}

bool is_algebraic_integer(const fmpq_poly_t element, const NumberField *field)
{
    if (fmpz_is_one(fmpq_poly_denref(element)))
        return true;
    fmpq_poly_t characteristic;
    fmpq_poly_init(characteristic);
    element_characteristic_polynomial(characteristic, element, field->polynomial);
    const bool integral = fmpz_is_one(fmpq_poly_denref(characteristic));
    fmpq_poly_clear(characteristic);
    return integral;
}
