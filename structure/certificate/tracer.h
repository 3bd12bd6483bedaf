/* Derives a known Gröbner basis from the relations. */
#pragma once

#include "gb/completion/groebner.h"
#include "structure/certificate/proof.h"

/* The proof holds the nonzero relations. Appends lemmas, not all of them needed, and sets
 * derived[i] to the equation that is element i of the basis. */
Status trace_basis(slong *derived, Proof *proof, const Groebner *basis, Budget *budget,
                   Error *error);
