#include "structure/series/series.h"

void series_init(Series *series)
{
    fmpz_poly_init(series->numerator);
    fmpz_poly_init(series->denominator);
    fmpz_poly_one(series->denominator);
}

void series_clear(Series *series)
{
    fmpz_poly_clear(series->numerator);
    fmpz_poly_clear(series->denominator);
}

void series_set(Series *series, const Series *source)
{
    fmpz_poly_set(series->numerator, source->numerator);
    fmpz_poly_set(series->denominator, source->denominator);
}

bool series_equal(const Series *a, const Series *b)
{
    return fmpz_poly_equal(a->numerator, b->numerator) &&
           fmpz_poly_equal(a->denominator, b->denominator);
}

bool series_is_polynomial(const Series *series)
{
    return fmpz_poly_length(series->denominator) == 1;
}

bool series_set_fraction(Series *series, const fmpz_poly_t numerator, const fmpz_poly_t denominator)
{
    fmpz_poly_t common, reduced;
    fmpz_poly_init(common);
    fmpz_poly_init(reduced);
    fmpz_poly_gcd(common, numerator, denominator);
    fmpz_poly_div(reduced, denominator, common);
    const bool integral = fmpz_is_pm1(reduced->coeffs);
    if (integral) {
        const slong sign = fmpz_sgn(reduced->coeffs);
        fmpz_poly_div(series->numerator, numerator, common);
        fmpz_poly_scalar_mul_si(series->numerator, series->numerator, sign);
        fmpz_poly_scalar_mul_si(series->denominator, reduced, sign);
    }
    fmpz_poly_clear(common);
    fmpz_poly_clear(reduced);
    return integral;
}

slong series_expand(fmpz *terms, slong count, const Series *series, Budget *budget)
{
    const fmpz_poly_struct *denominator = series->denominator;
    slong *steps = flint_malloc((size_t)denominator->length * sizeof(slong)), step_count = 0;
    for (slong i = 1; i < denominator->length; i++)
        if (!fmpz_is_zero(denominator->coeffs + i))
            steps[step_count++] = i;

    slong n = 0;
    for (; n < count && !(budget && budget_exhausted(budget)); n++) {
        fmpz_poly_get_coeff_fmpz(terms + n, series->numerator, n);
        for (slong i = 0; i < step_count && steps[i] <= n; i++)
            fmpz_submul(terms + n, denominator->coeffs + steps[i], terms + n - steps[i]);
    }
    flint_free(steps);
    return n;
}

slong series_regular_from(const Series *series)
{
    return FLINT_MAX(0, series->numerator->length - series->denominator->length + 1);
}
