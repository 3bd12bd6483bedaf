/* What a computation divided by. It holds at every value of the parameters at which none of these
 * vanishes, and over Q modulo every prime that divides none. */
#pragma once

#include "gb/coefficients/domain.h"

/* Distinct elements of the field. With parameters they are the irreducible polynomials over Q or
 * GF(p), primitive or monic; over other constants they are thus the factors of norms. Over Q they
 * are integers above 1, which need not be prime. `Divisors divisors = {0}` is empty. */
typedef struct {
    fmpq *items;
    slong length, capacity;
} Divisors;

void divisors_clear(Divisors *divisors);
/* Adds enough for the element to have a value wherever no divisor vanishes. */
void divisors_add_poles(Divisors *divisors, const fmpq_t a, const Field *field);
/* The same for the inverse of a nonzero element. */
void divisors_add_zeros(Divisors *divisors, const fmpq_t a, const Field *field);
void divisors_merge(Divisors *divisors, const Divisors *more);
/* Adds an item of another list. */
void divisors_insert(Divisors *divisors, const fmpq_t item);

/* Both are for a nonzero element of a ring that has parameters or is Z. */

/* Divides by the divisors as often as it can. If a unit is left, the element becomes 1. */
void divisors_remove(fmpz_mpoly_t a, const Divisors *divisors, const FieldExtension *domain);
void divisors_add_plain(Divisors *divisors, const fmpz_mpoly_t plain, const FieldExtension *domain);
