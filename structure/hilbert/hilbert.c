#include "structure/hilbert/hilbert.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"
#include "structure/hilbert/truncated/truncated.h"
#include "structure/hilbert/walks/walks.h"
#include "structure/series/coefficients.h"

enum {
    MANY_TERMS = 1000, /* from here on it pays to expand the series and not to count */
    MAX_FINITE_TERMS = 50000000
};

static void reserve_dimensions(Hilbert *hilbert, slong terms)
{
    hilbert->dimensions = NEW_ARRAY(fmpz, terms);
    hilbert->terms = terms;
}

static void count_words(Hilbert *hilbert, slong terms, const Automaton *automaton, Budget *budget)
{
    reserve_dimensions(hilbert, terms);
    hilbert->terms = automaton_count(hilbert->dimensions, terms, automaton, budget);
}

/* Homogeneous counts that end within the resolved degrees are exact, whatever overlaps are left. */
static void study_finite(Hilbert *hilbert, slong top_degree, const CompletionSummary *summary,
                         const Automaton *automaton, const HilbertOptions *options, Budget *budget)
{
    const bool exact = summary->end == COMPLETION_COMPLETE ||
                       (summary->homogeneous && top_degree <= summary->resolved_degree);
    hilbert->size = exact ? SIZE_FINITE : SIZE_BOUNDED;
    count_words(hilbert, FLINT_MIN(top_degree + 1, MAX_FINITE_TERMS), automaton, budget);
    hilbert->growth.kind = GROWTH_FINITE;
    hilbert->series_too_large = exact && top_degree >= MAX_FINITE_TERMS;
    if (exact && hilbert->terms > top_degree && !options->counts_only) {
        hilbert->series_status = SERIES_PROVED;
        polynomial_of_terms(hilbert->series.numerator, hilbert->dimensions, hilbert->terms);
    }
}

static void describe_series(Hilbert *hilbert, Budget *budget)
{
    growth_of_series(&hilbert->growth, &hilbert->series, budget);
    if (hilbert->growth.kind == GROWTH_POLYNOMIAL)
        formula_of_series(&hilbert->formula, &hilbert->series, SHORT_PERIOD);
}

/* With exponential growth, printing the terms takes far longer than finding them. Those that a
 * report could not print within the limits are dropped. */
static void keep_printable_terms(Hilbert *hilbert, Budget *budget)
{
    static const double FEW_DIGITS = 5e6, SECONDS_PER_DIGIT = 4e-8, COPIES = 3;
    double digits = 0;
    slong kept = 0;
    for (; kept < hilbert->terms; kept++) {
        digits += (double)fmpz_sizeinbase(hilbert->dimensions + kept, 10);
        if (digits > FEW_DIGITS && !(budget_has_time(budget, SECONDS_PER_DIGIT * digits) &&
                                     budget_allows(budget, COPIES * digits)))
            break;
    }
    _fmpz_vec_zero(hilbert->dimensions + kept, hilbert->terms - kept);
    hilbert->terms = kept;
}

static void study_infinite(Hilbert *hilbert, const Groebner *basis, const Automaton *automaton,
                           const HilbertOptions *options, Budget *budget)
{
    const slong terms = options->terms > 0 ? options->terms : DEFAULT_TERMS;
    hilbert->size = SIZE_INFINITE;
    const bool proved =
        (!options->counts_only || terms >= MANY_TERMS) &&
        series_of_automaton(&hilbert->series, automaton, groebner_leading_words(basis), budget);
    if (proved) {
        reserve_dimensions(hilbert, terms);
        hilbert->terms = series_expand(hilbert->dimensions, terms, &hilbert->series,
                                       terms > DEFAULT_TERMS ? budget : NULL);
    } else {
        count_words(hilbert, terms, automaton, budget);
    }
    if (options->counts_only)
        return;
    hilbert->series_status = proved ? SERIES_PROVED : SERIES_UNKNOWN;
    hilbert->series_too_large = !proved && !budget_exhausted(budget);
    if (proved)
        describe_series(hilbert, budget);
    else
        growth_of_automaton(&hilbert->growth, automaton, budget);
    keep_printable_terms(hilbert, budget);
}

/* A basis that a time limit or Ctrl-C cut short deserves a guess as much as any. */
static void study_truncation(Hilbert *hilbert, const Groebner *basis,
                             const Presentation *presentation, Budget *budget)
{
    Budget grace;
    if (budget_exhausted(budget) && budget_stop_reason(budget) != STOP_MEMORY) {
        budget_init(&grace);
        grace.deadline = seconds_now() + GRACE_SECONDS;
        grace.memory_limit = budget->memory_limit;
        budget = &grace;
    }
    hilbert_study_truncation(hilbert, basis, presentation, budget);
    if (hilbert->series_status == SERIES_GUESSED)
        describe_series(hilbert, budget);
}

