/* Inverses of words. The inverse of the generator K is the generator named K^-1. */
#pragma once

#include "gb/evaluation/expand.h"

/* Replaces a multiple of a word by its inverse, or fails at that byte. With `adjoin`, a single
 * generator that has no inverse gets one, if the parser has a ring to add it to. */
void expand_inverse(Poly *poly, Parser *parser, size_t at, bool adjoin);
/* These replace a by b⁻¹ab, and by a⁻¹b⁻¹ab. */
void expand_conjugate(Poly *a, Parser *parser, size_t at, const Poly *b);
void expand_group_commutator(Poly *a, Parser *parser, size_t at, const Poly *b);
