/* The linear span of polynomials, in reduced row echelon form. `Span span = {0}` is zero. */
#pragma once

#include "gb/free/poly.h"

typedef struct {
    PolyList rows; /* monic and descending; no leading word occurs in another row */
    Poly scratch;
} Span;

void span_clear(Span *span);
/* Subtracts the element of the span that leaves no leading word in the polynomial. */
void span_reduce(Poly *poly, Span *span, const FreeAlgebra *ring);
/* The polynomial must be reduced and not zero. */
void span_add(Span *span, const Poly *poly, const FreeAlgebra *ring);
