/* A theorem over Q, in every characteristic. Modulo all but finitely many primes its proof goes
 * through word for word (docs/special-values.md), and at each of the others it is tried anew. */
#pragma once

#include "structure/analysis/special/special.h"
#include "structure/theorem/theorem.h"

typedef struct {
    ValueKind kind; /* special if the claim fails for other sizes than over Q */
    Obstacle obstacle;
    Text field;
    Theorem *theorem; /* over that field, if the prime is special or undecided */
} PrimeOutcome;

struct SpecialPrimes {
    const char *obstacle; /* NULL, or why there is no list */
    Candidates candidates;
    PrimeOutcome *outcomes; /* one for each candidate */
};

/* Refuses a request whose claim does not make sense in every characteristic. */
Status special_primes_check(const Analysis *first, Budget *budget, Error *error);
/* Sets the primes of a theorem over Q. */
Status find_special_primes(Theorem *theorem, Budget *budget, Error *error);
/* Allows NULL. */
void special_primes_free(SpecialPrimes *primes);
/* Whether they are proved to be all. Also true for NULL. */
bool special_primes_are_all(const SpecialPrimes *primes);
