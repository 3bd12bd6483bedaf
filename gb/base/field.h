/* The coefficient field, Q or GF(p) with p < 2^63. An element of either is an fmpq, so that an
 * algorithm is written once: over GF(p) it is an integer in [0, p). Outputs may alias inputs. */
#pragma once

#include "gb/base/text.h"

typedef struct {
    ulong characteristic; /* 0 for Q */
    nmod_t mod;           /* set for GF(p) */
} Field;

/* The characteristic is 0 or a prime. */
Field field_of_characteristic(ulong characteristic);
/* "Q" or "GF(p)". */
void field_print(Text *text, const Field *field);

/* The image of a rational number; false if p divides its denominator. */
bool field_from_rational(fmpq_t result, const fmpq_t rational, const Field *field);
void field_set_si(fmpq_t result, slong integer, const Field *field);

void field_neg(fmpq_t result, const fmpq_t a, const Field *field);
void field_inv(fmpq_t result, const fmpq_t a, const Field *field);
void field_add(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
void field_sub(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
void field_mul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
/* result += a b */
void field_addmul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
