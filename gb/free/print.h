/* Words and polynomials as text that the readers accept. */
#pragma once

#include "gb/free/poly.h"

typedef enum {
    NOTATION_PLAIN,    /* 3/2*a^2*b - c */
    NOTATION_EXPANDED, /* 3/2*a*a*b - c */
    NOTATION_COMPACT   /* 3/2 a^2b - c, if every name is one letter; otherwise plain */
} Notation;

/* The empty word is "1". */
void word_print(Text *text, Word word, const FreeAlgebra *ring, Notation notation);
/* Over GF(p) a coefficient is printed as the residue of least absolute value. */
void poly_print(Text *text, const Poly *poly, const FreeAlgebra *ring, Notation notation);
