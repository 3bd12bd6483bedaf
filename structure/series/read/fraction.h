/* Arithmetic on the value of a series as it is read: exact or cut off, and within limits. */
#pragma once

#include "gb/syntax/lexer.h"

#include <flint/fmpz_poly.h>

/* Not reduced. The denominator is never zero. */
typedef struct {
    fmpz_poly_t top, bottom;
} Fraction;

/* An operation that is undefined or too large is a failure of the lexer. */
typedef struct {
    Lexer *lexer;
    size_t at;        /* the byte at which it fails */
    slong precision;  /* if positive, top and bottom are kept modulo x to this power */
    double allowance; /* the words that may still be written */
} Arithmetic;

/* With the value 1. */
void fraction_init(Fraction *value);
void fraction_clear(Fraction *value);
void fraction_set_rational(Fraction *value, const fmpq_t number);
bool fraction_get_integer(fmpz_t integer, const Fraction *value);

/* Each changes its first argument. */
void fraction_add(Fraction *sum, const Fraction *term, Arithmetic *arithmetic);
void fraction_multiply(Fraction *product, const Fraction *factor, Arithmetic *arithmetic);
void fraction_invert(Fraction *value, Arithmetic *arithmetic);
void fraction_raise(Fraction *value, const fmpz_t exponent, Arithmetic *arithmetic);
