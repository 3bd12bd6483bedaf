/* A rational series has many spellings. We write the one with factors 1 - x^k that people use,
 * unless another is much shorter. */
#include "gb/base/memory.h"
#include "gb/base/univariate.h"
#include "structure/series/coefficients.h"
#include "structure/series/factors.h"
#include "structure/series/series.h"

#include <string.h>

/* A numerator or a denominator, as a product that is being written. */
typedef struct {
    Text text;
    slong count;
    bool negative;
} WrittenProduct;

/* Of the numerator where positive, and of the denominator where negative. */
typedef struct {
    slong *cyclotomic; /* of Φ_k */
    slong *binomial;   /* of 1 - x^k */
    slong orders;
} Exponents;

static bool is_sum(const fmpz_poly_t polynomial)
{
    return polynomial_valuation(polynomial, 0) < fmpz_poly_degree(polynomial);
}

static void product_append(WrittenProduct *product, const fmpz_poly_t factor, slong exponent)
{
    if (exponent <= 0 || fmpz_poly_is_one(factor))
        return;
    if (product->count++ > 0)
        text_append(&product->text, " ");
    text_append(&product->text, is_sum(factor) ? "(" : "");
    univariate_print(&product->text, factor, "x", POWERS_ASCENDING);
    power_print(&product->text, is_sum(factor) ? ")" : "", exponent);
}

/* The numerator if sign is 1, the denominator if it is -1. */
static void product_of_factors(WrittenProduct *product, const Factorisation *factors,
                               const Exponents *exponents, slong sign)
{
    const fmpz_poly_factor_struct *rest = factors->rest;
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    product->negative = fmpz_sgn(&rest->c) < 0;
    fmpz_poly_set_fmpz(factor, &rest->c);
    fmpz_poly_scalar_abs(factor, factor);
    product_append(product, factor, 1);
    for (slong i = 0; i < rest->num; i++)
        if (!is_sum(rest->p + i))
            product_append(product, rest->p + i, rest->exp[i]);
    for (slong k = 1; k < exponents->orders; k++) {
        if (sign * exponents->binomial[k] > 0) {
            fmpz_poly_one(factor);
            fmpz_poly_set_coeff_si(factor, k, -1);
            product_append(product, factor, sign * exponents->binomial[k]);
        }
        if (sign * exponents->cyclotomic[k] > 0) {
            cyclotomic_factor(factor, k);
            product_append(product, factor, sign * exponents->cyclotomic[k]);
        }
    }
    for (slong i = 0; i < rest->num; i++)
        if (is_sum(rest->p + i))
            product_append(product, rest->p + i, rest->exp[i]);
    fmpz_poly_clear(factor);
}

/* Clears the products. */
static void print_quotient(Text *text, WrittenProduct *top, WrittenProduct *bottom)
{
    const char *numerator = top->count ? text_string(&top->text) : "1";
    const size_t length = strlen(numerator);
    if (!top->negative && top->count == 1 && bottom->count == 0 && numerator[length - 1] == ')')
        text_append_bytes(text, numerator + 1, length - 2);
    else
        text_printf(text, "%s%s", top->negative ? "-" : "", numerator);
    if (bottom->count > 0)
        text_printf(text, bottom->count > 1 ? "/(%s)" : "/%s", text_string(&bottom->text));
    text_clear(&top->text);
    text_clear(&bottom->text);
}

static void print_fraction(Text *text, const fmpz_poly_t numerator, const fmpz_poly_t denominator)
{
    WrittenProduct top = {0}, bottom = {0};
    product_append(&top, numerator, 1);
    product_append(&bottom, denominator, 1);
    print_quotient(text, &top, &bottom);
}

void series_print_expanded(Text *text, const Series *series)
{
    print_fraction(text, series->numerator, series->denominator);
}

/* Moves a power of 1 - x^k, the product of the Φ_d with d | k, out of the cyclotomic factors. */
static void take_binomial(Exponents *exponents, slong k, slong power)
{
    exponents->binomial[k] += power;
    for (slong d = 1; power != 0 && d <= k; d++)
        if (k % d == 0)
            exponents->cyclotomic[d] -= power;
}

