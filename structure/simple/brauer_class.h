/* An element of the Brauer group of Q, by its Hasse invariants. The tensor product adds them.
 * Each function that adds an algebra returns false, and leaves the class meaningless, if a number
 * could not be factored or the budget ran out. */
#pragma once

#include "structure/simple/division_algebra.h"

typedef struct {
    fmpz prime;     /* 0 for the real place */
    fmpq invariant; /* modulo 1 */
} RationalPlace;

/* `BrauerClass brauer = {0}` is that of Q. */
typedef struct {
    RationalPlace *places; /* ascending */
    slong count, capacity;
} BrauerClass;

void brauer_class_clear(BrauerClass *brauer);

/* False also if its centre is not Q. */
bool brauer_class_add(BrauerClass *brauer, const DivisionAlgebra *algebra);
/* The quaternion algebra (a,b), for a and b not 0. */
bool brauer_class_add_quaternion(BrauerClass *brauer, const fmpq_t a, const fmpq_t b,
                                 Budget *budget);
/* The algebra with f(z) = 0, uz = σ(z)u and u^n = b ≠ 0, where f is monic and irreducible of degree
 * n, and divides f(σ). False also unless σ has order n. */
bool brauer_class_add_cyclic(BrauerClass *brauer, const fmpq_poly_t f, const fmpq_poly_t sigma,
                             const fmpq_t b, Budget *budget);

/* Turns the commutative algebra K into the division algebra of the class tensored with K. If the
 * budget runs out, all that is known is that the index divides `multiple`. */
void division_algebra_set_class(DivisionAlgebra *algebra, const BrauerClass *brauer, slong multiple,
                                Budget *budget);
