/* The checks, in the order in which they run. Each relies on those before it, and either states
 * what it has confirmed or returns false. A is the free algebra modulo the ideal I of the
 * relations, and G is the basis. With a quiver, the path algebra takes the free algebra's place.
 * A module is checked in the same way after its algebra, with the marker as one more generator.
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

/* The walks from state 0 that meet no matched state, each as often as its last state says, number
 * the normal words. With a quiver or a marker these are not all words. */
typedef struct {
    Matcher edges;
    slong *counts;
    slong last_vertex; /* the last normal one, which has no walk; or -1 */
} Walks;

typedef struct {
    const Claims *claims;
    const Claims *algebra; /* for a module's claims, those of its algebra; otherwise NULL */
    const FreeAlgebra *ring;
    const Field *field;
    Matcher matcher; /* from check_basis on */
    Walks walks;     /* from check_counts on */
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
bool check_paths(Verifier *verifier);
bool check_derivations(Verifier *verifier);
bool check_basis(Verifier *verifier);
bool check_counts(Verifier *verifier);
bool check_structure(Verifier *verifier);

/* Whether the relations of a module are the algebra's basis, and elements of the free module. */
bool check_module_relations(Verifier *verifier);

/* The degree, to which vertices and the marker add nothing. */
slong degree_in_arrows(Word word, const FreeAlgebra *ring);
/* Whether the relations are homogeneous in it: for a module, its algebra's too. */
bool is_graded(const Verifier *verifier);
/* Whether the word is one that multiplying out in the path algebra leaves as it is. */
bool is_multiplied_out(Word word, const FreeAlgebra *ring);
/* Drops the vertices next to other letters of the quiver, and the terms in which two do not meet.
 */
void multiply_out(Poly *poly, const FreeAlgebra *ring);
/* Sets verifier->walks from the matcher. Returns false if that is past the limit. */
bool walks_init(Verifier *verifier);
/* Whether the matrices make the vertices orthogonal idempotents with sum 1 that fix the arrows. */
bool represents_quiver(const GeneratorMatrices *action, const FreeAlgebra *ring);

/* Subtracts multiples of G until no word has a leading word as a factor. The terms may be in any
 * order. */
void reduce_by_basis(Poly *poly, Verifier *verifier);
/* Part of check_structure: the images are those of the normal words under the action. */
bool check_component(Verifier *verifier, const ClaimedComponent *component,
                     const fmpq_mat_struct *images, slong count);

/* Reads a certificate and makes all checks. If that returns false, `validity` says why. The
 * verifier and the claims are to be cleared in every case. */
bool verifier_run(Verifier *verifier, Claims *claims, const Text *certificate, const char *name,
                  Budget *budget, Error *error);
void verifier_clear(Verifier *verifier);
/* If it has, sets the error. */
bool ran_out_of_budget(const char *name, const Budget *budget, Error *error);
