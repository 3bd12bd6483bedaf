/* The values of the parameters, or the primes, at which the generic answer may fail: the zeros of
 * what completion divided by and of the divisors of the radical. At any other it holds. */
#pragma once

#include "gb/coefficients/specialisation.h"
#include "structure/analysis/analysis.h"

/* Why a candidate cannot be examined. */
typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_NOT_ASKED,  /* the request stops before that, or there are several parameters */
    OBSTACLE_TOO_LARGE,  /* a prime or a degree past the limits of fields */
    OBSTACLE_UNFACTORED, /* a number that stands for its prime divisors */
    OBSTACLE_LIMIT,      /* a limit came first */
    OBSTACLE_UNDECIDED   /* its own answer is too incomplete to be compared */
} Obstacle;

typedef struct {
    Text where; /* the polynomial or the number */
    Obstacle obstacle;
    Specialisation map; /* if there is no obstacle */
    bool of_radical;    /* it is among the divisors of the radical */
} Candidate;

/* Numbers ascend, and polynomials go by degree. */
struct Candidates {
    Candidate *items;
    slong length, capacity;
    bool whole; /* false if the algebra is finite and its radical was not reached */
};

/* Whether the analysis is of a family: there are parameters, or every characteristic is asked for.
 */
bool analysis_is_generic(const Analysis *analysis);
/* Whether it has several parameters, so that the candidates are its conditions. */
bool analysis_has_conditions(const Analysis *analysis);

/* The stage. */
Status find_candidates(Analysis *analysis, Budget *budget, Error *error);
/* Appends the prime divisors of these integers, and the factors that stay unfactored. */
void candidates_add_primes(Candidates *candidates, const Divisors *divisors, Budget *budget);
void candidates_clear(Candidates *candidates);
