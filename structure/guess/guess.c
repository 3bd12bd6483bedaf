#include "gb/base/memory.h"
#include "gb/base/univariate.h"
#include "structure/guess/guessers.h"
#include "structure/series/coefficients.h"
#include "structure/series/formula.h"

void guess_list_pop(GuessList *list)
{
    Guess *guess = list->items + --list->length;
    series_clear(&guess->series);
    for (slong i = 0; i <= guess->order; i++)
        fmpz_poly_clear(guess->polynomials + i);
    flint_free(guess->polynomials);
}

void guess_list_clear(GuessList *list)
{
    while (list->length > 0)
        guess_list_pop(list);
    *list = (GuessList){0};
}

Guess *guess_list_append(GuessList *list, GuessKind kind, slong spare_terms, slong order)
{
    Guess *guess = list->items + list->length++;
    *guess = (Guess){.kind = kind, .spare_terms = spare_terms, .order = order};
    series_init(&guess->series);
    guess->polynomials = NEW_ARRAY(fmpz_poly_struct, order + 1);
    for (slong i = 0; i <= order; i++)
        fmpz_poly_init(guess->polynomials + i);
    return guess;
}

const Guess *guess_list_find(const GuessList *list, GuessKind kind)
{
    for (slong i = 0; i < list->length; i++)
        if (list->items[i].kind == kind)
            return list->items + i;
    return NULL;
}

slong guess_useful_terms(slong given)
{
    enum { USEFUL_TERMS = 8, USEFUL_STEP = 4 };
    return FLINT_MAX(FLINT_MAX(USEFUL_TERMS - given, USEFUL_STEP), given / 2);
}

void guess_sequence(GuessList *list, Sequence sequence, Budget *budget)
{
    const slong given = sequence.length - sequence.first;
    /* Leading zeros are a power of x, and confirm nothing. */
    while (sequence.first < sequence.length && fmpz_is_zero(sequence.terms + sequence.first))
        sequence.first++;
    if (sequence.first < sequence.length) {
        guess_rational(list, sequence, budget);
        guess_product(list, sequence, budget);
        /* The other kinds say nothing new of a rational series, and a product that is not rational
         * has too many singularities for them. */
        if (list->length == 0) {
            guess_algebraic(list, sequence, budget);
            guess_recurrence(list, sequence, budget);
        }
    } else if (evidence_convinces(list, (Evidence){.unknowns = 1, .spare_terms = given - 1})) {
        guess_list_append(list, GUESS_RATIONAL, given - 1, -1);
    }
    if (list->length > 0) {
        list->near_miss = false;
        list->more_terms = 0;
    } else if (!list->near_miss) {
        list->more_terms = guess_useful_terms(given);
    }
}

const char *guess_kind_name(GuessKind kind)
{
    static const char *const NAMES[] = {"rational", "product", "algebraic", "recurrence"};
    return NAMES[kind];
}

/* Appends the sign of a term of a sum and its coefficient, to be followed by what that multiplies.
 * The coefficient is a polynomial in x, ascending, or in n, factored. */
static void print_coefficient(Text *text, const fmpz_poly_t coefficient, bool in_n, bool first)
{
    const slong lowest = polynomial_valuation(coefficient, 0);
    const bool monomial = lowest == fmpz_poly_degree(coefficient);
    if (monomial) {
        coefficient_print(text, coefficient->coeffs + lowest, first);
        if (lowest > 0) {
            power_print(text, in_n ? "n" : "x", lowest);
            text_append(text, " ");
        }
        return;
    }
    const bool negative =
        fmpz_sgn(in_n ? fmpz_poly_lead(coefficient) : coefficient->coeffs + lowest) < 0;
    if (negative || !first)
        text_append(text, negative ? (first ? "-" : " - ") : " + ");
    fmpz_poly_t size;
    fmpz_poly_init(size);
    fmpz_poly_scalar_mul_si(size, coefficient, negative ? -1 : 1);
    if (in_n) {
        formula_print_factors(text, size, "n");
    } else {
        text_append(text, "(");
        univariate_print(text, size, "x", POWERS_ASCENDING);
        text_append(text, ")");
    }
    text_append(text, " ");
    fmpz_poly_clear(size);
}

static void print_algebraic(Text *text, const Guess *guess)
{
    for (slong i = guess->order; i >= 0; i--) {
        const fmpz_poly_struct *coefficient = guess->polynomials + i;
        if (fmpz_poly_is_zero(coefficient))
            continue;
        print_coefficient(text, coefficient, false, i == guess->order);
        if (i > 0)
            power_print(text, "y", i);
        else if (fmpz_poly_is_unit(coefficient))
            text_append(text, "1");
        else if (coefficient->length > 1)
            text_truncate(text, text->length - 1);
    }
    text_append(text, " = 0");
}

static void print_recurrence(Text *text, const Guess *guess, const char *name)
{
    print_coefficient(text, guess->polynomials, true, true);
    text_printf(text, "%s(n) = ", name);
    fmpz_poly_t moved;
    fmpz_poly_init(moved);
    bool first = true;
    for (slong i = 1; i <= guess->order; i++) {
        fmpz_poly_neg(moved, guess->polynomials + i);
        if (fmpz_poly_is_zero(moved))
            continue;
        print_coefficient(text, moved, true, first);
        text_printf(text, "%s(n-%ld)", name, i);
        first = false;
    }
    fmpz_poly_clear(moved);
}

void guess_print(Text *text, const Guess *guess, const char *name)
{
    switch (guess->kind) {
    case GUESS_RATIONAL:
        series_print(text, &guess->series);
        break;
    case GUESS_PRODUCT:
        product_print(text, guess);
        break;
    case GUESS_ALGEBRAIC:
        print_algebraic(text, guess);
        break;
    case GUESS_RECURRENCE:
        print_recurrence(text, guess, name);
        break;
    }
}

bool guess_expand(fmpz *terms, slong count, const Guess *guess)
{
    if (guess->kind == GUESS_RATIONAL)
        series_expand(terms, count, &guess->series, NULL);
    else if (guess->kind == GUESS_PRODUCT)
        product_expand(terms, count, guess);
    return guess->kind <= GUESS_PRODUCT;
}
