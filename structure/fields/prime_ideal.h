/* The prime ideals of a number field above a prime p. Elements are polynomials in its generator. */
#pragma once

#include "structure/fields/number_field.h"

typedef struct {
    fmpq_poly_t inside;  /* an integer that lies in this prime and in no other above p */
    fmpq_poly_t outside; /* one that lies in all the others and not in this */
    slong residue_degree, ramification;
} PrimeIdeal;

typedef struct {
    const NumberField *field; /* borrowed */
    fmpz_t p;
    PrimeIdeal *ideals;
    slong count;
} PrimeIdeals;

/* Returns false, leaving an empty list, if the budget ran out. */
bool prime_ideals_init(PrimeIdeals *primes, const NumberField *field, const fmpz_t p,
                       Budget *budget);
void prime_ideals_clear(PrimeIdeals *primes);

/* The element must be an algebraic integer. */
bool prime_ideal_contains(const PrimeIdeals *primes, slong i, const fmpq_poly_t element);
bool is_algebraic_integer(const fmpq_poly_t element, const NumberField *field);

/* Whether Z[x]/(f) is maximal at p, for a monic irreducible f. */
bool is_monogenic_at(const fmpz_poly_t f, const fmpz_t p);
