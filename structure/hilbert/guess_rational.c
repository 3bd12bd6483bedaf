#include "structure/hilbert/guessers.h"
#include "structure/hilbert/pade.h"

#include <flint/fmpz_vec.h>

/* The denominator is sought among this many terms; all the others check it. */
enum { WINDOW = 2000, MAX_PRIMES = 200 };

void polynomial_of_terms(fmpz_poly_t polynomial, const fmpz *terms, slong count)
{
    fmpz_poly_fit_length(polynomial, count);
    _fmpz_vec_set(polynomial->coeffs, terms, count);
    _fmpz_poly_set_length(polynomial, count);
    _fmpz_poly_normalise(polynomial);
}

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

bool fit_rational(Series *series, Evidence *evidence, const fmpz *terms, slong count,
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
        const slong unknowns = top->length + bottom->length - 1;
        *evidence = (Evidence){unknowns, count - unknowns, bits_of_terms(terms, count),
                               bits_of_numbers(top->coeffs, top->length) +
                                   bits_of_numbers(bottom->coeffs + 1, bottom->length - 1)};
    }
    fmpz_poly_clear(numerator);
    pade_clear(&pade);
    return fits;
}

void guess_rational(GuessList *list, Sequence sequence, Budget *budget)
{
    Series series;
    series_init(&series);
    Evidence evidence;
    if (fit_rational(&series, &evidence, sequence.terms + sequence.first,
                     sequence.length - sequence.first, budget) &&
        evidence_convinces(list, evidence)) {
        fmpz_poly_shift_left(series.numerator, series.numerator, sequence.first);
        series_set(&guess_list_append(list, GUESS_RATIONAL, evidence.spare_terms, -1)->series,
                   &series);
    }
    series_clear(&series);
}
