/* A series that starts with 1 is the product of (1 - x^k)^(-e_k) for unique integers e_k (Euler's
 * transform). The exponents are called regular if their own series is rational: that covers the
 * finite, the periodic, the polynomial and the geometric ones. */
#include "structure/guess/guessers.h"
#include "structure/series/coefficients.h"
#include "structure/series/factors.h"

#include <flint/fmpz_vec.h>

#include <math.h>

enum {
    WINDOW = 600,          /* the exponents that are searched; all the terms check them */
    WINDOW_BITS = 2000000, /* and the room that they may take */
    MAX_RATIONAL_DEGREE = 5000,
    /* Sparse exponents, such as those of the partitions into primes, have gaps that look like the
     * end. So the pattern must save bits on the exponents too, if fewer than on the terms. */
    EXPONENT_ALLOWANCE = 8
};

/* Exponent n has up to n times as many bits as the terms gain in one step. */
static slong window_for(const fmpz *terms, slong count)
{
    double slope = 0;
    slong n = 1;
    for (; n < FLINT_MIN(count, WINDOW); n++) {
        slope = fmax(slope, (double)fmpz_bits(terms + n) / (double)n);
        if (slope * (double)(n * n) > WINDOW_BITS)
            break;
    }
    return n;
}

/* The power sums are the coefficients of x unit'/unit. */
static void exponents_of(fmpz *exponents, slong count, const fmpz_poly_t unit)
{
    fmpz_poly_t start, sums;
    fmpz_poly_init(start);
    fmpz_poly_init(sums);
    fmpz_poly_set_trunc(start, unit, count);
    fmpz_poly_derivative(sums, start);
    fmpz_poly_div_series(sums, sums, start, count);
    for (slong n = 1; n < count; n++)
        fmpz_poly_get_coeff_fmpz(exponents + n, sums, n - 1);
    exponents_from_power_sums(exponents, count);
    fmpz_poly_clear(start);
    fmpz_poly_clear(sums);
}

static void power_sums_of(fmpz *sums, slong count, const Series *exponents)
{
    series_expand(sums, count, exponents, NULL);
    for (slong k = count - 1; k > 0; k--) {
        fmpz_mul_si(sums + k, sums + k, k);
        for (slong n = 2 * k; n < count; n += k)
            fmpz_add(sums + n, sums + n, sums + k);
    }
}

static bool product_agrees(const Series *exponents, const fmpz_poly_t unit, slong count)
{
    fmpz *sums = _fmpz_vec_init(count);
    fmpz_poly_t product, derivative;
    fmpz_poly_init(product);
    fmpz_poly_init(derivative);
    power_sums_of(sums, count, exponents);
    polynomial_of_terms(product, sums + 1, count - 1);
    fmpz_poly_mullow(product, product, unit, count - 1);
    fmpz_poly_derivative(derivative, unit);
    const bool agrees = fmpz_poly_equal(product, derivative);
    fmpz_poly_clear(product);
    fmpz_poly_clear(derivative);
    _fmpz_vec_clear(sums, count);
    return agrees;
}

void product_expand(fmpz *terms, slong count, const Guess *guess)
{
    _fmpz_vec_zero(terms, count);
    const slong length = count - guess->start;
    if (length <= 0)
        return;
    fmpz *unit = terms + guess->start, *sums = _fmpz_vec_init(length);
    power_sums_of(sums, length, &guess->series);
    fmpz_one(unit);
    for (slong n = 1; n < length; n++) {
        for (slong k = 1; k <= n; k++)
            fmpz_addmul(unit + n, sums + k, unit + n - k);
        fmpz_divexact_si(unit + n, unit + n, n);
    }
    _fmpz_vec_clear(sums, length);
}

bool finite_product(Series *product, const fmpz_poly_t exponents, slong start)
{
    double degree = 0;
    for (slong k = 1; k < exponents->length; k++)
        degree += (double)k * fabs(fmpz_get_d(exponents->coeffs + k));
    if (degree > MAX_RATIONAL_DEGREE)
        return false;
    fmpz_poly_t sides[2], factor;
    fmpz_poly_init(factor);
    for (slong i = 0; i < 2; i++) {
        fmpz_poly_init(sides[i]);
        fmpz_poly_set_coeff_si(sides[i], i == 0 ? start : 0, 1);
    }
    for (slong k = 1; k < exponents->length; k++) {
        const slong exponent = fmpz_get_si(exponents->coeffs + k);
        cyclotomic_factor(factor, 1);
        fmpz_poly_pow(factor, factor, (ulong)FLINT_ABS(exponent));
        fmpz_poly_inflate(factor, factor, (ulong)k);
        fmpz_poly_mul(sides[exponent > 0], sides[exponent > 0], factor);
    }
    series_set_fraction(product, sides[0], sides[1]);
    fmpz_poly_clear(sides[0]);
    fmpz_poly_clear(sides[1]);
    fmpz_poly_clear(factor);
    return true;
}

/* A finite product is rational too. A rational guess that is another series is a rival, and the
 * one with more spare terms stays: the gaps in Euler's pentagonal series look like its end. */
static void add_product(GuessList *list, const Series *exponents, slong start, slong spare_terms)
{
    Series product;
    series_init(&product);
    const bool finite =
        series_is_polynomial(exponents) && finite_product(&product, exponents->numerator, start);
    const bool rival =
        list->length > 0 && !(finite && series_equal(&product, &list->items->series));
    if (!rival || list->items->spare_terms < spare_terms) {
        if (rival)
            guess_list_pop(list);
        if (finite && list->length == 0)
            series_set(&guess_list_append(list, GUESS_RATIONAL, spare_terms, -1)->series, &product);
        Guess *guess = guess_list_append(list, GUESS_PRODUCT, spare_terms, -1);
        series_set(&guess->series, exponents);
        guess->start = start;
    }
    series_clear(&product);
}

void guess_product(GuessList *list, Sequence sequence, Budget *budget)
{
    const fmpz *terms = sequence.terms + sequence.first;
    const slong count = sequence.length - sequence.first, window = window_for(terms, count);
    if (!fmpz_is_one(terms) || window < 2)
        return;
    fmpz_poly_t unit;
    Series series;
    fmpz_poly_init(unit);
    series_init(&series);
    fmpz *exponents = _fmpz_vec_init(window);
    polynomial_of_terms(unit, terms, count);
    exponents_of(exponents, window, unit);

    const double bits = fmin(bits_of_terms(exponents + 1, window - 1) + EXPONENT_ALLOWANCE,
                             bits_of_terms(terms, count));
    const slong spare = fit_rational(&series, list, exponents + 1, window - 1, bits, budget);
    fmpz_poly_shift_left(series.numerator, series.numerator, 1);
    if (spare > 0 && product_agrees(&series, unit, count))
        add_product(list, &series, sequence.first, spare + count - window);
    _fmpz_vec_clear(exponents, window);
    fmpz_poly_clear(unit);
    series_clear(&series);
}
