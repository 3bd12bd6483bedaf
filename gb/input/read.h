/* From what a user types to a presentation. All text may be in any encoding that decode.h names.
 * After an error the result is empty, and clearing it is allowed but not needed. */
#pragma once

#include "gb/base/budget.h"
#include "gb/evaluation/number.h"
#include "gb/systems/operation.h"
#include "gb/systems/presentation.h"

/* The most that a reader accepts as one file. */
enum { MAX_INPUT_BYTES = 256 << 20 };

typedef enum {
    STATEMENT_DEFAULT,
    STATEMENT_SIZE,           /* of a named system */
    STATEMENT_GENERATOR_LIST, /* with no body: the parser is at the start of the list */
    STATEMENT_GENERATOR,
    STATEMENT_WEIGHT,
    STATEMENT_PRODUCT,
    STATEMENT_RELATION
} StatementKind;

/* An observer embeds this as its first member. It is shown the tree of each statement before that
 * is evaluated. Of generators with dots between them it is shown the ends that have a variable, as
 * members of their family. The clause may be NULL, and both last only for the call. */
typedef struct StatementObserver {
    void (*observe)(struct StatementObserver *self, StatementKind kind, Parser *parser,
                    const Node *body, const Node *clause);
} StatementObserver;

/* What the command line adds to a file. `ReadOptions options = {0}` adds nothing. */
typedef struct {
    const char *field;     /* as for field_read; it replaces the file's. Or NULL */
    const char *operation; /* as for operation_read; it replaces the file's. Or NULL */
    Variables variables;
    Budget *budget;              /* if it runs out the status is STATUS_STOPPED. Or NULL */
    Warnings *warnings;          /* or NULL */
    StatementObserver *observer; /* or NULL */
} ReadOptions;

/* An .alg or .ms file or a presentation in brackets, told apart by content. `name` is for messages.
 * Initialises the result. */
Status presentation_read(Presentation *presentation, const char *bytes, size_t count,
                         const char *name, const ReadOptions *options, Error *error);

/* The envelope of a system such as "A(1,n)" under options->operation, which must be given. The
 * field is Q by default. Messages name --system, --op and --field. Initialises the result. */
Status presentation_read_system(Presentation *presentation, const char *system,
                                const ReadOptions *options, Error *error);

/* One polynomial, or `lhs = rhs`, in normal shape. The text starts at `place`. */
Status poly_read(Poly *poly, const char *text, Place place, const FreeAlgebra *ring,
                 Variables variables, Error *error);

/* Q, or GF(p) with an integer expression for the prime p; also QQ, F_7, Z/7, 7, and 0 for Q. Or
 * GF(p^k), or any of these with the suffixes of field_suffix.h; "all" is Q. The caller clears it.
 */
Status field_read(Field *field, const char *text, Place place, Variables variables, Error *error);

/* A name from the table or as people say it ("Jordan triple"), a member of a family
 * ("jordan(q=3)", "cyclic(n)"), or a multilinear formula ("2abc - 3bca", "[[a,b],c]"). Initialises
 * the result.
 */
Status operation_read_over(Operation *operation, const Field *field, const char *text, Place place,
                           Variables variables, Error *error);
/* The same over Q. */
Status operation_read(Operation *operation, const char *text, Place place, Variables variables,
                      Error *error);
