#include "structure/series/factors.h"

#include "gb/base/memory.h"
#include "structure/series/coefficients.h"

#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>

enum {
    ORDER_PER_DEGREE = 6, /* k < 6 φ(k) for k up to 2·10^8 */
    TRIAL_WORK = 4000000, /* the degree times the orders that are tried by division */
    MAX_FACTORED_DEGREE = 500
};

void cyclotomic_factor(fmpz_poly_t factor, slong order)
{
    fmpz_poly_cyclotomic(factor, (ulong)order);
    if (order == 1)
        fmpz_poly_neg(factor, factor);
}

/* The coefficient of x^n in the logarithmic derivative is the sum of k e_k over k | n. */
void exponents_from_power_sums(fmpz *exponents, slong count)
{
    for (slong k = 1; k < count; k++) {
        for (slong n = 2 * k; n < count && !fmpz_is_zero(exponents + k); n += k)
            fmpz_sub(exponents + n, exponents + n, exponents + k);
        fmpz_tdiv_q_si(exponents + k, exponents + k, k);
    }
}

static bool is_reciprocal(const fmpz_poly_t polynomial)
{
    for (slong i = 0, j = polynomial->length - 1; i < j; i++, j--)
        if (fmpz_cmpabs(polynomial->coeffs + i, polynomial->coeffs + j) != 0)
            return false;
    return fmpz_is_pm1(polynomial->coeffs);
}

/* The sums of the powers of the inverse roots. If those are roots of unity the sums are at most
 * the degree, and one prime finds them. Returns false if a sum is larger. */
static bool small_power_sums(fmpz *sums, slong count, const fmpz_poly_t polynomial)
{
    const ulong prime = n_nextprime(UWORD(1) << 40, 1);
    nmod_poly_t image, quotient;
    nmod_poly_init(image, prime);
    nmod_poly_init(quotient, prime);
    fmpz_poly_get_nmod_poly(image, polynomial);
    nmod_poly_derivative(quotient, image);
    nmod_poly_div_series(quotient, quotient, image, count);
    bool small = true;
    for (slong n = 1; n < count && small; n++) {
        const ulong residue = nmod_poly_get_coeff_ui(quotient, n - 1);
        const slong sum = residue > prime / 2 ? (slong)(prime - residue) : -(slong)residue;
        small = FLINT_ABS(sum) < polynomial->length;
        fmpz_set_si(sums + n, sum);
    }
    nmod_poly_clear(image);
    nmod_poly_clear(quotient);
    return small;
}

/* Whether the polynomial is ± the product of (1 - x^k)^exponents[k]. */
static bool is_binomial_product(const fmpz_poly_t polynomial, const fmpz *exponents, slong count)
{
    slong degree[2] = {polynomial->length - 1, 0};
    for (slong k = 1; k < count; k++)
        degree[fmpz_sgn(exponents + k) > 0] += k * FLINT_ABS(fmpz_get_si(exponents + k));
    if (degree[0] != degree[1])
        return false;

    const slong length = degree[0] + 1;
    fmpz *sides = _fmpz_vec_init(2 * length);
    _fmpz_vec_scalar_mul_fmpz(sides, polynomial->coeffs, polynomial->length, polynomial->coeffs);
    fmpz_one(sides + length);
    for (slong k = 1; k < count; k++) {
        const slong exponent = fmpz_get_si(exponents + k);
        fmpz *side = exponent > 0 ? sides + length : sides;
        for (slong times = FLINT_ABS(exponent); times > 0; times--)
            for (slong n = length - 1; n >= k; n--)
                fmpz_sub(side + n, side + n, side + n - k);
    }
    const bool equal = _fmpz_vec_equal(sides, sides + length, length);
    _fmpz_vec_clear(sides, 2 * length);
    return equal;
}

/* The case that every root is a root of unity, in time almost linear in the degree. */
static bool split_wholly(Factorisation *factors, const fmpz_poly_t polynomial)
{
    if (!is_reciprocal(polynomial))
        return false;
    fmpz *exponents = _fmpz_vec_init(factors->orders);
    bool whole = small_power_sums(exponents, factors->orders, polynomial);
    if (whole) {
        exponents_from_power_sums(exponents, factors->orders);
        whole = is_binomial_product(polynomial, exponents, factors->orders);
    }
    for (slong k = 1; whole && k < factors->orders; k++)
        for (slong multiple = k; multiple < factors->orders; multiple += k)
            factors->cyclotomic[k] += fmpz_get_si(exponents + multiple);
    _fmpz_vec_clear(exponents, factors->orders);
    return whole;
}

/* Whether Φ_order divides, as seen modulo x^order - 1. */
static bool vanishes_at_order(const fmpz_poly_t polynomial, const fmpz_poly_t factor, slong order)
{
    fmpz_poly_t folded;
    fmpz_poly_init2(folded, order);
    for (slong i = 0; i < polynomial->length; i += order)
        _fmpz_vec_add(folded->coeffs, folded->coeffs, polynomial->coeffs + i,
                      FLINT_MIN(order, polynomial->length - i));
    _fmpz_poly_set_length(folded, order);
    _fmpz_poly_normalise(folded);
    fmpz_poly_rem(folded, folded, factor);
    const bool vanishes = fmpz_poly_is_zero(folded);
    fmpz_poly_clear(folded);
    return vanishes;
}

static void divide_out_cyclotomic(Factorisation *factors, fmpz_poly_t rest)
{
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    const slong orders = FLINT_MIN(factors->orders, 3 + TRIAL_WORK / rest->length);
    for (slong k = 1; k < orders; k++) {
        if ((slong)n_euler_phi((ulong)k) >= rest->length)
            continue;
        cyclotomic_factor(factor, k);
        for (; vanishes_at_order(rest, factor, k); factors->cyclotomic[k]++)
            fmpz_poly_div(rest, rest, factor);
    }
    fmpz_poly_clear(factor);
}

static void factor_rest(Factorisation *factors, const fmpz_poly_t rest)
{
    factors->irreducible = rest->length <= MAX_FACTORED_DEGREE + 1;
    if (factors->irreducible)
        fmpz_poly_factor(factors->rest, rest);
    else
        fmpz_poly_factor_insert(factors->rest, rest, 1);
    for (slong i = 0; i < factors->rest->num; i++) {
        fmpz_poly_struct *factor = factors->rest->p + i;
        if (fmpz_sgn(factor->coeffs + polynomial_valuation(factor, 0)) > 0)
            continue;
        fmpz_poly_neg(factor, factor);
        if (factors->rest->exp[i] % 2)
            fmpz_neg(&factors->rest->c, &factors->rest->c);
    }
}

void factorisation_init(Factorisation *factors, const fmpz_poly_t polynomial)
{
    factors->orders = ORDER_PER_DEGREE * polynomial->length;
    factors->cyclotomic = NEW_ARRAY(slong, factors->orders);
    factors->irreducible = true;
    fmpz_poly_factor_init(factors->rest);
    if (split_wholly(factors, polynomial)) {
        fmpz_set(&factors->rest->c, polynomial->coeffs);
        return;
    }
    fmpz_poly_t rest;
    fmpz_poly_init(rest);
    fmpz_poly_set(rest, polynomial);
    divide_out_cyclotomic(factors, rest);
    factor_rest(factors, rest);
    fmpz_poly_clear(rest);
}

void factorisation_clear(Factorisation *factors)
{
    flint_free(factors->cyclotomic);
    fmpz_poly_factor_clear(factors->rest);
}