void hilbert_init(Hilbert *hilbert, const Groebner *basis, const Presentation *presentation,
                  const HilbertOptions *options, Budget *budget)
{
    const CompletionSummary *summary = groebner_summary(basis);
    const bool complete = summary->end == COMPLETION_COMPLETE;
    *hilbert = (Hilbert){.ring = groebner_ring(basis),
                         .homogeneous = summary->homogeneous,
                         .probable = summary->probable};
    fmpz_init(hilbert->dimension);
    fmpz_poly_init(hilbert->golod_shafarevich);
    series_init(&hilbert->series);
    series_init(&hilbert->family_series);
    growth_init(&hilbert->growth);

    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(basis), hilbert->ring);
    slong top_degree;
    const slong resolved = FLINT_MIN(summary->resolved_degree + 1, MAX_TERMS);
    if (automaton_is_finite(hilbert->dimension, &top_degree, &automaton))
        study_finite(hilbert, top_degree, summary, &automaton, options, budget);
    else if (complete)
        study_infinite(hilbert, basis, &automaton, options, budget);
    else
        count_words(hilbert, FLINT_MAX(resolved, 1), &automaton, budget);

    if (complete || hilbert->size == SIZE_FINITE)
        hilbert->exact_terms = hilbert->terms;
    else if (hilbert->homogeneous)
        hilbert->exact_terms = FLINT_MIN(hilbert->terms, resolved);
    hilbert->stable_terms = hilbert->exact_terms;
    if (hilbert->size == SIZE_UNKNOWN && !options->counts_only)
        study_truncation(hilbert, basis, presentation, budget);
    automaton_clear(&automaton);
}

void hilbert_confirm_bound(Hilbert *hilbert, const HilbertOptions *options)
{
    hilbert->size = SIZE_FINITE;
    hilbert->exact_terms = hilbert->stable_terms = hilbert->terms;
    fmpz_t counted;
    fmpz_init(counted);
    hilbert_lower_bound(counted, hilbert);
    if (fmpz_equal(counted, hilbert->dimension) && !options->counts_only) {
        hilbert->series_status = SERIES_PROVED;
        polynomial_of_terms(hilbert->series.numerator, hilbert->dimensions, hilbert->terms);
    }
    fmpz_clear(counted);
}

void hilbert_clear(Hilbert *hilbert)
{
    fmpz_clear(hilbert->dimension);
    fmpz_poly_clear(hilbert->golod_shafarevich);
    for (slong degree = 0; degree < hilbert->terms; degree++)
        fmpz_clear(hilbert->dimensions + degree);
    flint_free(hilbert->dimensions);
    series_clear(&hilbert->series);
    series_clear(&hilbert->family_series);
    growth_clear(&hilbert->growth);
    formula_clear(&hilbert->formula);
    guess_list_clear(&hilbert->guesses);
    word_family_list_clear(&hilbert->families);
}

void hilbert_lower_bound(fmpz_t bound, const Hilbert *hilbert)
{
    fmpz_zero(bound);
    for (slong degree = 0; degree < hilbert->exact_terms; degree++)
        fmpz_add(bound, bound, hilbert->dimensions + degree);
}

slong hilbert_first_conflict(const Hilbert *hilbert, const fmpz *terms, slong count)
{
    fmpz_t excess; /* of the running totals; of the one term, if the relations are homogeneous */
    fmpz_init(excess);
    slong degree = 0;
    for (count = FLINT_MIN(count, hilbert->terms); degree < count; degree++) {
        if (hilbert->homogeneous)
            fmpz_zero(excess);
        fmpz_add(excess, excess, terms + degree);
        fmpz_sub(excess, excess, hilbert->dimensions + degree);
        if (degree < hilbert->exact_terms ? !fmpz_is_zero(excess) : fmpz_sgn(excess) > 0)
            break;
    }
    fmpz_clear(excess);
    return degree < count ? degree : -1;
}

bool hilbert_predict(fmpz *terms, slong count, const Hilbert *hilbert)
{
    if (hilbert->series_status == SERIES_UNKNOWN)
        return hilbert->guesses.length > 0 && guess_expand(terms, count, hilbert->guesses.items);
    series_expand(terms, count, &hilbert->series, NULL);
    return true;
}
