/* Polynomials in one variable over either field, and their values at matrices. Over GF(p) the
 * coefficients are integers in [0, p). Outputs may alias inputs. */
#pragma once

#include "structure/linalg/matrix.h"

#include <flint/fmpq_poly.h>
#include <flint/nmod_poly.h>

typedef struct {
    fmpq_poly_struct *items;
    slong count;
} Factors;

/* The distinct monic irreducible factors, by ascending degree and then by their coefficients. */
Factors polynomial_factors(const fmpq_poly_t polynomial, const GroundField *scalars);
void factors_clear(Factors *factors);

void polynomial_quotient(fmpq_poly_t quotient, const fmpq_poly_t a, const fmpq_poly_t b,
                         const GroundField *scalars);
void polynomial_remainder(fmpq_poly_t remainder, const fmpq_poly_t a, const fmpq_poly_t b,
                          const GroundField *scalars);
/* The largest divisor of a that is prime to b. */
void polynomial_coprime_part(fmpq_poly_t part, const fmpq_poly_t a, const fmpq_poly_t b,
                             const GroundField *scalars);
/* The monic product of the distinct irreducible factors. */
void polynomial_squarefree_part(fmpq_poly_t part, const fmpq_poly_t a, const GroundField *scalars);
/* For coprime a and b: the polynomial of degree below that of ab which is 0 mod a and 1 mod b. */
void polynomial_idempotent(fmpq_poly_t idempotent, const fmpq_poly_t a, const fmpq_poly_t b,
                           const GroundField *scalars);
/* A rational polynomial modulo the prime. False if that divides a denominator. */
bool polynomial_reduce(fmpq_poly_t image, const fmpq_poly_t polynomial, const GroundField *prime);

/* To and from FLINT's type, over GF(p). */
void polynomial_init_residues(nmod_poly_t residues, const fmpq_poly_t polynomial,
                              const GroundField *prime);
void polynomial_from_residues(fmpq_poly_t polynomial, const nmod_poly_t residues);

/* Coefficients from the constant term on. */
void polynomial_from_vector(fmpq_poly_t polynomial, Matrix vector);
Matrix polynomial_to_vector(const fmpq_poly_t polynomial, slong length, const GroundField *scalars);

/* rows · polynomial(matrix) */
Matrix polynomial_apply(Matrix rows, const fmpq_poly_t polynomial, Matrix matrix);
/* Over GF(p) only. */
void matrix_characteristic_polynomial(fmpq_poly_t polynomial, Matrix matrix);
