/* All that a Gröbner basis, complete or not, tells of the size of its algebra. For inhomogeneous
 * relations the dimensions are those of the graded algebra associated to the degree filtration. */
#pragma once

#include "gb/completion/groebner.h"
#include "structure/guess/guess.h"
#include "structure/hilbert/growth.h"
#include "structure/hilbert/truncated/families.h"
#include "structure/series/formula.h"

enum { DEFAULT_TERMS = 12, MAX_TERMS = 1000000 };

typedef struct {
    slong terms;      /* how many dimensions of an infinite algebra; 0 for the default */
    bool counts_only; /* no series, growth, guess or proof that needs more than the counts */
} HilbertOptions;

typedef enum {
    SIZE_UNKNOWN,
    SIZE_FINITE,              /* `dimension` is exact */
    SIZE_BOUNDED,             /* an incomplete basis: `dimension` is an upper bound */
    SIZE_INFINITE,            /* a complete basis with infinitely many normal words */
    SIZE_GOLOD_SHAFAREVICH,   /* infinite, as the relations are too few */
    SIZE_COMMUTATIVE_QUOTIENT /* infinite, as the largest commutative quotient is */
} Finiteness;

typedef enum { SERIES_UNKNOWN, SERIES_PROVED, SERIES_GUESSED } SeriesStatus;

typedef struct {
    const FreeAlgebra *ring; /* borrowed */
    bool homogeneous;
    bool probable; /* the basis is unchecked, and all that is exact or proved rests on it */

    Finiteness size;
    fmpz_t dimension;              /* if finite or bounded */
    fmpz_poly_t golod_shafarevich; /* 1 - generators(x) + relations(x), with a root in (0, 1] */

    /* The normal words of degree 0, 1, …: all of them if they are finitely many, and up to the
     * resolved degree if the basis is not complete. The first exact_terms are the dimensions. Of
     * the others, each running total is an upper bound, and if `homogeneous` so is each count.
     * The first stable_terms, no fewer than the exact ones, stayed the same as the bound rose. */
    fmpz *dimensions;
    slong terms, exact_terms, stable_terms;

    /* If guessed, it is the rational guess, or else the series of the families. The growth and the
     * formula are those of the series, and so have its status. A complete basis has no series only
     * if counts_only is set, the budget ran out, or series_too_large. */
    SeriesStatus series_status;
    bool series_too_large;
    Series series;
    Growth growth;
    Formula formula;

    bool guessed;         /* whether guessing was tried: the rest is empty otherwise */
    bool below_relations; /* there is no guess, as the counts have not yet met every relation */
    GuessList guesses;    /* from the stable terms */
    WordFamilyList families;
    bool has_family_series; /* the families explain the highest leading words */
    Series family_series;
} Hilbert;

/* The basis is that of the presentation. If the budget runs out, the result has what was found
 * until then; the first dimensions are counted even if it ran out before. */
void hilbert_init(Hilbert *hilbert, const Groebner *basis, const Presentation *presentation,
                  const HilbertOptions *options, Budget *budget);
/* For a caller who has proved the normal words independent, where the size is SIZE_BOUNDED. */
void hilbert_confirm_bound(Hilbert *hilbert, const HilbertOptions *options);
void hilbert_clear(Hilbert *hilbert);

static inline bool hilbert_is_finite(const Hilbert *hilbert)
{
    return hilbert->size == SIZE_FINITE || hilbert->size == SIZE_BOUNDED;
}

static inline bool hilbert_is_infinite(const Hilbert *hilbert)
{
    return hilbert->size >= SIZE_INFINITE;
}

/* The sum of the exact dimensions, which the dimension of the algebra is at least. */
void hilbert_lower_bound(fmpz_t bound, const Hilbert *hilbert);
/* The lowest degree in which the terms differ from an exact dimension or exceed a bound, or -1. */
slong hilbert_first_conflict(const Hilbert *hilbert, const fmpz *terms, slong count);
/* The first `count` terms of the series or the guessed product; false if there is neither. */
bool hilbert_predict(fmpz *terms, slong count, const Hilbert *hilbert);
