#include "structure/guess/guessers.h"
#include "structure/series/coefficients.h"
#include "structure/series/pade.h"

#include <flint/fmpz_vec.h>

/* The denominator is sought among this many terms; all the others check it. */
enum { WINDOW = 2000, MAX_PRIMES = 200 };

/* Few terms are also tried with each denominator that has 1 - x^k up to these powers. */
enum { FEW_TERMS = 60, FEW_BITS = 256, BINOMIALS = 4 };
static const slong HIGHEST_POWER[BINOMIALS] = {16, 8, 3, 2};

/* A denominator that is not integral never settles, so the primes end once their product is far
 * larger than the terms. */
static bool find_denominator(Pade *pade, const fmpz *terms, slong count, Budget *budget)
{
    fmpz_poly_t window;
    fmpz_poly_init(window);
    polynomial_of_terms(window, terms, count);
    const slong bits = 2 * FLINT_ABS(fmpz_poly_max_bits(window)) + count;
    slong primes = FLINT_MIN(2 + bits / (FLINT_BITS / 2), MAX_PRIMES);
    bool found;
    do {
        nmod_poly_t image;
        nmod_poly_init(image, pade->prime);
        fmpz_poly_get_nmod_poly(image, window);
        found = pade_add(pade, image, count, 1, budget);
        nmod_poly_clear(image);
    } while (found && !pade_is_settled(pade) && --primes > 0);
    fmpz_poly_clear(window);
    return found && pade_is_settled(pade);
}

/* Zero for a binomial, whose one gap is a period. */
static slong longest_gap(const fmpz_poly_t polynomial)
{
    slong longest = 0, terms = 0;
    for (slong i = 0, last = 0; i < polynomial->length; i++) {
        if (fmpz_is_zero(polynomial->coeffs + i))
            continue;
        if (terms++ > 0)
            longest = FLINT_MAX(longest, i - last - 1);
        last = i;
    }
    return terms > 2 ? longest : 0;
}

static bool fit_any_denominator(Series *series, Evidence *evidence, const fmpz *terms, slong count,
                                Budget *budget)
{
    Pade pade;
    fmpz_poly_t numerator;
    pade_init(&pade);
    fmpz_poly_init(numerator);
    bool fits = find_denominator(&pade, terms, FLINT_MIN(count, WINDOW), budget);
    if (fits) {
        polynomial_of_terms(numerator, terms, count);
        fmpz_poly_mullow(numerator, numerator, pade.denominator, count);
        fits = numerator->length + fmpz_poly_degree(pade.denominator) < count;
    }
    if (fits) {
        series_set_fraction(series, numerator, pade.denominator);
        const fmpz_poly_struct *top = series->numerator, *bottom = series->denominator;
        evidence->unknowns = top->length + bottom->length - 1;
        evidence->pattern_bits = bits_of_numbers(top->coeffs, top->length) +
                                 bits_of_numbers(bottom->coeffs + 1, bottom->length - 1);
        evidence->gap = FLINT_MAX(longest_gap(top), longest_gap(bottom));
    }
    fmpz_poly_clear(numerator);
    pade_clear(&pade);
    return fits;
}

/* The search among the products of powers of 1 - x^k. Each power is one unknown, however high, so
 * that a polynomial or a quasi-polynomial needs about half as many terms. */
typedef struct {
    slong count;
    fmpz powers[BINOMIALS + 1];       /* powers[k] is that of 1 - x^k */
    fmpz_poly_t numerator, exponents; /* of the best so far, with the powers as coefficients */
    slong unknowns;
} BinomialSearch;

static void try_binomials(BinomialSearch *search, const fmpz_poly_t numerator, slong k, slong used)
{
    if (k > BINOMIALS) {
        if (numerator->length + used < search->unknowns) {
            search->unknowns = numerator->length + used;
            fmpz_poly_set(search->numerator, numerator);
            polynomial_of_terms(search->exponents, search->powers, BINOMIALS + 1);
        }
        return;
    }
    fmpz_poly_t product, shifted;
    fmpz_poly_init(product);
    fmpz_poly_init(shifted);
    fmpz_poly_set(product, numerator);
    for (slong power = 0; power <= HIGHEST_POWER[k - 1]; power++) {
        fmpz_set_si(search->powers + k, power);
        try_binomials(search, product, k + 1, used + (power > 0));
        fmpz_poly_shift_left(shifted, product, k);
        fmpz_poly_sub_series(product, product, shifted, search->count);
    }
    fmpz_poly_clear(product);
    fmpz_poly_clear(shifted);
}

static bool fit_binomials(Series *series, Evidence *evidence, const fmpz *terms, slong count)
{
    BinomialSearch search = {.count = count, .unknowns = count};
    fmpz_poly_t start;
    fmpz_poly_init(start);
    fmpz_poly_init(search.numerator);
    fmpz_poly_init(search.exponents);
    polynomial_of_terms(start, terms, count);
    try_binomials(&search, start, 1, 0);
    const bool fits = search.unknowns < count;
    if (fits) {
        finite_product(series, search.exponents, 0);
        series_set_fraction(series, search.numerator, series->denominator);
        evidence->unknowns = search.unknowns;
        evidence->pattern_bits =
            bits_of_numbers(search.numerator->coeffs, search.numerator->length) +
            bits_of_numbers(search.exponents->coeffs, search.exponents->length);
        evidence->gap = longest_gap(search.numerator);
    }
    fmpz_poly_clear(start);
    fmpz_poly_clear(search.numerator);
    fmpz_poly_clear(search.exponents);
    return fits;
}

slong fit_rational(Series *series, GuessList *list, const fmpz *terms, slong count,
                   double data_bits, Budget *budget)
{
    const bool few = count <= FEW_TERMS && FLINT_ABS(_fmpz_vec_max_bits(terms, count)) <= FEW_BITS;
    for (slong attempt = 0; attempt < 1 + few; attempt++) {
        Evidence evidence = {.data_bits = data_bits};
        const bool fits = attempt == 0
                              ? fit_any_denominator(series, &evidence, terms, count, budget)
                              : fit_binomials(series, &evidence, terms, count);
        evidence.spare_terms = count - evidence.unknowns;
        if (fits && evidence_convinces(list, evidence))
            return evidence.spare_terms;
    }
    return 0;
}

void guess_rational(GuessList *list, Sequence sequence, Budget *budget)
{
    const fmpz *terms = sequence.terms + sequence.first;
    const slong count = sequence.length - sequence.first;
    Series series;
    series_init(&series);
    const slong spare =
        fit_rational(&series, list, terms, count, bits_of_terms(terms, count), budget);
    if (spare > 0) {
        fmpz_poly_shift_left(series.numerator, series.numerator, sequence.first);
        series_set(&guess_list_append(list, GUESS_RATIONAL, spare, -1)->series, &series);
    }
    series_clear(&series);
}
