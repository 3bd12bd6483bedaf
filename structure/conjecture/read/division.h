/* The names of fields and division algebras. */
#pragma once

#include "structure/conjecture/read/factors.h"

/* Adds the algebra whose name starts with the factor just taken: F, a field, H, (a,b)_K,
 * Div_m(K; ...) or CSA_n(K). It fails if that is no algebra of finite dimension over the sum's
 * scalars. */
void add_division_algebra(Decomposition *sum, const Node *name, Factors *factors);
