/* The fields K(t_1, …, t_n). The constants are K = F[w]/(f), where F is Q or GF(p) and f is
 * irreducible, and the t_i are parameters. The degree of f may be 1, and n may be 0. */
#pragma once

#include "gb/base/field.h"

#include <flint/fmpz_poly.h>

enum { MAX_FIELD_DEGREE = 1000, MAX_PARAMETERS = 32 };

/* Both return a field for the caller to clear. */

/* F[w]/(f), for an irreducible f of degree at least 2. `root` is how w is written. The name may be
 * NULL, for one as in "Q[w]/(w^2 + 1)". */
Field field_with_root(ulong characteristic, const fmpz_poly_t modulus, const char *root,
                      const char *name);
/* The constants have no parameters yet. */
Field field_with_parameters(const Field *constants, const char *const *names, slong count);

/* Sets the modulus of GF(p^degree). Returns true if it is Conway's polynomial, as in GAP and
 * Magma, and false if FLINT has none on record and it is some other irreducible one. */
bool finite_field_modulus(fmpz_poly_t modulus, ulong p, slong degree);

/* The n for which the root is called ζ_n; 4 for i; and otherwise 1. */
ulong field_root_order(const Field *field);
/* Whether the root or a parameter is so called. */
bool field_has_name(const Field *field, const char *name);
/* Renames a root or a parameter, in every copy of the field. The old name must not be the field's
 * own string. */
void field_rename(const Field *field, const char *old_name, const char *new_name);

/* These six apply to Q and GF(p) too. */

/* The field with Q in place of GF(p), borrowed. Input is evaluated there, and then goes through
 * field_from_rational. */
Field field_lift(const Field *field);
/* [K : F] */
slong field_degree(const Field *field);
slong field_parameter_count(const Field *field);
/* K, borrowed from the field. */
Field field_constants(const Field *field);
/* The field_degree coefficients in F of an element of K, for 1, w, w^2, …; and back. */
void field_get_coordinates(fmpq *coordinates, const fmpq_t a, const Field *field);
void field_set_coordinates(fmpq_t a, const fmpq *coordinates, const Field *field);

/* For a degree above 1. Over Q the modulus is primitive, with a positive leading coefficient, and
 * over GF(p) it is monic, with coefficients in [0, p). */
const fmpz_poly_struct *field_modulus(const Field *field);
const char *field_root_name(const Field *field);
void field_root(fmpq_t w, const Field *field);

const char *field_parameter_name(const Field *field, slong index);
void field_parameter(fmpq_t t, const Field *field, slong index);
/* The highest power of a parameter in its numerator or denominator. */
slong field_element_degree(const fmpq_t a, const Field *field);

static inline bool field_is_constant(const fmpq_t a, const Field *field)
{
    return field_element_degree(a, field) == 0;
}

/* In lowest terms, with a numerator in K[t_1, …, t_n] and a denominator in F[t_1, …, t_n]. Over Q
 * the denominator has integer coefficients, and the numerator's are algebraic integers. */
void field_get_fraction(fmpq_t numerator, fmpq_t denominator, const fmpq_t a, const Field *field);

/* As it can be read back, as in "2*t - 1", "-1/2*w" and "(q^2 + 1)/(2*q)". */
void field_print_element(Text *text, const fmpq_t a, const Field *field);
/* The same as a factor, without its sign: a sum is put in brackets. Returns whether the element is
 * the negative of what was printed. */
bool field_print_magnitude(Text *text, const fmpq_t a, const Field *field);
