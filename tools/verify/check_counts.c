/* The dimension or the Hilbert series, by counting the normal words: the walks from state 0 that
 * meet no leading word. */
#include <flint/fmpz_vec.h>

#include "gb/base/univariate.h"
#include "tools/verify/verifier.h"

static const double MAX_SERIES_TERMS = 100000;
static const double MAX_SERIES_ADDITIONS = 1e10;

static slong greatest_weight(const FreeAlgebra *ring)
{
    slong weight = 1;
    for (slong i = 0; i < ring->rank; i++)
        weight = FLINT_MAX(weight, ring->weights[i]);
    return weight;
}

/* The coefficient of x^d counts the normal words of degree d, for d < terms. */
static void count_normal_words(fmpz_poly_t counts, slong terms, const Verifier *verifier)
{
    const FreeAlgebra *ring = verifier->ring;
    const Matcher *matcher = &verifier->walks.edges;
    const slong period = greatest_weight(ring) + 1;
    fmpz *walks = _fmpz_vec_init(matcher->states * period); /* [state * period + d % period] */
    fmpz_t total;
    fmpz_init(total);
    fmpz_one(walks);
    for (slong degree = 0; degree < terms && !budget_exhausted(verifier->budget); degree++) {
        fmpz_zero(total);
        for (slong state = 0; state < matcher->states; state++) {
            fmpz *here = walks + state * period + degree % period;
            if (!matcher->matched_by[state] && !fmpz_is_zero(here)) {
                fmpz_addmul_ui(total, here, (ulong)verifier->walks.counts[state]);
                for (slong x = 0; x < ring->rank; x++) {
                    fmpz *there = walks + matcher->next[state * ring->rank + x] * period +
                                  (degree + ring->weights[x]) % period;
                    fmpz_add(there, there, here);
                }
            }
            fmpz_zero(here);
        }
        fmpz_poly_set_coeff_fmpz(counts, degree, total);
    }
    fmpz_clear(total);
    _fmpz_vec_clear(walks, matcher->states * period);
}

/* Whether counts · denominator = numerator modulo x^terms. The denominator may be NULL for 1. */
static bool check_terms(Verifier *verifier, const fmpz_poly_t denominator, slong terms)
{
    const Claims *claims = verifier->claims;
    if (!within_limit(verifier, claims->result_line, "counters for the normal words",
                      (double)verifier->walks.edges.states *
                          (double)greatest_weight(verifier->ring),
                      MAX_ENTRIES))
        return false;
    fmpz_poly_t counts;
    fmpz_poly_init(counts);
    count_normal_words(counts, terms, verifier);
    if (denominator)
        fmpz_poly_mullow(counts, counts, denominator, terms);
    const bool equal = fmpz_poly_equal(counts, claims->numerator);
    fmpz_poly_clear(counts);
    return equal || refute(verifier, claims->result_line, "this does not count the normal words");
}

static void print_counts(Text *text, const fmpz_poly_t counts, slong terms)
{
    for (slong i = 0; i < terms; i++) {
        text_append(text, i > 0 ? ", " : "");
        if (i < fmpz_poly_length(counts))
            text_append_fmpz(text, fmpz_poly_get_coeff_ptr(counts, i));
        else
            text_append(text, "0");
    }
}

static const char *subject(const Verifier *verifier)
{
    return verifier->algebra ? "M" : "A";
}

static const char *noun(const Verifier *verifier)
{
    return verifier->algebra ? "module" : "algebra";
}

/* Since G lies in I, the normal words span A/(lower degrees) in each degree. If I is homogeneous,
 * its part of degree d <= D is spanned by multiples of the relations of degree at most d. These
 * reduce to zero, and reduction is confluent up to degree D, so the normal words are independent.
 */
static bool check_truncated(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const slong terms = claims->resolved_degree + 1;
    if (!check_terms(verifier, NULL, terms))
        return false;
    const bool graded = is_graded(verifier);
    if (terms > 0) {
        text_printf(&verifier->confirmed, "  - In degrees 0 to %ld, ", terms - 1);
        if (graded)
            text_printf(&verifier->confirmed, "%s is graded with dimensions exactly ",
                        subject(verifier));
        else
            text_printf(&verifier->confirmed,
                        "the associated graded %s of %s has dimensions at most ", noun(verifier),
                        subject(verifier));
        print_counts(&verifier->confirmed, claims->numerator, terms);
        text_append(&verifier->confirmed, ".\n");
    }
    text_printf(&verifier->not_covered, "  - %s, and any guess at the Hilbert series.\n",
                graded ? "The dimensions in higher degrees" : "Any lower bound on a dimension");
    return true;
}

