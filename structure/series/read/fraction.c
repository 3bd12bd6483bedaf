#include "structure/series/read/fraction.h"

#include "structure/series/coefficients.h"

#include <flint/fmpz_vec.h>

enum {
    MAX_WORDS = 2000000,    /* of one polynomial */
    FAST_PRODUCT_COST = 200 /* for each word of the result, in passes over a word */
};

void fraction_init(Fraction *value)
{
    fmpz_poly_init(value->top);
    fmpz_poly_init(value->bottom);
    fmpz_poly_one(value->top);
    fmpz_poly_one(value->bottom);
}

void fraction_clear(Fraction *value)
{
    fmpz_poly_clear(value->top);
    fmpz_poly_clear(value->bottom);
}

void fraction_set_rational(Fraction *value, const fmpq_t number)
{
    fmpz_poly_set_fmpz(value->top, fmpq_numref(number));
    fmpz_poly_set_fmpz(value->bottom, fmpq_denref(number));
}

bool fraction_get_integer(fmpz_t integer, const Fraction *value)
{
    fmpz_poly_get_coeff_fmpz(integer, value->top, 0);
    if (value->top->length > 1 || value->bottom->length > 1 ||
        !fmpz_divisible(integer, value->bottom->coeffs))
        return false;
    fmpz_divexact(integer, integer, value->bottom->coeffs);
    return true;
}

static void fail(const Arithmetic *arithmetic, const char *cause)
{
    lexer_fail(arithmetic->lexer, arithmetic->at, "%s", cause);
}

static bool spend(Arithmetic *arithmetic, double words, double cost)
{
    arithmetic->allowance -= words * cost;
    if (words > MAX_WORDS || arithmetic->allowance < 0)
        fail(arithmetic, "the series is too large to multiply out");
    return arithmetic->lexer->status == STATUS_OK;
}

static slong count_terms(const fmpz_poly_t polynomial)
{
    slong count = 0;
    for (slong i = 0; i < polynomial->length; i++)
        count += !fmpz_is_zero(polynomial->coeffs + i);
    return count;
}

static void multiply_by_terms(fmpz_poly_t product, const fmpz_poly_t factor, slong length)
{
    fmpz_poly_t result;
    fmpz_poly_init2(result, length);
    for (slong i = 0; i < FLINT_MIN(factor->length, length); i++)
        if (!fmpz_is_zero(factor->coeffs + i))
            _fmpz_vec_scalar_addmul_fmpz(result->coeffs + i, product->coeffs,
                                         FLINT_MIN(product->length, length - i),
                                         factor->coeffs + i);
    _fmpz_poly_set_length(result, length);
    _fmpz_poly_normalise(result);
    fmpz_poly_swap(product, result);
    fmpz_poly_clear(result);
}

/* Most factors that people write have few terms, and are best taken one at a time. */
static void multiply(fmpz_poly_t product, const fmpz_poly_t factor, Arithmetic *arithmetic)
{
    if (fmpz_poly_is_one(factor))
        return;
    slong length = FLINT_MAX(product->length + factor->length - 1, 1);
    if (arithmetic->precision > 0)
        length = FLINT_MIN(length, arithmetic->precision);
    const slong words = length * (words_of_coefficient(product) + words_of_coefficient(factor) - 1);
    const slong passes =
        FLINT_MIN(count_terms(factor), product->length) * words_of_coefficient(factor);
    if (!spend(arithmetic, (double)words, (double)FLINT_MIN(passes, FAST_PRODUCT_COST)))
        return;
    if (passes < FAST_PRODUCT_COST)
        multiply_by_terms(product, factor, length);
    else
        fmpz_poly_mullow(product, product, factor, length);
}

void fraction_add(Fraction *sum, const Fraction *term, Arithmetic *arithmetic)
{
    fmpz_poly_t top;
    fmpz_poly_init(top);
    fmpz_poly_set(top, term->top);
    if (!fmpz_poly_equal(sum->bottom, term->bottom)) {
        multiply(top, sum->bottom, arithmetic);
        multiply(sum->top, term->bottom, arithmetic);
        multiply(sum->bottom, term->bottom, arithmetic);
    }
    fmpz_poly_add(sum->top, sum->top, top);
    fmpz_poly_clear(top);
}

