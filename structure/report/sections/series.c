#include "structure/report/sections/series.h"

#include "gb/base/univariate.h"
#include "structure/report/sections/sections.h"

#include <string.h>

enum {
    LONGEST_FORMULA = 8000, /* in characters; the JSON report has the longer ones */
    FINITE_TERMS = 200,
    SHOWN_FAMILIES = 12,
    SHOWN_WORDS = 20
};

/* Also clears the formula. */
static void append_formula(Text *prose, Text *formula)
{
    if (formula->length <= LONGEST_FORMULA)
        text_printf(prose, MATH("%s"), text_string(formula));
    else
        text_append(prose,
                    "a formula of many pages, whose coefficients " CODE("--format json") " gives");
    text_clear(formula);
}

static void append_series(Text *prose, const Series *series)
{
    Text formula = {0};
    series_print(&formula, series);
    append_formula(prose, &formula);
}

static void append_guess(Text *prose, const Guess *guess, const char *name)
{
    Text formula = {0};
    guess_print(&formula, guess, name);
    append_formula(prose, &formula);
    if (guess->kind == GUESS_ALGEBRAIC)
        text_printf(prose, ", where " MATH("y = sum_{n>=0} %s(n) x^n"), name);
    if (guess->kind == GUESS_RECURRENCE)
        text_printf(prose, " for " MATH("n >= %ld"), guess->start);
    text_printf(prose, " (guessed, with %ld spare terms)", guess->spare_terms);
}

/* `unit` is "term" or "degree". */
static void append_no_guess(Text *prose, const GuessList *guesses, const char *unit)
{
    text_printf(
        prose,
        guesses->near_miss
            ? "a pattern fits, but too few terms are spare; %ld more %s%s would test it"
            : "no pattern was found with terms to spare; %ld more %s%s would widen the search",
        guesses->more_terms, unit, plural(guesses->more_terms));
}

/* A finite product is often spelt as its rational guess is. */
static bool repeats_the_first(const GuessList *guesses, slong index)
{
    Text first = {0}, other = {0};
    guess_print(&first, guesses->items, "a");
    guess_print(&other, guesses->items + index, "a");
    const bool repeats = index > 0 && strcmp(first.bytes, other.bytes) == 0;
    text_clear(&first);
    text_clear(&other);
    return repeats;
}

static void add_guesses(Document *document, const GuessList *guesses, slong from, const char *name)
{
    static const char *const LABELS[] = {"Rational", "Product", "Algebraic", "Recurrence"};
    for (slong i = from; i < guesses->length; i++) {
        if (repeats_the_first(guesses, i))
            continue;
        const Guess *guess = guesses->items + i;
        append_guess(document_fact(document, LABELS[guess->kind], "%s", ""), guess, name);
    }
}

void document_guesses(Document *document, const GuessList *guesses, const char *name)
{
    add_guesses(document, guesses, 0, name);
    if (guesses->length == 0)
        append_no_guess(document_fact(document, "No guess", "%s", ""), guesses, "term");
}

static void append_terms(Text *prose, const Hilbert *hilbert, slong start, slong end)
{
    for (slong degree = start; degree < end; degree++) {
        text_append(prose, degree > start ? ", " : "");
        text_append_fmpz(prose, hilbert->dimensions + degree);
    }
}

static void add_dimensions(Document *document, const Hilbert *hilbert)
{
    const bool finite = hilbert_is_finite(hilbert);
    const slong shown = finite ? FLINT_MIN(hilbert->terms, FINITE_TERMS) : hilbert->terms;
    const slong exact = FLINT_MIN(hilbert->exact_terms, shown);
    const char *more = !finite || shown < hilbert->terms ? ", …" : "";
    Text *text = document_fact(document, "By degree", "%s", "");
    append_terms(text, hilbert, 0, shown);
    if (exact == shown && (finite || hilbert->size == SIZE_INFINITE))
        text_append(text, more);
    else if (exact == shown)
        text_printf(text, " (exact, through degree %ld)", shown - 1);
    else if (exact > 1)
        text_printf(text, " (exact through degree %ld, then upper bounds)", exact - 1);
    else
        text_append(text, " (upper bounds)");
}

static void add_series(Document *document, const Hilbert *hilbert)
{
    const GuessList *guesses = &hilbert->guesses;
    if (hilbert->series_status == SERIES_UNKNOWN && !hilbert->guessed && !hilbert->series_too_large)
        return;
    Text *text = document_fact(document, "Hilbert series", "%s", "");
    if (hilbert->series_status == SERIES_PROVED) {
        append_series(text, &hilbert->series);
        text_printf(text, " (%s%s)", hilbert->probable ? "probable" : "proved",
                    hilbert->homogeneous ? "" : ", for the associated graded algebra");
    } else if (hilbert->series_too_large) {
        text_append(text, "rational, but of too high a degree to compute");
    } else if (hilbert->below_relations) {
        text_printf(
            text,
            "no guess: the counts end below the highest relation; %ld more degree%s would reach it",
            guesses->more_terms, plural(guesses->more_terms));
    } else if (guesses->length > 0) {
        append_guess(text, guesses->items, "d");
    } else if (hilbert->has_family_series) {
        append_series(text, &hilbert->family_series);
        text_append(text, " (guessed from families of leading words)");
    } else {
        text_append(text, "no guess: ");
        append_no_guess(text, guesses, "degree");
    }
}

