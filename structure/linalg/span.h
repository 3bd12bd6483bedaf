/* A growing list of independent vectors over either field, and the powers of an operator. */
#pragma once

#include "structure/linalg/echelon.h"

#include <flint/fmpq_poly.h>

/* Over Q independence is tested modulo a prime, and in a sampled span on some of the columns. So
 * the vectors kept are independent, but one that was left out need not depend on them: the caller
 * checks that exactly. */
typedef struct {
    Matrix vectors;
    GroundField *prime; /* NULL over GF(p) */
    slong *sample;      /* the columns that are tested, or NULL for all */
    slong *pivots;      /* columns in which the vectors are independent already */
    Echelon echelon;    /* of what is tested */
} RowSpan;

RowSpan row_span_empty(const GroundField *scalars, slong columns);
/* For few vectors that may be very long. */
RowSpan row_span_sampled(const GroundField *scalars, slong columns);
void row_span_clear(RowSpan *span);

/* Keeps the rows that do not depend on those before them, as echelon_extend does. */
slong row_span_extend(RowSpan *span, Matrix rows, slong *chosen);
/* For a caller who has found out that the test was unlucky: goes on with all columns, or if it had
 * them with another prime. */
void row_span_change_test(RowSpan *span);

static inline bool row_span_is_exact(const RowSpan *span)
{
    return !span->prime && !span->sample;
}

/* The vectors v, va, va^2, … up to the first that depends on the others:
 *     Krylov krylov = krylov_start(v);
 *     while (krylov_continues(&krylov))
 *         krylov_push(&krylov, the image of krylov_last(&krylov)); */
typedef struct {
    RowSpan span;
    Matrix pending;
    fmpq_poly_t minimal; /* at the end, the least monic m with v m(a) = 0; 1 if stopped */
} Krylov;

Krylov krylov_start(Matrix vector);
void krylov_clear(Krylov *krylov);
bool krylov_continues(Krylov *krylov);
/* A view. */
Matrix krylov_last(const Krylov *krylov);
/* Takes over the vector. */
void krylov_push(Krylov *krylov, Matrix vector);

/* The finished sequence of a vector under a matrix. */
Krylov krylov_of_matrix(Matrix vector, Matrix matrix);
/* v f(a), for f of lower degree than the minimal polynomial. */
Matrix krylov_evaluate(const Krylov *krylov, const fmpq_poly_t f);
/* v (m/f)(a), for a factor f of the minimal polynomial m. It is not zero, and f(a) kills it. */
Matrix krylov_kernel_vector(const Krylov *krylov, const fmpq_poly_t f);
