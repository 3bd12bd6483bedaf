/* An algebra that is derived from another by more relations, with its Gröbner basis. */
#pragma once

#include "gb/completion/groebner.h"

typedef struct {
    Presentation presentation;
    Groebner *basis; /* NULL until it is completed */
} FactorAlgebra;

/* On a copy of the generators, with no relations yet. */
FactorAlgebra *factor_algebra_free_on(const FreeAlgebra *ring);
/* With relations that generate the ideal of the basis, whether or not that is complete. */
FactorAlgebra *factor_algebra_of(const Groebner *basis);
/* Allows NULL. */
void factor_algebra_free(FactorAlgebra *algebra);

/* Appends a copy of the relation, unless it is zero. */
void factor_algebra_impose(FactorAlgebra *algebra, const Poly *relation);
/* Once, with the bounds of CompletionOptions. Returns whether the basis is complete. */
bool factor_algebra_complete(FactorAlgebra *algebra, slong max_degree, double max_seconds,
                             Budget *budget);

static inline bool basis_is_complete(const Groebner *basis)
{
    return groebner_summary(basis)->end == COMPLETION_COMPLETE;
}

/* The degree up to which the normal words are proved independent: WORD_MAX for a complete basis,
 * and -1 for an incomplete one of inhomogeneous relations. */
slong basis_exact_degree(const Groebner *basis);
/* The number of normal words, which bounds the dimension: -1 if they are infinitely many, and at
 * most WORD_MAX. */
slong basis_word_count(const Groebner *basis);
