/* What a theorem says in the end: one set of formulas, and the places where others hold. */
#pragma once

#include "structure/theorem/theorem.h"

/* Some pieces, which together make up the box, and on which the general formulas are not proved. */
typedef struct {
    Box box;
    const Piece *piece; /* the one whose formulas hold throughout */
} Clause;

typedef struct {
    /* The claim, if it is made of polynomials; or with no claim, the formulas for large sizes. */
    bool has_general;
    Formulas general;
    Box box; /* in which only the variables that the general formulas may have are open */

    bool *conforms; /* by piece: the claim, or else the general formulas, are proved on it */
    Clause *clauses;
    slong clause_count;
    bool all_exceptions; /* every piece conforms but some single cases that do not */
} Statement;

/* Whether the first piece has a region, and the others have the same value for each variable that
 * it fixes. Its formulas are then those for all large sizes. */
bool first_piece_is_general(const Theorem *theorem);

/* The theorem must outlive it. */
void statement_init(Statement *statement, const Theorem *theorem);
void statement_clear(Statement *statement);