/* Prefixes of normal words are normal, or in a left module suffixes, so none lies beyond a gap as
 * long as the greatest weight. */
static bool check_finite(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const slong length = fmpz_poly_length(claims->numerator);
    if (!check_terms(verifier, NULL, length + greatest_weight(verifier->ring)))
        return false;
    fmpz_t sum;
    fmpz_init(sum);
    for (slong i = 0; i < length; i++)
        fmpz_add(sum, sum, fmpz_poly_get_coeff_ptr(claims->numerator, i));
    const bool equal = fmpz_equal(sum, claims->dimension);
    fmpz_clear(sum);
    if (!equal)
        return refute(verifier, claims->result_line, "the dimension is not the sum of the counts");
    text_printf(&verifier->confirmed, "  - %s has dimension ", subject(verifier));
    text_append_fmpz(&verifier->confirmed, claims->dimension);
    text_append(&verifier->confirmed, ". Its normal words number ");
    print_counts(&verifier->confirmed, claims->numerator, FLINT_MAX(length, 1));
    text_append(&verifier->confirmed, " by degree.\n");
    return true;
}

static bool is_infinite_series_in_lowest_terms(const Claims *claims)
{
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpz_poly_gcd(common, claims->numerator, claims->denominator);
    const bool coprime = fmpz_poly_is_one(common);
    fmpz_poly_clear(common);
    return coprime && fmpz_poly_degree(claims->denominator) > 0 &&
           fmpz_is_one(fmpz_poly_get_coeff_ptr(claims->denominator, 0));
}

/* By Cramer's rule the series is P/Q, with Q(0) = 1 and both degrees at most the number of
 * unmatched states times the greatest weight. It is N/D if PD - NQ, a polynomial of degree below
 * `terms`, is divisible by x^terms. */
static bool check_series(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const long line = claims->result_line;
    slong states = 0;
    for (slong state = 0; state < verifier->walks.edges.states; state++)
        states += !verifier->walks.edges.matched_by[state];
    const slong terms =
        states * greatest_weight(verifier->ring) +
        FLINT_MAX(fmpz_poly_length(claims->numerator), fmpz_poly_length(claims->denominator));
    const double additions = (double)terms * (double)states * (double)verifier->ring->rank;
    if (!within_limit(verifier, line, "terms of the series", (double)terms, MAX_SERIES_TERMS) ||
        !within_limit(verifier, line, "additions for the series", additions, MAX_SERIES_ADDITIONS))
        return false;
    if (!is_infinite_series_in_lowest_terms(claims))
        return refute(
            verifier, line,
            "the series is not in lowest terms with a denominator 1 + c x + … other than 1");
    if (!check_terms(verifier, claims->denominator, terms))
        return false;
    Text *text = &verifier->confirmed;
    const bool graded = is_graded(verifier);
    text_printf(text, "  - %s has infinite dimension. %s%s has the Hilbert series (",
                subject(verifier), graded ? "It is graded, and" : "Its associated graded ",
                graded ? "" : noun(verifier));
    univariate_print(text, claims->numerator, "x", POWERS_ASCENDING);
    text_append(text, ")/(");
    univariate_print(text, claims->denominator, "x", POWERS_ASCENDING);
    text_append(text, ").\n");
    text_append(&verifier->not_covered,
                "  - What follows from the series: growth, recurrence and closed formulas.\n");
    return true;
}

bool check_counts(Verifier *verifier)
{
    if (!walks_init(verifier))
        return false;
    switch (verifier->claims->kind) {
    case CLAIM_TRUNCATED:
        return check_truncated(verifier);
    case CLAIM_FINITE:
        return check_finite(verifier);
    case CLAIM_SERIES:
        return check_series(verifier);
    case CLAIM_COMPLETE:
        break;
    }
    text_append(&verifier->not_covered, "  - The dimension and the Hilbert series.\n");
    return true;
}
