/* A rational matrix from its images modulo primes. What comes out is a candidate, to be checked. */
#pragma once

#include "structure/linalg/matrix.h"

/* `MatrixLift lift = {0}` has seen no prime. */
typedef struct {
    slong rows, columns;
    slong primes;
    fmpz modulus;
    fmpz *residues;
} MatrixLift;

void matrix_lift_clear(MatrixLift *lift);
/* The images have one shape, and distinct primes. */
void matrix_lift_add(MatrixLift *lift, Matrix image);
/* Replaces `candidate` by the matrix of small fractions with those images, if there is one. It is
 * sought only when the number of primes has grown by a fixed share, which bounds the waste. */
bool matrix_lift_candidate(Matrix *candidate, const MatrixLift *lift, const GroundField *rationals);
