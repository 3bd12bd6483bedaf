/* Factoring integers with bounded work. The bounds count operations, not seconds, so the outcome is
 * the same on every machine. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/flint.h"

#include <flint/fmpz_factor.h>

typedef enum {
    EFFORT_NONE,     /* trial division, perfect powers, and numbers of one word */
    EFFORT_LIGHT,    /* also most factors of up to 10 digits */
    EFFORT_MODERATE, /* also most factors of up to 15 digits, and primes of up to 100 digits */
    EFFORT_FULL      /* also most factors of up to 20 digits, and primes of up to 200 digits */
} Effort;

/* False for a composite, and for a prime that is too large to prove with this effort. */
bool is_proved_prime(const fmpz_t n, Effort effort);

/* For n not 0. Adds the prime divisors that are found to `primes`, which stays ascending and
 * without repeats; its exponents mean nothing. Every other prime divisor divides `rest`, which is 1
 * or no perfect power. */
void find_prime_divisors(fmpz_factor_t primes, fmpz_t rest, const fmpz_t n, Effort effort,
                         Budget *budget);

/* Divides n by the square factors that a light effort finds. */
void remove_square_factors(fmpz_t n, Budget *budget);
