/* Giving the parameters values, or reducing Q modulo a prime. */
#pragma once

#include "gb/coefficients/extension.h"

typedef struct {
    Field source, target;
    fmpq_t root;  /* the image of w, if the source has a degree above 1 */
    fmpq *values; /* those of the parameters */
    /* Set by specialisations_at_zeros, and otherwise 0: the irreducible polynomial over the
     * constants that vanishes, as an element of the source. Over Q it is primitive. */
    fmpq_t where;
} Specialisation;

/* The root and the values, which are elements of the target, are copied. The root must satisfy the
 * source's modulus, and is NULL for degree 1. The target may have parameters of its own. It has the
 * source's characteristic, or else the source's is 0 and the target's is a prime. */
void specialisation_init(Specialisation *map, const Field *source, const Field *target,
                         const fmpq *root, const fmpq *values);
void specialisation_clear(Specialisation *map);

/* Returns false at a pole. With several parameters, or to another characteristic, that is wherever
 * the denominator of field_get_fraction vanishes. The image may be the element itself. */
bool specialise(fmpq_t image, const fmpq_t a, const Specialisation *map);

typedef struct {
    Specialisation *items;
    slong length, capacity;
} SpecialisationList;

void specialisation_list_clear(SpecialisationList *list);
/* For a field K(t) and an item of its Divisors: appends a map to K[t]/(g) for each irreducible
 * factor g over K. The target is K if g is linear. Otherwise, if K is Q or GF(p), its root is t and
 * has that name. */
void specialisations_at_zeros(SpecialisationList *list, const fmpq_t divisor, const Field *field);
