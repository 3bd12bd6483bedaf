/* The Gröbner basis of a presentation, complete or cut short. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/error.h"
#include "gb/coefficients/divisors.h"
#include "gb/systems/presentation.h"

typedef struct Groebner Groebner;

/* `CompletionOptions options = {.max_degree = -1}` runs until the basis closes. */
typedef struct {
    slong max_degree;       /* resolve overlaps only up to this degree; -1 for no bound */
    double max_seconds;     /* stop after this long and leave the budget to later stages; or 0 */
    bool probable;          /* over Q, trust agreeing primes and skip the exact check */
    bool divisors;          /* over Q, record groebner_divisors; this is slower */
    bool portable;          /* use no vector instructions beyond the compiler's baseline */
    const char *checkpoint; /* a file to save to, and to resume from if it exists; or NULL */
    /* Or NULL. These are reduced in place as the basis grows, and completion ends once each is a
     * normal form: 0, or for homogeneous relations of a degree that is resolved. */
    PolyList *to_settle;
} CompletionOptions;

typedef enum {
    COMPLETION_COMPLETE,  /* the reduced Gröbner basis */
    COMPLETION_SETTLED,   /* overlaps remain, and none matters to the polynomials to settle */
    COMPLETION_AT_DEGREE, /* overlaps above max_degree remain */
    COMPLETION_AT_TIME,   /* max_seconds passed */
    COMPLETION_STOPPED    /* the budget ran out */
} CompletionEnd;

/* However completion ended, every element lies in the ideal, so the counts of normal words bound
 * the dimensions from above in the filtration by degree. They are exact if the basis is complete,
 * and up to resolved_degree if the relations are homogeneous. */
typedef struct {
    CompletionEnd end;
    bool homogeneous;
    bool probable;         /* some step over Q went unchecked */
    bool resumed;          /* from the checkpoint */
    slong resolved_degree; /* all relations and overlaps up to here reduce to zero; may be -1 */
    slong relations_read;  /* the nonzero ones */
    slong overlaps_reduced;
} CompletionSummary;

/* What a run over Q that a limit stopped among long coefficients would give if it went as it does
 * modulo a prime. Nothing in it is proved over Q. */
typedef struct {
    ulong prime;
    WordList leading_words;
    bool complete;
    slong resolved_degree; /* if it is not complete: the relations are homogeneous */
} ModularGuess;

/* A limit is no error: the summary tells of it. The presentation must outlive the result. On an
 * error, which only a checkpoint can cause, *basis is NULL. */
Status groebner_compute(Groebner **basis, const Presentation *presentation,
                        const CompletionOptions *options, Budget *budget, Error *error);
/* The basis of the module that the presentation's one-sided ideal defines, from that of its
 * algebra: the two-sided basis of the algebra's elements and the ideal's generators with a marker.
 * Its ring has the marker (see gb/free/paths.h), which counts in no degree of the options or the
 * summary. The overlaps among the algebra's elements are not taken up again, so it is complete only
 * if the algebra's basis is. */
Status groebner_compute_module(Groebner **basis, const Groebner *algebra,
                               const Presentation *presentation, const CompletionOptions *options,
                               Budget *budget, Error *error);
/* Allows NULL. */
void groebner_free(Groebner *basis);

const CompletionSummary *groebner_summary(const Groebner *basis);
/* NULL unless it goes further than the basis. */
const ModularGuess *groebner_guess(const Groebner *basis);
/* With parameters, or over Q if the options asked: all that the input and the completion divided
 * by, also in rows that left no trace. Where none of it vanishes, the whole run specialises: the
 * elements have no pole and lie in the ideal, and the same overlaps reduce to zero. */
const Divisors *groebner_divisors(const Groebner *basis);
const FreeAlgebra *groebner_ring(const Groebner *basis);
/* What was completed in the free algebra: with a quiver or a module, more than was given. */
const Presentation *groebner_presentation(const Groebner *basis);

/* The elements are monic and ascending, and no leading word is a factor of another. Their tails
 * are reduced unless time or the budget ran out. The zero algebra has the one element 1, or
 * with a quiver all vertices and arrows. Otherwise the unit laws of a quiver are left out. */
slong groebner_size(const Groebner *basis);
const WordList *groebner_leading_words(const Groebner *basis);
void groebner_element(Poly *element, const Groebner *basis, slong index);

/* Appends the leading words as they were when all overlaps up to the bound had been resolved.
 * Below the degree at which degree falls were sought in a large system, some are missing, and among
 * long coefficients some of the next two degrees are there already. Returns
 * false for a bound above resolved_degree, and for the zero algebra. */
bool groebner_leading_words_at(WordList *words, const Groebner *basis, slong bound);

/* Reduces until no leading word is a factor of a term: the normal form, if the basis is complete.
 * With a quiver the terms must be paths.
 * Returns false if the budget ran out. One thread at a time may reduce by a basis. */
bool groebner_reduce(Poly *result, Groebner *basis, const Poly *poly, Budget *budget);
