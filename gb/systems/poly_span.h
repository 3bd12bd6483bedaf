/* The linear span of polynomials, in reduced row echelon form. `PolySpan span = {0}` is zero. */
#pragma once

#include "gb/free/poly.h"

typedef struct {
    PolyList rows; /* monic and descending; no leading word occurs in another row */
    Poly scratch;
} PolySpan;

void poly_span_clear(PolySpan *span);
/* Subtracts the element of the span that leaves no leading word in the polynomial. */
void poly_span_reduce(Poly *poly, PolySpan *span, const FreeAlgebra *ring);
/* The polynomial must be reduced and not zero. */
void poly_span_add(PolySpan *span, const Poly *poly, const FreeAlgebra *ring);
