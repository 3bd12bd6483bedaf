/* The coefficient field: Q or GF(p) with p < 2^63, or an extension of one of them (see
 * gb/coefficients/extension.h). An element of any field is an fmpq, so that an algorithm is written
 * once. An element of Q is itself, and one of GF(p) is an integer in [0, p), in their extensions
 * too. Any other is a code, unique to the element, which owns nothing but its two integers. So
 * FLINT may initialise, clear, copy and swap elements, and compare them with 0, 1 and each other;
 * all else goes through these functions. Outputs may alias inputs. */
#pragma once

#include "gb/base/text.h"

typedef struct FieldExtension FieldExtension;

/* A copy made by assignment borrows the extension. */
typedef struct {
    ulong characteristic;      /* 0 for Q */
    nmod_t mod;                /* set for GF(p) */
    FieldExtension *extension; /* NULL for Q and GF(p) */
} Field;

/* The characteristic is 0 or a prime. */
Field field_of_characteristic(ulong characteristic);
/* A copy that shares the extension, and keeps it until field_clear. */
Field field_copy(const Field *field);
/* Leaves the prime field, which itself needs no clearing. */
void field_clear(Field *field);
/* As it can be read back: "Q", "GF(7)", "Q(i)", "GF(2)[w]/(w^2 + w + 1)", "Q(a, b)". */
void field_print(Text *text, const Field *field);

/* Whether the element lies in Q or GF(p), and so is no code. */
static inline bool in_prime_field(const fmpq_t a)
{
    const fmpz denominator = *fmpq_denref(a);
    return COEFF_IS_MPZ(denominator) ? fmpz_sgn(fmpq_denref(a)) > 0 : denominator > 0;
}

/* The image of a rational number, or of an element of field_lift; false if p divides its
 * denominator. */
bool field_from_rational(fmpq_t result, const fmpq_t rational, const Field *field);
void field_set_si(fmpq_t result, slong integer, const Field *field);

void field_neg(fmpq_t result, const fmpq_t a, const Field *field);
void field_inv(fmpq_t result, const fmpq_t a, const Field *field);
void field_add(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
void field_sub(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
void field_mul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
void field_div(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
void field_pow(fmpq_t result, const fmpq_t a, ulong exponent, const Field *field);
/* result += a b */
void field_addmul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field);
