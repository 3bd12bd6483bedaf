#include "structure/series/formula.h"

#include "gb/base/memory.h"
#include "gb/base/univariate.h"
#include "structure/series/factors.h"

#include <flint/fmpz_vec.h>

enum { MAX_RESIDUE_CLASSES = 400, MAX_POLE_ORDER = 120 };

void formula_clear(Formula *formula)
{
    for (slong i = 0; i < formula->wave_count; i++) {
        for (slong residue = 0; residue < formula->waves[i].period; residue++)
            fmpq_poly_clear(formula->waves[i].cases + residue);
        flint_free(formula->waves[i].cases);
    }
    flint_free(formula->waves);
    *formula = (Formula){0};
}

/* The fraction is proper, and its denominator divides (1 - x^period)^order. So on each residue
 * class its coefficients are a polynomial of degree below `order`, which that many determine. */
static void wave_of_fraction(QuasiPolynomial *wave, const fmpq_poly_t numerator,
                             const fmpq_poly_t denominator, slong period, slong order)
{
    fmpq_poly_t terms;
    fmpq_poly_init(terms);
    fmpq_poly_div_series(terms, numerator, denominator, period * order);
    fmpz *points = _fmpz_vec_init(order), *values = _fmpz_vec_init(order);
    *wave = (QuasiPolynomial){period, NEW_ARRAY(fmpq_poly_struct, period)};
    for (slong residue = 0; residue < period; residue++) {
        for (slong i = 0, n = residue; i < order; i++, n += period) {
            fmpz_set_si(points + i, n);
            if (n < terms->length)
                fmpz_set(values + i, terms->coeffs + n);
            else
                fmpz_zero(values + i);
        }
        fmpq_poly_struct *polynomial = wave->cases + residue;
        fmpq_poly_init(polynomial);
        fmpq_poly_interpolate_fmpz_vec(polynomial, points, values, order);
        fmpq_poly_scalar_div_fmpz(polynomial, polynomial, terms->den);
    }
    _fmpz_vec_clear(points, order);
    _fmpz_vec_clear(values, order);
    fmpq_poly_clear(terms);
}

/* The wave of the partial fraction of the series whose denominator is `part`. */
static void add_wave(Formula *formula, const Series *series, const fmpz_poly_t part, slong period,
                     slong order)
{
    enum { PART, NUMERATOR, COFACTOR, INVERSE, GCD, UNUSED, POLYNOMIALS };
    fmpq_poly_t p[POLYNOMIALS];
    for (slong i = 0; i < POLYNOMIALS; i++)
        fmpq_poly_init(p[i]);
    fmpq_poly_set_fmpz_poly(p[PART], part);
    fmpq_poly_set_fmpz_poly(p[NUMERATOR], series->numerator);
    fmpq_poly_set_fmpz_poly(p[COFACTOR], series->denominator);
    fmpq_poly_div(p[COFACTOR], p[COFACTOR], p[PART]);
    if (fmpz_poly_degree(part) > 0) {
        fmpq_poly_rem(p[COFACTOR], p[COFACTOR], p[PART]);
        fmpq_poly_xgcd(p[GCD], p[INVERSE], p[UNUSED], p[COFACTOR], p[PART]);
        fmpq_poly_mul(p[NUMERATOR], p[NUMERATOR], p[INVERSE]);
    }
    fmpq_poly_rem(p[NUMERATOR], p[NUMERATOR], p[PART]);
    wave_of_fraction(formula->waves + formula->wave_count++, p[NUMERATOR], p[PART], period, order);
    for (slong i = 0; i < POLYNOMIALS; i++)
        fmpq_poly_clear(p[i]);
}

static void add_sylvester_waves(Formula *formula, const Series *series, const Factorisation *poles)
{
    fmpz_poly_t part;
    fmpz_poly_init(part);
    for (slong k = 1; k < poles->orders; k++) {
        if (poles->cyclotomic[k] == 0)
            continue;
        cyclotomic_factor(part, k);
        fmpz_poly_pow(part, part, (ulong)poles->cyclotomic[k]);
        add_wave(formula, series, part, k, poles->cyclotomic[k]);
    }
    fmpz_poly_clear(part);
}

bool formula_of_series(Formula *formula, const Series *series, slong short_period)
{
    Factorisation poles;
    factorisation_init(&poles, series->denominator);
    slong period = 1, cases = 0, order = 1, waves = 0;
    for (slong k = 1; k < poles.orders; k++) {
        if (poles.cyclotomic[k] == 0)
            continue;
        if (period <= short_period)
            period *= k / (slong)n_gcd((ulong)k, (ulong)period);
        order = FLINT_MAX(order, poles.cyclotomic[k]);
        cases += k;
        waves++;
    }
    const bool found =
        poles.rest->num == 0 && order <= MAX_POLE_ORDER && cases <= MAX_RESIDUE_CLASSES;
    if (found) {
        *formula = (Formula){series_regular_from(series), 0, NEW_ARRAY(QuasiPolynomial, waves)};
        if (period <= short_period)
            add_wave(formula, series, series->denominator, period, order);
        else
            add_sylvester_waves(formula, series, &poles);
    }
    factorisation_clear(&poles);
    return found;
}

/* By degree, then by coefficients from the top: n (n + 1)(n + 2)(2n + 1). */
static int compare_factors(const fmpz_poly_t a, const fmpz_poly_t b)
{
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    for (slong i = a->length - 1; i >= 0; i--)
        if (!fmpz_equal(a->coeffs + i, b->coeffs + i))
            return fmpz_cmpabs(a->coeffs + i, b->coeffs + i) < 0 ? -1 : 1;
    return 0;
}

static void sort_factors(fmpz_poly_factor_t factors)
{
    for (slong i = 1; i < factors->num; i++)
        for (slong j = i; j > 0 && compare_factors(factors->p + j, factors->p + j - 1) < 0; j--) {
            const slong exponent = factors->exp[j];
            factors->exp[j] = factors->exp[j - 1];
            factors->exp[j - 1] = exponent;
            fmpz_poly_swap(factors->p + j, factors->p + j - 1);
        }
}

void formula_print_factors(Text *text, const fmpz_poly_t polynomial, const char *variable)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, polynomial);
    sort_factors(factors);
    coefficient_print(text, &factors->c, true);
    for (slong i = 0; i < factors->num; i++) {
        const bool sum = !fmpz_is_zero(factors->p[i].coeffs);
        text_append(text, i > 0 && factors->exp[i - 1] > 1 ? " " : "");
        text_append(text, sum ? "(" : "");
        univariate_print(text, factors->p + i, variable, POWERS_DESCENDING);
        power_print(text, sum ? ")" : "", factors->exp[i]);
    }
    fmpz_poly_factor_clear(factors);
}

void formula_print_case(Text *text, const fmpq_poly_t polynomial, const char *variable)
{
    fmpz_poly_t numerator;
    fmpz_poly_init(numerator);
    fmpq_poly_get_numerator(numerator, polynomial);
    const bool integral = fmpz_is_one(polynomial->den);
    if (numerator->length <= 1 || (integral && numerator->length == 2))
        univariate_print(text, numerator, variable, POWERS_DESCENDING);
    else
        formula_print_factors(text, numerator, variable);
    if (!integral) {
        text_append(text, "/");
        text_append_fmpz(text, polynomial->den);
    }
    fmpz_poly_clear(numerator);
}
