/* The simple components of an algebra over Q, lifted from its simple modules mod p.
 *
 * Take the simple modules S_j mod p that short words do not tell apart, and in each the subspace
 * U_j of one straight-line program. The annihilator of the U_j is the reduction of a rational right
 * ideal, so the quotient by it has rational matrices on its standard basis. These are reconstructed
 * from as many primes as they need, and checked against the algebra exactly. Only small modules are
 * ever handled over Q. */
#pragma once

#include "structure/finite/endomorphisms.h"

/* What one attempt hands on to the next. */
typedef struct {
    ulong prime;      /* the last one used */
    slong max_primes; /* after so many, the first is suspected of having misled */
    slong effort;
    bool smallest; /* whether to search long for simple modules, once the index is known */
    IndexSearch *search;
} Attempt;

/* Fills the empty list. What it holds is proved, whatever the primes were, but an unlucky first
 * prime may have hidden a component. False if the attempt was given up. */
bool find_rational_components(IsotypicList *components, const Module *regular,
                              const Algebra *algebra, Attempt *attempt, Random *random);
