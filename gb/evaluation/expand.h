/* The evaluators' arithmetic. Each step first checks that its result keeps within the limits, and
 * otherwise fails at byte `at` of the text. After a failure, results are valid but meaningless. */
#pragma once

#include "gb/free/poly.h"
#include "gb/syntax/parser.h"

enum {
    MAX_EXPANDED_TERMS = 1000000, /* of one expanded product */
    MAX_POWER_BITS = 1000000,     /* of a power, factorial or binomial coefficient */
    MAX_PARAMETER_DEGREE = 10000  /* of a coefficient, in one parameter */
};

/* Whether that much may be written. It is taken from the parser's allowance. */
bool expand_allows(Parser *parser, size_t at, double terms, double letters, double bits);
bool expand_allows_length(Parser *parser, size_t at, double length);

/* Of a coefficient, in each parameter. */
bool expand_allows_degree(Parser *parser, size_t at, const fmpq_t value);

/* Each of these replaces its first argument. */
void expand_scale(fmpq_t value, Parser *parser, size_t at, const fmpq_t factor);
void expand_add(fmpq_t value, Parser *parser, size_t at, const fmpq_t term);
void expand_invert(fmpq_t value, Parser *parser, size_t at);
void expand_number_power(fmpq_t value, Parser *parser, size_t at, const fmpz_t exponent);
void expand_factorial(fmpq_t value, Parser *parser, size_t at);
void expand_binomial(fmpq_t value, Parser *parser, size_t at, const fmpq_t lower);
void expand_product(Poly *poly, Parser *parser, size_t at, const Poly *right);
/* The exponent is not negative, unless the polynomial is a number. */
void expand_power(Poly *poly, Parser *parser, size_t at, const fmpz_t exponent);
/* poly·right - q·right·poly */
void expand_commutator(Poly *poly, Parser *parser, size_t at, const Poly *right, const fmpq_t q);

/* Appends the terms of scalar · source · right. */
void expand_push(Poly *sum, Parser *parser, size_t at, const fmpq_t scalar, const Poly *source,
                 Word right);