/* Groups the factors of one side. If `forced`, the other side makes up for what is missing. */
static void group_side(Exponents *exponents, slong sign, bool forced)
{
    for (slong k = exponents->orders - 1; k > 0; k--) {
        slong power = sign * exponents->cyclotomic[k];
        for (slong d = 1; !forced && power > 0 && d < k; d++)
            if (k % d == 0)
                power = FLINT_MIN(power, sign * exponents->cyclotomic[d]);
        if (power > 0)
            take_binomial(exponents, k, sign * power);
    }
}

/* With `binomials_only` no Φ_k is left. Otherwise that is so only in a denominator whose roots
 * are all roots of unity: the form of Hilbert and Serre. */
static void print_factored(Text *text, const Factorisation *top, const Factorisation *bottom,
                           bool binomials_only)
{
    const slong orders = FLINT_MAX(top->orders, bottom->orders);
    Exponents exponents = {NEW_ARRAY(slong, orders), NEW_ARRAY(slong, orders), orders};
    for (slong k = 1; k < orders; k++)
        exponents.cyclotomic[k] = (k < top->orders ? top->cyclotomic[k] : 0) -
                                  (k < bottom->orders ? bottom->cyclotomic[k] : 0);
    for (slong k = orders - 1; binomials_only && k > 0; k--)
        take_binomial(&exponents, k, exponents.cyclotomic[k]);
    group_side(&exponents, -1, bottom->rest->num == 0);
    group_side(&exponents, 1, false);

    WrittenProduct numerator = {0}, denominator = {0};
    product_of_factors(&numerator, top, &exponents, 1);
    product_of_factors(&denominator, bottom, &exponents, -1);
    print_quotient(text, &numerator, &denominator);
    flint_free(exponents.cyclotomic);
    flint_free(exponents.binomial);
}

/* Cancelling 1 - x can turn a few terms into a great many. */
static void print_telescoped(Text *text, const Series *series)
{
    fmpz_poly_t numerator, denominator;
    fmpz_poly_init(numerator);
    fmpz_poly_init(denominator);
    cyclotomic_factor(denominator, 1);
    fmpz_poly_mul(numerator, denominator, series->numerator);
    fmpz_poly_mul(denominator, denominator, series->denominator);
    print_fraction(text, numerator, denominator);
    fmpz_poly_clear(numerator);
    fmpz_poly_clear(denominator);
}

void series_print(Text *text, const Series *series)
{
    enum { FACTORED, EXPANDED, BINOMIALS, TELESCOPED, SPELLINGS, SHORT = 60 };
    if (fmpz_poly_is_zero(series->numerator)) {
        text_append(text, "0");
        return;
    }
    Factorisation top, bottom;
    factorisation_init(&top, series->numerator);
    factorisation_init(&bottom, series->denominator);
    Text spellings[SPELLINGS] = {{0}};
    print_factored(spellings + FACTORED, &top, &bottom, false);
    series_print_expanded(spellings + EXPANDED, series);
    print_factored(spellings + BINOMIALS, &top, &bottom, true);
    print_telescoped(spellings + TELESCOPED, series);

    const Text *best = spellings;
    for (slong i = 0; i < SPELLINGS; i++)
        if (best->length > SHORT && 2 * spellings[i].length < best->length)
            best = spellings + i;
    text_append(text, text_string(best));
    for (slong i = 0; i < SPELLINGS; i++)
        text_clear(spellings + i);
    factorisation_clear(&top);
    factorisation_clear(&bottom);
}

slong series_print_recurrence(Text *text, const Series *series, const char *name)
{
    const fmpz_poly_struct *denominator = series->denominator;
    fmpz_t coefficient;
    fmpz_init(coefficient);
    text_printf(text, "%s(n) = ", name);
    bool first = true;
    for (slong i = 1; i < denominator->length; i++) {
        if (fmpz_is_zero(denominator->coeffs + i))
            continue;
        fmpz_neg(coefficient, denominator->coeffs + i);
        coefficient_print(text, coefficient, first);
        text_printf(text, "%s(n-%ld)", name, i);
        first = false;
    }
    if (first)
        text_append(text, "0");
    fmpz_clear(coefficient);
    return FLINT_MAX(series->numerator->length, denominator->length - 1);
}
