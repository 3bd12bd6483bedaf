/* Isomorphisms between number fields, as the roots of one polynomial in the field of another. */
#pragma once

#include "structure/fields/number_field.h"

typedef struct {
    fmpq_poly_struct *roots; /* polynomials in the generator of the field */
    slong count;
} FieldRoots;

/* Up to `wanted` roots of g in Q[x]/(f), where both are monic and irreducible, of the same degree.
 * Each is checked exactly. Returns whether that many were found or there are proved to be no more.
 * It is quicker when f has the smaller coefficients. */
bool field_roots_init(FieldRoots *roots, const fmpz_poly_t g, const fmpz_poly_t f, slong wanted,
                      Budget *budget);
void field_roots_clear(FieldRoots *roots);
