/* Proofs that an algebra is infinite-dimensional which need no complete Gröbner basis. */
#pragma once

#include "gb/completion/groebner.h"

#include <flint/fmpz_poly.h>

/* Sets Σ x^d over the relations, where d is the lowest degree of a term of the relation. Returns
 * false if the budget ran out. */
bool count_relations(fmpz_poly_t counts, const Presentation *presentation, Budget *budget);

/* Sets 1 - Σ x^weight + Σ x^d, from those counts or smaller ones that the basis justifies. Returns
 * whether that proves it. */
bool golod_shafarevich_applies(fmpz_poly_t polynomial, const fmpz_poly_t relations,
                               const Groebner *basis, Budget *budget);

/* Whether the quotient by all commutators was shown, with a limited effort, to be infinite. */
bool commutative_quotient_is_infinite(const Presentation *presentation, Budget *budget);
