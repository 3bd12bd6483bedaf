/* cmocka, after the headers that it needs, and the checks that every test shares. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "gb/completion/groebner.h"

/* Fails the test unless `poly` prints as `expected`. */
void assert_poly_is(const Poly *poly, const char *expected, const FreeAlgebra *ring);
/* Fails the test unless both have the same elements, and completion ended alike. */
void assert_same_basis(const Groebner *a, const Groebner *b);
