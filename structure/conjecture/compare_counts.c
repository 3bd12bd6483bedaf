#include "structure/conjecture/compare_counts.h"

#include "structure/series/coefficients.h"

#include <flint/fmpz_vec.h>

static void append_total(Text *text, const fmpz *terms, slong count)
{
    fmpz_t total;
    fmpz_init(total);
    _fmpz_vec_sum(total, terms, count);
    text_append_fmpz(text, total);
    fmpz_clear(total);
}

/* `relation` is "is" or "is at most". */
static void term_differs(Text *reason, slong degree, const char *relation, const fmpz_t actual,
                         const fmpz_t expected)
{
    text_printf(reason, "the dimension in degree %ld %s ", degree, relation);
    text_append_fmpz(reason, actual);
    text_append(reason, ", not ");
    text_append_fmpz(reason, expected);
}

/* The lowest degree below `limit` in which two series differ, or `limit`. The cross difference
 * starts with the difference of those terms. */
static slong first_difference(fmpz_t difference, const Series *a, const Series *b, slong limit)
{
    fmpz_poly_t left, right;
    fmpz_poly_init(left);
    fmpz_poly_init(right);
    fmpz_poly_mul(left, a->numerator, b->denominator);
    fmpz_poly_mul(right, b->numerator, a->denominator);
    fmpz_poly_sub(left, left, right);
    const slong degree = polynomial_valuation(left, limit);
    fmpz_poly_get_coeff_fmpz(difference, left, degree);
    fmpz_poly_clear(left);
    fmpz_poly_clear(right);
    return FLINT_MIN(degree, limit);
}

static Verdict compare_with_proof(Text *reason, const Series *proved,
                                  const SeriesExpression *expected)
{
    enum { SHOWN_DEGREE = 2000 };
    const slong limit = expected->rational ? WORD_MAX : PRODUCT_TERMS;
    fmpz_t difference;
    fmpz_init(difference);
    const slong degree = first_difference(difference, proved, &expected->series, limit);
    if (degree == limit && expected->rational) {
        text_append(reason, "the Hilbert series is proved, and is the one expected");
    } else if (degree == limit) {
        text_printf(reason, "agrees through degree %ld; an infinite product is compared no further",
                    limit - 1);
    } else if (degree > SHOWN_DEGREE) {
        text_printf(reason, "the series first differ in degree %ld", degree);
    } else {
        fmpz *terms = _fmpz_vec_init(degree + 1);
        series_expand(terms, degree + 1, proved, NULL);
        fmpz_sub(difference, terms + degree, difference);
        term_differs(reason, degree, "is", terms + degree, difference);
        _fmpz_vec_clear(terms, degree + 1);
    }
    fmpz_clear(difference);
    if (degree < limit)
        return VERDICT_FAILS;
    return expected->rational ? VERDICT_HOLDS : VERDICT_UNDECIDED;
}

static void explain_conflict(Text *reason, const Hilbert *hilbert, const fmpz *terms, slong degree)
{
    if (degree < hilbert->exact_terms || hilbert->homogeneous) {
        term_differs(reason, degree, degree < hilbert->exact_terms ? "is" : "is at most",
                     hilbert->dimensions + degree, terms + degree);
        return;
    }
    text_printf(reason, "the dimensions through degree %ld add up to at most ", degree);
    append_total(reason, hilbert->dimensions, degree + 1);
    text_append(reason, ", not ");
    append_total(reason, terms, degree + 1);
}

static void explain_agreement(Text *reason, const Hilbert *hilbert, const fmpz *terms, slong count)
{
    slong degree = 0;
    while (degree < count && fmpz_equal(terms + degree, hilbert->dimensions + degree))
        degree++;
    if (degree > 0)
        text_printf(reason, "agrees through degree %ld%s", degree - 1, degree < count ? "; " : "");
    if (degree < count) {
        text_printf(reason, "in degree %ld there are ", degree);
        append_total(reason, hilbert->dimensions + degree, 1);
        text_append(reason, " normal words, not ");
        append_total(reason, terms + degree, 1);
        text_append(reason, ", but that count is only an upper bound");
    } else if (hilbert->size == SIZE_INFINITE || hilbert->size == SIZE_FINITE) {
        text_append(reason, ", but the series was not computed");
    } else {
        text_append(reason, ", but the Gröbner basis is not complete");
    }
}

