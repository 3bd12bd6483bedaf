/* The simple modules of an algebra over GF(p), without ever chopping the regular module.
 *
 * If an element a has minimal polynomial m with an irreducible factor f, then (m/f)(a) generates a
 * small right ideal, and f(a) is singular on each simple module at its top. So a factor that no
 * known simple module accounts for leads to a new one. What is found is simple and distinct; that
 * nothing is missing is for the caller to prove. */
#pragma once

#include "structure/finite/quotient.h"

/* Quick, with random short elements. It ends at once when the components have this dimension. */
void find_simples(IsotypicList *simples, const Module *regular, const Algebra *algebra,
                  slong dimension, Random *random);
/* With elements that act as zero on all known simple modules, so that none of those can hide an
 * eigenvalue. A higher effort makes it less likely that one is missed. Unless the modules fill the
 * algebra, they end up sorted, and the quotient is replaced by theirs. */
void find_hidden_simples(IsotypicList *simples, Quotient *quotient, const Module *regular,
                         const Algebra *algebra, slong effort, Random *random);
