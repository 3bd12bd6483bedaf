/* Bremner and Peresi's coordinates for trilinear operations. Q[S_3] is Q ⊕ M_2(Q) ⊕ Q, so an
 * operation is a triple [x, Y, z], and its class is the triple in row canonical form. The classes
 * in which Y has rank one form four families, with Y = [1 q; 0 0], or [0 1; 0 0] for q = ∞. */
#pragma once

#include "gb/systems/operation.h"

/* Bit 0 is x, and bit 1 is z. */
typedef enum {
    FAMILY_LIE,
    FAMILY_JORDAN,
    FAMILY_ANTI_JORDAN,
    FAMILY_FOURTH,
    FAMILY_COUNT
} TrilinearFamily;

extern const char *const FAMILY_NAMES[FAMILY_COUNT];

enum { TRIPLE_LENGTH = 6 };

/* x, then Y by rows, then z, in row canonical form. The entries must be initialised. */
void trilinear_triple(fmpq *triple, const Operation *operation);

/* Appends the name of a member, as in "jordan(q=3)". NULL stands for q = ∞. */
void family_print_member(Text *text, TrilinearFamily family, const fmpq *q);
/* The table's operation in this class if there is one, or else one with coprime integer
 * coefficients. Initialises the result. */
void family_member(Operation *operation, TrilinearFamily family, const fmpq *q);
/* The same for a q outside Q, in a field of characteristic 0. */
void family_member_over(Operation *operation, TrilinearFamily family, const fmpq_t q,
                        const Field *field);
