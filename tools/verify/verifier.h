/* The checks, in the order in which they run. Each relies on those before it, and either states
 * what it has confirmed or returns false. A is the free algebra modulo the ideal I of the
 * relations, and G is the basis.
 *
 * A loop may stop early when the budget runs out, since the verdict is then "unreadable" whatever
 * the checks return. */
#pragma once

#include "gb/free/term_heap.h"
#include "tools/verify/claims.h"
#include "tools/verify/verify.h"

/* No table or set of matrices may have more entries. */
enum { MAX_ENTRIES = 1 << 27 };

/* Finds leading words in a word (Aho–Corasick). The states are the prefixes of the leading words,
 * 0 being the empty one, and a word leads to its longest suffix that is a state. */
typedef struct {
    slong states;
    int32_t *next;           /* [state * rank + letter] */
    const Poly **matched_by; /* an element of G whose leading word the state ends in, or NULL */
} Matcher;

typedef struct {
    const Claims *claims;
    const FreeAlgebra *ring;
    const Field *field;
    Matcher matcher; /* from check_basis on */
    TermHeap terms;  /* room for reduce_by_basis */
    Text confirmed, not_covered;
    Text sum, summands; /* the components, and what is known of those not shown to split */
    Validity validity;
    const char *name;
    Budget *budget;
    Error *error;
} Verifier;

/* Records that a claim on this line is false, and returns false. */
bool refute(Verifier *verifier, long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Whether the amount is within the limit. If not, records that the certificate is unreadable. */
bool within_limit(Verifier *verifier, long line, const char *what, double amount, double limit);

bool check_system(Verifier *verifier);
bool check_derivations(Verifier *verifier);
bool check_basis(Verifier *verifier);
bool check_counts(Verifier *verifier);
bool check_structure(Verifier *verifier);

/* Subtracts multiples of G until no word has a leading word as a factor. The terms may be in any
 * order. */
void reduce_by_basis(Poly *poly, Verifier *verifier);
/* Part of check_structure: the images are those of the normal words under the action. */
bool check_component(Verifier *verifier, const ClaimedComponent *component,
                     const fmpq_mat_struct *images, slong count);