void fraction_multiply(Fraction *product, const Fraction *factor, Arithmetic *arithmetic)
{
    multiply(product->top, factor->top, arithmetic);
    multiply(product->bottom, factor->bottom, arithmetic);
}

void fraction_invert(Fraction *value, Arithmetic *arithmetic)
{
    if (fmpz_poly_is_zero(value->top))
        fail(arithmetic, "division by zero");
    else if (arithmetic->precision > 0 && fmpz_is_zero(value->top->coeffs))
        fail(arithmetic, "beside an infinite product, a divisor must not vanish at 0");
    else
        fmpz_poly_swap(value->top, value->bottom);
}

/* The power of the variable, which most exponents are for, costs no multiplication. */
static void raise_variable(fmpz_poly_t power, const fmpz_t exponent, Arithmetic *arithmetic)
{
    fmpz_poly_zero(power);
    if (arithmetic->precision > 0 && fmpz_cmp_si(exponent, arithmetic->precision) >= 0)
        return;
    const bool allowed = spend(arithmetic, fmpz_get_d(exponent), 1);
    fmpz_poly_set_coeff_si(power, allowed ? fmpz_get_si(exponent) : 0, 1);
}

/* (1 + u)^e is Σ binomial(e, j) u^j, and few powers of u survive the cut if u starts late. So an
 * exponent may have hundreds of digits. */
static void raise_by_binomials(fmpz_poly_t power, const fmpz_t exponent, Arithmetic *arithmetic)
{
    fmpz_poly_t u, term;
    fmpz_t remaining;
    fmpz_poly_init(u);
    fmpz_poly_init(term);
    fmpz_init_set(remaining, exponent);
    fmpz_poly_swap(u, power);
    fmpz_poly_set_coeff_si(u, 0, 0);
    fmpz_poly_one(term);
    for (slong j = 1; !fmpz_poly_is_zero(term); j++) {
        const slong size = (slong)fmpz_size(exponent), words = words_of_coefficient(term) + size;
        if (!spend(arithmetic, (double)(count_terms(term) * words),
                   (double)FLINT_MIN(size, FAST_PRODUCT_COST)))
            break;
        fmpz_poly_add(power, power, term);
        fmpz_poly_scalar_mul_fmpz(term, term, remaining);
        fmpz_poly_scalar_divexact_si(term, term, j);
        multiply(term, u, arithmetic);
        fmpz_sub_ui(remaining, remaining, 1);
    }
    fmpz_poly_clear(u);
    fmpz_poly_clear(term);
    fmpz_clear(remaining);
}

static void raise_polynomial(fmpz_poly_t power, const fmpz_t exponent, Arithmetic *arithmetic)
{
    if (fmpz_poly_is_gen(power)) {
        raise_variable(power, exponent, arithmetic);
        return;
    }
    if (arithmetic->precision > 0 && power->length > 0 && fmpz_is_one(power->coeffs)) {
        raise_by_binomials(power, exponent, arithmetic);
        return;
    }
    fmpz_poly_t base;
    fmpz_poly_init(base);
    fmpz_poly_swap(base, power);
    fmpz_poly_one(power);
    for (ulong bit = fmpz_bits(exponent); bit > 0 && spend(arithmetic, 1, 1); bit--) {
        multiply(power, power, arithmetic);
        if (fmpz_tstbit(exponent, bit - 1))
            multiply(power, base, arithmetic);
    }
    fmpz_poly_clear(base);
}

void fraction_raise(Fraction *value, const fmpz_t exponent, Arithmetic *arithmetic)
{
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, exponent);
    if (fmpz_sgn(exponent) < 0)
        fraction_invert(value, arithmetic);
    raise_polynomial(value->top, size, arithmetic);
    raise_polynomial(value->bottom, size, arithmetic);
    fmpz_clear(size);
}
