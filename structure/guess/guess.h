/* Guessing what generates a sequence of integers. Nothing here is a proof. */
#pragma once

#include "gb/base/budget.h"
#include "structure/series/series.h"

/* The terms a(first), …, a(length - 1). The array starts at a(0), with zeros before a(first). */
typedef struct {
    const fmpz *terms;
    slong first, length;
} Sequence;

typedef enum { GUESS_RATIONAL, GUESS_PRODUCT, GUESS_ALGEBRAIC, GUESS_RECURRENCE } GuessKind;

/* With y the sum of a(n) x^n, and p_i the polynomials, a guess says:
 *   rational     y is the series
 *   product      y = x^start times the product of (1 - x^k)^(-e_k), and the series is Σ e_k x^k
 *   algebraic    Σ p_i(x) y^i = 0
 *   recurrence   Σ p_i(n) a(n - i) = 0 for n >= start */
typedef struct {
    GuessKind kind;
    slong spare_terms; /* those that agree with it and were not needed to find it */
    Series series;
    slong start;
    slong order; /* the polynomials are p_0, …, p_order; -1 where there are none */
    fmpz_poly_struct *polynomials;
} Guess;

/* `GuessList list = {0}` is empty. There is at most one guess of a kind, in the order of the
 * kinds. A finite product also appears as a rational guess. */
typedef struct {
    Guess items[GUESS_RECURRENCE + 1];
    slong length;
    slong more_terms; /* with no guess: how many more would help */
    bool near_miss;   /* they would confirm a pattern that fits; otherwise they widen the search */
} GuessList;

void guess_list_clear(GuessList *list);
/* Every guess reproduces every term, in exact arithmetic. The list must be empty. */
void guess_sequence(GuessList *list, Sequence sequence, Budget *budget);
/* How many terms to add to so many that showed no pattern, for the search to be clearly wider. */
slong guess_useful_terms(slong given);
/* The guess of that kind, or NULL. */
const Guess *guess_list_find(const GuessList *list, GuessKind kind);

/* "rational", "product", "algebraic" or "recurrence". */
const char *guess_kind_name(GuessKind kind);
/* The series, the product, the equation in x and y, or the recurrence for the sequence `name`. */
void guess_print(Text *text, const Guess *guess, const char *name);
/* The first `count` terms that a rational guess or a product predicts; false for other kinds. */
bool guess_expand(fmpz *terms, slong count, const Guess *guess);
/* x^start times the product of (1 - x^k)^(-e_k), for the polynomial Σ e_k x^k. Returns false if its
 * degree is too high to multiply it out. */
bool finite_product(Series *product, const fmpz_poly_t exponents, slong start);
