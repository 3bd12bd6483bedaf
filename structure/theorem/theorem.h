/* A claim about a family of algebras, decided for every size of a range with no end.
 * docs/theorems.md has the argument. With no claim, the formulas are found and proved. */
#pragma once

#include "structure/theorem/region/region.h"

/* One case of the range. */
typedef struct {
    Box point;
    SizedCase member; /* its analysis is NULL if the case is known from a region's formulas only */
    ulong characteristic;
    Formulas formulas;
    Verdict verdict;
} CaseResult;

/* The pieces of a theorem are disjoint boxes that cover its range. */
typedef struct {
    Box box;
    Verdict verdict; /* with no claim, it holds if the formulas were found */
    Text reason;     /* prose: why it is undecided, or what the region lacks */

    Region *region;    /* if the box is open and has a proof */
    Formulas formulas; /* of the region */

    /* A single point has its one case. An open box with no proof of the claim has those that were
     * computed, in order, and the last is a counterexample if it fails. */
    CaseResult **cases;
    slong case_count, case_capacity;
    slong checked; /* how many cases hold before any other, by computation or by the formulas */
    Box last_checked;
    slong checked_to; /* all points less than this far above the corner are among them */
} Piece;

typedef struct SpecialPrimes SpecialPrimes;

typedef struct {
    Request request;
    const OpenRange *range;
    SizeRing ring;
    SizedCase first;   /* the first case of the range: read, but not run */
    Piece **pieces;    /* each open box before those that it leaves */
    Piece **ascending; /* the same, by their corners */
    slong piece_count, piece_capacity;
    bool several_fields; /* the field depends on a variable */
    Verdict verdict;
    SpecialPrimes *primes; /* if every characteristic is asked for; all else is then over Q */
} Theorem;

/* A limit is no error: it leaves pieces undecided. With no deadline in the budget, each step has a
 * time limit of its own. The variables are those of the range, and not the request's. The range and
 * the request's strings must outlive the theorem. After an error *theorem is NULL. */
Status theorem_prove(Theorem **theorem, const Request *request, const OpenRange *range,
                     Budget *budget, Error *error);
/* Allows NULL. */
void theorem_free(Theorem *theorem);

/* What is proved of the whole piece. */
const Formulas *piece_formulas(const Piece *piece);
/* The case of the piece that fails, or NULL. */
const CaseResult *piece_counterexample(const Piece *piece);
