/* Products as text that series_expression_read accepts:
 *     1/((1 - x)^4 (1 - x^2)^4)
 *     x * prod_{k>=1} (1 - x^k)^24
 *     1/(1 - x) * prod_{k>=1} 1/((1 - x^(2k-1))^k (1 - x^(2k)))
 *     prod_{k>=1} 1/(1 - x^k)^(e_k) where sum_{k>=1} e_k x^k = x/(1 - x - x^2) */
#include "gb/base/univariate.h"
#include "structure/guess/guessers.h"
#include "structure/series/formula.h"

#include <flint/fmpz_vec.h>

enum { LONGEST_PERIOD = 60 };

typedef struct {
    Text sides[2]; /* the numerator and the denominator */
    slong counts[2];
} WrittenFraction;

/* Multiplies by (1 - power)^(-exponent), where the exponent is a polynomial in k. */
static void quotient_append(WrittenFraction *quotient, const char *power,
                            const fmpq_poly_t exponent)
{
    if (fmpq_poly_is_zero(exponent))
        return;
    const bool below = fmpz_sgn(exponent->coeffs + exponent->length - 1) > 0;
    Text *side = quotient->sides + below, size = {0};
    text_printf(side, "%s(1 - %s)", quotient->counts[below]++ ? " " : "", power);
    fmpq_poly_t absolute;
    fmpq_poly_init(absolute);
    fmpq_poly_scalar_mul_si(absolute, exponent, below ? 1 : -1);
    formula_print_case(&size, absolute, "k");
    if (!fmpq_poly_is_one(absolute))
        text_printf(side, exponent->length == 1 || size.length == 1 ? "^%s" : "^(%s)", size.bytes);
    fmpq_poly_clear(absolute);
    text_clear(&size);
}

/* Also clears the quotient. */
static void quotient_print(Text *text, WrittenFraction *quotient)
{
    text_append(text, quotient->counts[0] ? text_string(quotient->sides) : "1");
    if (quotient->counts[1] > 0)
        text_printf(text, quotient->counts[1] > 1 ? "/(%s)" : "/%s",
                    text_string(quotient->sides + 1));
    text_clear(quotient->sides);
    text_clear(quotient->sides + 1);
}

/* The factors before the formula starts to hold, less what the formula gives for them. Returns
 * whether there are any. */
static bool print_irregular_factors(Text *text, const Series *exponents, const Formula *formula)
{
    fmpz *first = _fmpz_vec_init(formula->from);
    series_expand(first, formula->from, exponents, NULL);
    WrittenFraction quotient = {0};
    Text power = {0};
    fmpq_t regular;
    fmpq_poly_t excess;
    fmpz_t index;
    fmpq_init(regular);
    fmpq_poly_init(excess);
    fmpz_init(index);
    for (slong k = 1; k < formula->from; k++) {
        fmpz_set_si(index, k);
        fmpq_poly_evaluate_fmpz(regular, formula->waves->cases + k % formula->waves->period, index);
        fmpq_poly_set_fmpz(excess, first + k);
        fmpq_poly_sub_fmpq(excess, excess, regular);
        text_truncate(&power, 0);
        power_print(&power, "x", k);
        quotient_append(&quotient, power.bytes, excess);
    }
    const bool any = quotient.counts[0] + quotient.counts[1] > 0;
    if (any)
        quotient_print(text, &quotient);
    text_clear(&power);
    fmpq_clear(regular);
    fmpq_poly_clear(excess);
    fmpz_clear(index);
    _fmpz_vec_clear(first, formula->from);
    return any;
}

static void print_regular_factors(Text *text, const QuasiPolynomial *wave)
{
    WrittenFraction quotient = {0};
    Text power = {0};
    fmpq_poly_t degree, exponent;
    fmpq_poly_init(degree);
    fmpq_poly_init(exponent);
    for (slong back = wave->period - 1; back >= 0; back--) {
        fmpq_poly_set_coeff_si(degree, 1, wave->period);
        fmpq_poly_set_coeff_si(degree, 0, -back);
        fmpq_poly_compose(exponent, wave->cases + (wave->period - back) % wave->period, degree);
        text_truncate(&power, 0);
        if (wave->period == 1)
            text_append(&power, "x^k");
        else if (back == 0)
            text_printf(&power, "x^(%ldk)", wave->period);
        else
            text_printf(&power, "x^(%ldk-%ld)", wave->period, back);
        quotient_append(&quotient, power.bytes, exponent);
    }
    text_append(text, "prod_{k>=1} ");
    quotient_print(text, &quotient);
    text_clear(&power);
    fmpq_poly_clear(degree);
    fmpq_poly_clear(exponent);
}

void product_print(Text *text, const Guess *guess)
{
    const Series *exponents = &guess->series;
    const bool finite = series_is_polynomial(exponents);
    if (finite && fmpz_poly_is_zero(exponents->numerator)) {
        power_print(text, guess->start > 0 ? "x" : "1", guess->start);
        return;
    }
    if (guess->start > 0) {
        power_print(text, "x", guess->start);
        text_append(text, " * ");
    }
    Formula formula = {0};
    if (formula_of_series(&formula, exponents, LONGEST_PERIOD) && formula.wave_count == 1) {
        if (print_irregular_factors(text, exponents, &formula) && !finite)
            text_append(text, " * ");
        if (!finite)
            print_regular_factors(text, formula.waves);
    } else {
        text_append(text, "prod_{k>=1} 1/(1 - x^k)^(e_k) where sum_{k>=1} e_k x^k = ");
        series_print(text, exponents);
    }
    formula_clear(&formula);
}
