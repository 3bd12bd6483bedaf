/* A matrix with large coefficients, solved modulo many primes and then proved.
 *
 * The candidate R is the lifted echelon form of the remainders. For the proof, every row s is
 * reduced to zero by the pivots and R modulo primes with product M, and the multiples q_i are
 * lifted over a common denominator d. Then d s - Σ q_i (pivot i) is an integer vector that vanishes
 * modulo M, and if its entries are provably smaller than M it is zero. So R spans the remainders.
 * Their rank is at least what it was modulo a prime, which is that of R: the spans are equal. */
#pragma once

#include "gb/completion/multimodular/images.h"

/* The form that echelon_of_remainders gives. It is proved unless the team is content with a
 * probable one. False if the team halted or the primes were unlucky; the form is then empty. */
bool multimodular_echelon(RowList *form, const Row *rows, slong count, Pivots pivots,
                          const Team *team);

/* Whether every row is proved to be a combination of the pivots, with at least this many moduli. */
bool multimodular_prove(ModularMatrix *images, slong moduli, const Team *team);
