/* What the guessers of the four kinds share. */
#pragma once

#include "structure/hilbert/guess.h"

enum { MIN_SPARE_TERMS = 3 };

typedef struct {
    slong unknowns, spare_terms;
    double data_bits;    /* to write down the terms with no pattern */
    double pattern_bits; /* to write down the unknowns */
} Evidence;

/* About how many bits it takes to write down the numbers. */
double bits_of_numbers(const fmpz *numbers, slong count);
/* The same for the terms or, if that is shorter, for their differences of a low order. */
double bits_of_terms(const fmpz *terms, slong count);

/* Whether the evidence is enough. If it is not, notes in the list how many terms are missing. */
bool evidence_convinces(GuessList *list, Evidence evidence);

/* The guessers. Each appends at most one guess. The first term of the sequence is not zero. */
void guess_rational(GuessList *list, Sequence sequence, Budget *budget);
void guess_product(GuessList *list, Sequence sequence, Budget *budget);
void guess_algebraic(GuessList *list, Sequence sequence, Budget *budget);
void guess_recurrence(GuessList *list, Sequence sequence, Budget *budget);

/* Appends a guess with zero polynomials p_0, …, p_order, and returns it. */
Guess *guess_list_append(GuessList *list, GuessKind kind, slong spare_terms, slong order);
void guess_list_pop(GuessList *list);
/* The simplest rational series with these terms, if it has a spare one. It is checked exactly. */
bool fit_rational(Series *series, Evidence *evidence, const fmpz *terms, slong count,
                  Budget *budget);

/* The polynomial with these coefficients. */
void polynomial_of_terms(fmpz_poly_t polynomial, const fmpz *terms, slong count);

void product_print(Text *text, const Guess *guess);
void product_expand(fmpz *terms, slong count, const Guess *guess);
