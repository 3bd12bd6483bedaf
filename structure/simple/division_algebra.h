/* A division algebra over a number field K, by its Hasse invariants. These determine it up to
 * isomorphism (Albert, Brauer, Hasse, Noether), and its index is the lcm of their denominators.
 *
 * Names, with K as number_field_print has it:
 *   K                                index 1
 *   H                                Hamilton's quaternions over Q
 *   (-1,3)_Q, (-1,-1)_Q(zeta_7)      i^2 = a, j^2 = b, ij = -ji, for integers a and b
 *   Div_3(K; PLACES: 1/3, PLACES: 2/3)   the index, the centre, and every invariant that is not 0
 * where PLACES is one of
 *   inf, inf_2                       every real place; that of the second smallest real root
 *   7, (7, x - 2)                    every prime above 7; those that contain x - 2
 * If a discriminant could not be factored the list ends in "...", and an index that is then
 * unknown is "?". */
#pragma once

#include "gb/base/error.h"
#include "structure/fields/number_field.h"

/* Some places of K with the same invariant, numerator/index in lowest terms. */
typedef struct {
    fmpz_t prime;        /* 0 for real places */
    slong real_place;    /* from 1, by ascending root; 0 for all, and for finite places */
    fmpq_poly_t element; /* an integer of K: the places are the primes above `prime` that hold it */
    slong count;         /* how many places these are */
    slong numerator, index;
} LocalInvariant;

typedef struct {
    NumberField center;
    slong index;                         /* the Schur index, or 0 if it is unknown */
    slong index_divisor, index_multiple; /* it is a multiple of the first and divides the second */
    LocalInvariant *invariants;          /* real places first, then by ascending prime */
    slong invariant_count;
    bool real_places_known;
    bool complete;     /* whether the invariant is 0 at every place that is not listed */
    fmpz_t unfactored; /* if not: other ramified primes divide this; 0 if a limit left none known */
    fmpz_t a, b;       /* the algebra is (a,b)_K, or both are 0 */
} DivisionAlgebra;

/* The commutative one. */
void division_algebra_init(DivisionAlgebra *algebra, const NumberField *center);
/* The division algebra D in (a,b)_K = M_k(D), for a and b not 0: k is 2 / index. */
void division_algebra_init_quaternion(DivisionAlgebra *algebra, const NumberField *center,
                                      const fmpq_t a, const fmpq_t b, Budget *budget);
void division_algebra_init_copy(DivisionAlgebra *algebra, const DivisionAlgebra *source);
void division_algebra_clear(DivisionAlgebra *algebra);

/* Makes the commutative one stand for any with its centre whose index divides `multiple`. */
void division_algebra_forget_index(DivisionAlgebra *algebra, slong multiple);
/* Uses the knowledge that the index divides `multiple`. That may settle an unknown index. */
void division_algebra_bound_index(DivisionAlgebra *algebra, slong multiple);

/* To read a name Div_m(K; ...): initialise with K, add each entry as it stands (`element` may be
 * NULL), then validate, with `complete` false after "..." and `index` 0 for "?". That is bad input,
 * with the cause, if no such algebra exists. */
void division_algebra_add_invariant(DivisionAlgebra *algebra, const fmpz_t prime, slong real_place,
                                    const fmpq_poly_t element, const fmpq_t invariant);
Status division_algebra_validate(DivisionAlgebra *algebra, slong index, bool complete, Place place,
                                 Budget *budget, Error *error);

/* As algebras over Q: any isomorphism of the centres may be used. */
Answer division_algebra_is_isomorphic(const DivisionAlgebra *a, const DivisionAlgebra *b,
                                      Budget *budget);

/* Known even when the algebra is not complete, unless the budget ran out: then -1. */
slong division_algebra_ramified_real_places(const DivisionAlgebra *algebra);

void division_algebra_print(Text *text, const DivisionAlgebra *algebra);
/* The PLACES of a name. */
void local_invariant_print_places(Text *text, const LocalInvariant *invariant);
