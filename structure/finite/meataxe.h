/* Composition factors of a module over GF(p), by the MeatAxe of Parker, Holt and Rees. */
#pragma once

#include "structure/finite/isotypic.h"
#include "structure/linalg/span.h"

/* A probe is a random element ((l_0 l_1 + l_2) l_3 + l_4) … of the algebra, cheap to apply. Its row
 * i holds the coefficients of the generators in l_i, and then the constant term. */
Matrix probe_random(const Module *module, slong products, Random *random);
Matrix probe_apply(Matrix rows, const Module *module, Matrix probe);
Matrix probe_matrix(const Module *module, Matrix probe);
/* The finished sequence of the first basis vector. */
Krylov probe_powers(const Module *module, Matrix probe);

/* Takes over the module, and adds composition factors that are not in the list yet. It begins at
 * the top of the module, and gives up when it meets nothing but known factors for a while. */
void meataxe_collect(IsotypicList *simples, Module module, Random *random);
