/* What the guessers of the four kinds share. */
#pragma once

#include "structure/guess/guess.h"

enum { MIN_SPARE_TERMS = 3 };

typedef struct {
    slong unknowns, spare_terms;
    double data_bits;    /* to write down the terms with no pattern */
    double pattern_bits; /* to write down the unknowns */
    slong gap;           /* the longest run of zeros inside a sparse pattern */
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
/* The simplest rational series with exactly these terms, which are worth `data_bits`. Returns its
 * spare terms if the evidence convinces, and otherwise 0. */
slong fit_rational(Series *series, GuessList *list, const fmpz *terms, slong count,
                   double data_bits, Budget *budget);

void product_print(Text *text, const Guess *guess);
void product_expand(fmpz *terms, slong count, const Guess *guess);
