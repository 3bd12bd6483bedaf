/* Simple algebras of known structure, as generating matrices. Polynomials are written as FLINT
 * reads them: the length, two spaces, and the coefficients from the constant term on. */
#pragma once

#include "gb/base/random.h"
#include "structure/simple/simple_algebra.h"

enum { MOST_TEST_GENERATORS = 6 };

typedef struct {
    slong count, size;
    fmpq_mat_struct matrices[MOST_TEST_GENERATORS];
} Generators;

/* Q[x]/(f), acting on itself. */
Generators field_generators(const char *f);
/* x and u with f(x) = 0, ux = s(x)u and u^n = b, where s generates the Galois group of f. The
 * algebra acts on itself from the right, or from the left. */
Generators cyclic_generators(const char *f, const char *s, const char *b, bool from_left);
/* i and j, for an a that is not a square. */
Generators quaternion_generators(slong a, slong b);
/* Takes over both. */
Generators tensor_generators(Generators first, Generators second);
/* Conjugates by a random matrix with entries up to `height`. */
Generators disguised(Generators generators, slong height, Random *random);
void generators_clear(Generators *generators);

void assert_division_algebra_is(const DivisionAlgebra *algebra, const char *name);