static void append_rate(Text *prose, const Growth *growth)
{
    Text exact = {0};
    const bool integer = fmpz_poly_degree(growth->minimal_polynomial) == 1;
    if (growth_print_exact_rate(&exact, growth))
        text_printf(prose, ", at the rate " MATH("%s") "%s", exact.bytes, integer ? "" : " = ");
    else if (growth->rate.length > 0)
        text_append(prose, ", at the rate ");
    if (!integer && growth->rate.length > 0)
        text_printf(prose, "%s ± %s", growth->rate.bytes, growth->radius.bytes);
    text_clear(&exact);
}

static void add_growth(Document *document, const Hilbert *hilbert)
{
    const Growth *growth = &hilbert->growth;
    if (growth->kind != GROWTH_POLYNOMIAL && growth->kind != GROWTH_EXPONENTIAL)
        return;
    Text *text =
        document_fact(document, "Growth", "%s",
                      hilbert->series_status == SERIES_GUESSED ? "if the guess is right, " : "");
    if (growth->kind == GROWTH_POLYNOMIAL) {
        text_printf(text, "polynomial, of Gelfand–Kirillov dimension %ld", growth->gk_dimension);
    } else {
        text_append(text, "exponential");
        append_rate(text, growth);
    }
}

void document_hilbert_answer(Document *document, const Hilbert *hilbert)
{
    if (hilbert->terms > 0)
        add_dimensions(document, hilbert);
    if (!hilbert_is_finite(hilbert)) {
        add_series(document, hilbert);
        add_growth(document, hilbert);
    }
}

static void add_lowest_terms(Document *document, const Series *series)
{
    Text usual = {0}, expanded = {0};
    series_print(&usual, series);
    series_print_expanded(&expanded, series);
    if (strcmp(usual.bytes, expanded.bytes) != 0 && expanded.length <= LONGEST_FORMULA)
        append_formula(document_fact(document, "Lowest terms",
                                     "the series with common factors cancelled, multiplied out: "),
                       &expanded);
    text_clear(&usual);
    text_clear(&expanded);
}

/* A line for each case. `label` is that of the first. */
static void add_wave(Document *document, const char *label, const char *name,
                     const QuasiPolynomial *wave, slong from)
{
    for (slong residue = 0; residue < wave->period; residue++) {
        Text *text = document_fact(document, residue == 0 ? label : "", "%s", ""), formula = {0};
        text_printf(&formula, "%s(n) = ", name);
        formula_print_case(&formula, wave->cases + residue, "n");
        append_formula(text, &formula);
        const slong least = from + ((residue - from) % wave->period + wave->period) % wave->period;
        if (wave->period <= 2)
            text_printf(text, " for %s" MATH("n >= %ld"),
                        wave->period == 1 ? ""
                        : residue == 0    ? "even "
                                          : "odd ",
                        least);
        else
            text_printf(text, " for " MATH("n = %ld, %ld, %ld") ", …", least, least + wave->period,
                        least + 2 * wave->period);
    }
}

static void add_formula(Document *document, const Formula *formula, const char *name)
{
    if (formula->wave_count == 1)
        add_wave(document, "Formula", name, formula->waves, formula->from);
    if (formula->wave_count <= 1)
        return;
    Text sum = {0};
    for (slong i = 0; i < formula->wave_count; i++)
        text_printf(&sum, "%sw_%ld(n)", i > 0 ? " + " : "", formula->waves[i].period);
    document_fact(document, "Formula", MATH("%s(n) = %s") " for " MATH("n >= %ld") ", where", name,
                  sum.bytes, formula->from);
    for (slong i = 0; i < formula->wave_count; i++) {
        text_truncate(&sum, 0);
        text_printf(&sum, "w_%ld", formula->waves[i].period);
        add_wave(document, "", sum.bytes, formula->waves + i, 0);
    }
    text_clear(&sum);
}

void document_series_facts(Document *document, const Series *series, const Formula *formula,
                           const char *name)
{
    add_lowest_terms(document, series);
    Text recurrence = {0};
    const slong from = series_print_recurrence(&recurrence, series, name);
    if (recurrence.length <= LONGEST_FORMULA)
        document_fact(document, "Recurrence", MATH("%s") " for " MATH("n >= %ld"), recurrence.bytes,
                      from);
    else
        document_fact(document, "Recurrence", "of order %ld, from the denominator",
                      fmpz_poly_degree(series->denominator));
    text_clear(&recurrence);
    add_formula(document, formula, name);
}