static Verdict compare_with_counts(Text *reason, const Hilbert *hilbert,
                                   const SeriesExpression *expected)
{
    const slong count =
        expected->rational ? hilbert->terms : FLINT_MIN(hilbert->terms, PRODUCT_TERMS);
    fmpz *terms = _fmpz_vec_init(count + 1);
    series_expand(terms, count, &expected->series, NULL);
    const slong conflict = hilbert_first_conflict(hilbert, terms, count);
    const bool polynomial = series_is_polynomial(&expected->series);
    Verdict verdict = VERDICT_FAILS;
    if (conflict >= 0) {
        explain_conflict(reason, hilbert, terms, conflict);
    } else if (expected->rational && polynomial && hilbert_is_infinite(hilbert)) {
        text_append(reason, "the algebra is infinite-dimensional, so its series is no polynomial");
    } else if (expected->rational && !polynomial && hilbert_is_finite(hilbert)) {
        text_append(reason, "the algebra is finite-dimensional, so its series is a polynomial");
    } else {
        explain_agreement(reason, hilbert, terms, count);
        verdict = VERDICT_UNDECIDED;
    }
    _fmpz_vec_clear(terms, count + 1);
    return verdict;
}

Verdict hilbert_has_series(Text *reason, const Hilbert *hilbert, const SeriesExpression *expected)
{
    if (hilbert->series_status == SERIES_PROVED)
        return compare_with_proof(reason, &hilbert->series, expected);
    return compare_with_counts(reason, hilbert, expected);
}

static void describe_dimension(Text *reason, const Hilbert *hilbert, const fmpz_t least)
{
    text_append(reason, "the dimension is ");
    if (hilbert_is_infinite(hilbert)) {
        text_append(reason, "infinite");
        return;
    }
    const bool below = hilbert->size != SIZE_FINITE && !fmpz_is_zero(least);
    if (below) {
        text_append(reason, "at least ");
        text_append_fmpz(reason, least);
    }
    if (hilbert->size == SIZE_BOUNDED)
        text_append(reason, below ? " and at most " : "at most ");
    if (hilbert_is_finite(hilbert))
        text_append_fmpz(reason, hilbert->dimension);
    else if (!below)
        text_append(reason, "not known");
}

Verdict hilbert_has_dimension(Text *reason, const Hilbert *hilbert, const fmpz_t expected)
{
    fmpz_t least;
    fmpz_init(least);
    hilbert_lower_bound(least, hilbert);
    Verdict verdict = VERDICT_UNDECIDED;
    if (hilbert_is_infinite(hilbert))
        verdict = expected ? VERDICT_FAILS : VERDICT_HOLDS;
    else if (hilbert->size == SIZE_FINITE)
        verdict =
            expected && fmpz_equal(expected, hilbert->dimension) ? VERDICT_HOLDS : VERDICT_FAILS;
    else if ((expected && fmpz_cmp(expected, least) < 0) ||
             (hilbert->size == SIZE_BOUNDED &&
              (!expected || fmpz_cmp(expected, hilbert->dimension) > 0)))
        verdict = VERDICT_FAILS;

    describe_dimension(reason, hilbert, least);
    if (verdict == VERDICT_UNDECIDED)
        text_append(reason, ", and the Gröbner basis is not complete");
    else if (verdict == VERDICT_FAILS)
        text_append(reason, expected ? ", not " : ", not infinite");
    if (verdict == VERDICT_FAILS && expected)
        text_append_fmpz(reason, expected);
    fmpz_clear(least);
    return verdict;
}
