/* The way round a swell of coefficients over Q.
 *
 * Each degree fall multiplies the length of the coefficients, though the basis at the end of the
 * cascade is often short. So the rest of the completion is also run modulo primes, at about the
 * cost that the exact run is to have. If it closes, a candidate G is reconstructed, and both
 * inclusions are proved: over Q that the relations and the overlaps of G reduce to zero by G, and
 * by membership.h that G lies in the ideal. Then G replaces the basis. Until then the exact run
 * goes on, and each attempt starts from where it has got to. */
#pragma once

#include "gb/completion/lifting/reconstruction.h"
#include "gb/completion/lifting/side_run.h"

/* `Lifting lifting = {0}` is ready. */
typedef struct {
    double exact_cost; /* the exact run's at the last call */
    double credit;     /* what the side runs may still cost */
    ulong prime;       /* the latest */
    SideRun *modular;  /* in progress, or NULL */
    bool hopeless;     /* a modular run has met the bound on the degree */
    ModularBases images;
    double closing_cost; /* of the latest modular run that closed */
    slong closing_degree;
    SideRun *containing; /* has a complete basis whose ideal contains the relations; or NULL */
    Budget grace;        /* of the modular run, after the exact one has been stopped */
} Lifting;

void lifting_clear(Lifting *lifting);
/* To be called after each step of a run. It may leave the run's state complete. */
void lifting_follow(Lifting *lifting, Run *exact);
/* After the summary of a run that a limit stopped. The guess must be zeroed, and stays so unless
 * the coefficients are long and a modular run gets further. That may take a moment past the limit.
 */
void lifting_guess(ModularGuess *guess, Lifting *lifting, const Run *exact);