static void add_series_section(Document *document, const Hilbert *hilbert)
{
    const bool proved = hilbert->series_status == SERIES_PROVED;
    document_heading(document, "%s", proved ? "The Hilbert series" : "If the guess is right");
    document_paragraph(
        document, "Here " MATH("d(n)") " is the dimension in %sdegree " MATH("n") "%s.",
        free_algebra_is_weighted(hilbert->ring) ? "weighted " : "",
        hilbert->homogeneous
            ? ""
            : " of the associated graded algebra: the relations are not homogeneous");
    document_series_facts(document, &hilbert->series, &hilbert->formula, "d");
    if (fmpz_poly_degree(hilbert->growth.minimal_polynomial) > 0) {
        Text *text = document_fact(document, "Rate", "%s", "its minimal polynomial is "),
             formula = {0};
        univariate_print(&formula, hilbert->growth.minimal_polynomial, "x", POWERS_DESCENDING);
        append_formula(text, &formula);
    }
}

static void add_proof_of_infinity(Document *document, const Hilbert *hilbert)
{
    if (hilbert->size == SIZE_COMMUTATIVE_QUOTIENT)
        document_fact(document, "Infinite", "%s",
                      "proved: the quotient by all commutators is already infinite-dimensional");
    if (hilbert->size != SIZE_GOLOD_SHAFAREVICH)
        return;
    Text *text = document_fact(document, "Infinite", "%s",
                               "proved by the Golod–Shafarevich inequality: the generators and "
                               "relations give "),
         formula = {0};
    univariate_print(&formula, hilbert->golod_shafarevich, "x", POWERS_ASCENDING);
    append_formula(text, &formula);
    text_append(text, ", which has a root in (0, 1]");
}

static void add_bounds(Document *document, const Hilbert *hilbert)
{
    if (hilbert->exact_terms == hilbert->terms)
        return;
    Text *text = document_fact(document, "Bounds", "%s",
                               "The relations are not homogeneous, so a higher overlap can lower a "
                               "count. The counts through each degree add up to at least the "
                               "dimensions of the associated graded algebra.");
    if (hilbert->guessed && hilbert->stable_terms > hilbert->exact_terms)
        text_printf(text,
                    " Those through degree %ld stayed the same as the bound rose, and only "
                    "they are used to guess.",
                    hilbert->stable_terms - 1);
    else if (hilbert->guessed && !hilbert->below_relations)
        text_append(text, " None is known to have stayed the same as the bound rose.");
}

static void add_families(Document *document, const Hilbert *hilbert)
{
    const WordFamilyList *families = &hilbert->families;
    for (slong i = 0; i < FLINT_MIN(families->length, SHOWN_FAMILIES); i++) {
        Text *text = document_fact(document, i == 0 ? "Leading words" : "", "%s", "");
        word_family_print(prose_mark(text, MARK_MATH), families->items + i, hilbert->ring);
        text_append(prose_mark(text, MARK_END), " for ");
        word_family_print_range(prose_mark(text, MARK_MATH), families->items + i, hilbert->ring);
        text_printf(prose_mark(text, MARK_END), " (%ld seen)", families->items[i].members);
    }
    if (families->length > SHOWN_FAMILIES)
        document_fact(document, "", "and %ld more families", families->length - SHOWN_FAMILIES);
    const slong others = families->length > 0 ? families->others.length : 0;
    if (others > SHOWN_WORDS)
        document_fact(document, "", "and %ld words in no family", others);
    if (others == 0 || others > SHOWN_WORDS)
        return;
    Text *text = document_fact(document, "", "%s", "and in no family ");
    for (slong i = 0; i < others; i++) {
        prose_word(text, word_list_get(&families->others, i), hilbert->ring);
        text_append(text, i + 1 < others ? ", " : "");
    }
}

static void add_family_series(Document *document, const Hilbert *hilbert)
{
    Text *text = document_fact(document, hilbert->guesses.length ? "Second guess" : "Guess", "%s",
                               "if these families go on and there are no other leading words, "
                               "their automaton gives ");
    append_series(text, &hilbert->family_series);
    const Guess *rational = guess_list_find(&hilbert->guesses, GUESS_RATIONAL);
    if (rational && series_equal(&rational->series, &hilbert->family_series))
        text_append(text, ", which agrees with the guess from the dimensions");
    else if (hilbert->guesses.length > 0)
        text_append(text, ", which differs from the guess from the dimensions");
}

static void add_truncation_section(Document *document, const Hilbert *hilbert)
{
    document_heading(document, "%s", "What the incomplete basis shows");
    const slong blocks = document->length;
    add_proof_of_infinity(document, hilbert);
    add_bounds(document, hilbert);
    add_guesses(document, &hilbert->guesses, 1, "d");
    add_families(document, hilbert);
    if (hilbert->has_family_series)
        add_family_series(document, hilbert);
    if (document->length == blocks)
        document_paragraph(document, "%s",
                           "The relations are homogeneous, so the dimensions above are exact.");
}

void document_hilbert_details(Document *document, const Hilbert *hilbert)
{
    if (hilbert_is_finite(hilbert))
        return;
    if (hilbert->size != SIZE_INFINITE && (hilbert->guessed || !hilbert->homogeneous))
        add_truncation_section(document, hilbert);
    if (hilbert->series_status != SERIES_UNKNOWN)
        add_series_section(document, hilbert);
}
