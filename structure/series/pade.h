/* The simplest fraction that starts with given terms, found modulo primes. It is a candidate: the
 * caller confirms it exactly. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/flint.h"

#include <flint/fmpz_poly.h>
#include <flint/nmod_poly.h>

typedef struct {
    fmpz_poly_t denominator; /* 1 at 0, with the least residues modulo the primes so far */
    fmpz_t modulus;
    slong numerator_length;
    ulong prime; /* the one to use next */
} Pade;

void pade_init(Pade *pade);
void pade_clear(Pade *pade);

/* Takes in `count` terms modulo pade->prime, and moves to the next prime. Returns false, taking in
 * nothing, if the budget ran out or no fraction fits with `spare` terms to spare. */
bool pade_add(Pade *pade, const nmod_poly_t terms, slong count, slong spare, Budget *budget);
/* Whether the denominator is so much smaller than the modulus that it is worth testing. */
bool pade_is_settled(const Pade *pade);
