/* The Gröbner basis algorithm as Bremner's lecture notes state it: self-reduce, form every
 * composition, and repeat. It is slow, and shares nothing with gb/completion but polynomials. */
#pragma once

#include "gb/base/budget.h"
#include "gb/systems/presentation.h"

/* Both lists are monic and ascending. Bremner's table gives their lengths, as "x,y". */
typedef struct {
    PolyList generators;   /* the self-reduced set at the start of the iteration */
    PolyList compositions; /* the distinct nonzero normal forms of its compositions */
} PlainIteration;

typedef enum {
    PLAIN_COMPLETE,     /* the last generators are the reduced Gröbner basis */
    PLAIN_AT_DEGREE,    /* their compositions reduce to zero up to the bound, and others remain */
    PLAIN_AT_ITERATION, /* the last iteration that was asked for found compositions */
    PLAIN_STOPPED       /* the budget ran out; only finished iterations are kept, perhaps none */
} PlainEnd;

typedef struct {
    slong relations; /* distinct once made monic, before any reduction */
    PlainIteration *iterations;
    slong length, capacity;
    PlainEnd end;
} PlainRun;

/* Leaves out the overlaps above max_degree, or none if that is -1. Relations of any degree count.
 */
void plain_run_init(PlainRun *run, const Presentation *presentation, slong max_degree,
                    Budget *budget);
/* The same, for at most so many iterations. */
void plain_run_init_first(PlainRun *run, const Presentation *presentation, slong max_degree,
                          slong iterations, Budget *budget);
void plain_run_clear(PlainRun *run);
/* The generators of the last iteration, for a run that was not stopped. */
const PolyList *plain_basis(const PlainRun *run);

/* Reduces in place by monic polynomials: always the greatest reducible term, by the first divisor
 * that applies, at its leftmost occurrence. Returns false if the budget ran out. */
bool plain_reduce(Poly *poly, const PolyList *divisors, const FreeAlgebra *ring, Budget *budget);
