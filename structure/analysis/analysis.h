/* The whole path for one algebra: a request in, and out all that could be proved within the limits.
 *
 *     Analysis *analysis;
 *     if (analysis_new(&analysis, &request, &budget, &error) == STATUS_OK)
 *         analysis_run(analysis, NULL, &budget, &error);
 *     analysis_free(analysis);
 */
#pragma once

#include "gb/base/warnings.h"
#include "gb/plain/plain.h"
#include "gb/systems/operation_class.h"
#include "structure/analysis/embedding.h"
#include "structure/conjecture/expectations.h"
#include "structure/module/factors.h"
#include "structure/numeric/representation.h"

/* What a report may add to the answer, as bits. */
enum {
    SHOW_RELATIONS = 1 << 0,
    SHOW_BASIS = 1 << 1,
    SHOW_WORDS = 1 << 2,
    SHOW_TABLE = 1 << 3,
    SHOW_RADICAL = 1 << 4,
    SHOW_IDEMPOTENTS = 1 << 5,
    SHOW_REPRESENTATIONS = 1 << 6,
    SHOW_QUIVER = 1 << 7,
    SHOW_STEPS = 1 << 8,
    SHOW_ALL = (1 << 9) - 1,
    SHOW_DISCRIMINANTS = 1 << 9 /* even those that take long, so it is no part of SHOW_ALL */
};

enum {
    DEFAULT_SECONDS = 60,
    DEFAULT_DEGREE = 100,
    STEPS_SECONDS = 10,         /* for Bremner's algorithm, if the budget has no deadline */
    FACTORS_SECONDS = 20,       /* for a module's composition factors, likewise */
    FIRST_ITERATIONS = 8,       /* of that algorithm, where it may never end */
    FIRST_RELATIONS = 20,       /* that every report shows */
    MAX_LISTED = 1000000,       /* relations, words or products that are shown */
    MAX_UNITS_DIMENSION = 2000, /* above it, matrix units are shown only with the idempotents */
    MAX_INFINITE_WORDS = 1000   /* words that are shown of infinitely many */
};

/* Start from DEFAULT_REQUEST. Strings are as a user types them, or NULL, and are borrowed for the
 * life of the analysis. The input is a file or a system. It has no format: all reports rest on the
 * same work. */
typedef struct {
    const char *file_name; /* for messages and the report */
    const char *file_bytes;
    size_t file_length;
    const char *system, *operation, *field;
    const char *set;     /* as for --set; it is read if there are no variables */
    Variables variables; /* an analysis has those of its presentation here */

    /* With no max_degree and no deadline in the budget, completion has the default limits. */
    slong max_degree; /* or -1 */
    bool probable;
    const char *checkpoint;

    bool basis_only;    /* stop after the basis and the counts of normal words */
    bool until_reduced; /* and complete the basis only until each of `reduce` is settled */
    slong terms;        /* how many dimensions of an infinite algebra; 0 for the default */
    Scalars scalars;
    unsigned show;  /* SHOW_ bits */
    bool certified; /* also compute all that a certificate has */
    const char *const *reduce;
    slong reduce_count;
    slong center, betti, irreducibles; /* up to which degree or dimension; 0 if not asked for */

    const char *expect[EXPECT_KINDS];
    bool modulo_radical;
} Request;

#define DEFAULT_REQUEST ((Request){.max_degree = -1})

typedef struct Candidates Candidates;
typedef struct SpecialValues SpecialValues;

/* A stage fills in its fields, and what they point to never changes. Until then they are NULL, 0 or
 * empty. */
typedef struct Analysis {
    Request request;
    Presentation *presentation;
    CompletionOptions completion; /* with the default limits put in */
    PolyList to_reduce;           /* what request.reduce says */
    Expectations *expectations;
    Warnings warnings; /* about all that was read */

    Groebner *basis;
    PolyList remainders; /* to_reduce, as far as completion has reduced it */
    Hilbert *hilbert;
    Embedding *embedding;    /* if there is a system */
    PolyList normal_forms;   /* of the first so many of to_reduce */
    OperationClass *classes; /* one per operation of the system; arity 0 where it is not known */

    CyclicModule *module;        /* if there is a one-sided ideal */
    CompositionFactors *factors; /* of that, if it is finite-dimensional */

    Algebra *algebra;
    Structure *structure;            /* with at least its components */
    Structure *outline;              /* the one before, if that was hurried and has been replaced */
    Decomposition *decomposition;    /* of A/J, over request.scalars */
    fmpz *discriminants;             /* one per number field; 0 where it is not known */
    NumericRepresentations *numeric; /* one list per component, if shown over R or C */

    struct Center *center; /* these three if they are asked for */
    struct Betti *betti;
    struct Irreducibles *irreducibles;

    /* For a family: see special/. */
    Divisors radical_divisors; /* with parameters: those that came with the structure */
    Candidates *candidates;
    SpecialValues *special;
    bool is_special; /* this is the analysis of one value of a family */

    /* What is only shown. */
    PolyList relations; /* the first nonzero ones: a few, unless the request shows them */
    bool all_relations;
    slong nonzero_relations; /* how many a certificate lists; -1 if they were not counted */
    WordList words;          /* the first normal words */
    bool all_words;
    PolyList products; /* the first rows of the multiplication table */
    PlainRun *steps;

    Judgement judgements[EXPECT_KINDS];
    StopReason stop;        /* the limit that cut a stage short, if one did */
    const char *stopped_in; /* that stage, as in "the structure" */
} Analysis;

/* An observer embeds this as its first member. It is told before each stage. A copy of *analysis
 * made then stays valid, for another thread to report if the stage overruns a limit. */
typedef struct StageObserver {
    void (*starting)(struct StageObserver *self, const Analysis *analysis, const char *stage);
} StageObserver;

/* Reads and checks all of the input, and computes nothing. After an error *analysis is NULL. */
Status analysis_new(Analysis **analysis, const Request *request, Budget *budget, Error *error);
/* Runs the stages, once. A limit is no error. The observer may be NULL. */
Status analysis_run(Analysis *analysis, StageObserver *observer, Budget *budget, Error *error);
/* Allows NULL. */
void analysis_free(Analysis *analysis);

/* Whether the algebra is finite-dimensional. */
Answer analysis_is_finite(const Analysis *analysis);
/* NULL if it is infinite or not known. */
const fmpz *analysis_dimension(const Analysis *analysis);
/* Whether this result of a reduction is the same as a complete basis would give. */
bool analysis_is_normal_form(const Analysis *analysis, const Poly *reduced);
/* Whether the results rest on a basis that --probable may have left unchecked, in this run or in
 * one that wrote the checkpoint. */
bool analysis_is_probable(const Analysis *analysis);

/* Whether the structure has all of these PART_ bits. */
static inline bool analysis_knows(const Analysis *analysis, unsigned parts)
{
    return analysis->structure && (analysis->structure->known & parts) == parts;
}

/* Fills in the judgements from what is known. analysis_run ends with this. */
void analysis_judge(Analysis *analysis, Budget *budget);
/* The verdict on all expectations together. Appends its reason, as prose, unless that is NULL. */
Verdict analysis_verdict(Text *reason, const Analysis *analysis);
/* The basis by which to tell whether completion met a limit: the algebra's, or if that is complete
 * and the module is not yet known, the module's. NULL before there is one. */
const Groebner *analysis_open_basis(const Analysis *analysis);
/* Whether a limit other than the max_degree that was asked for left something unknown, or with
 * until_reduced any limit left a normal form unknown. */
bool analysis_is_partial(const Analysis *analysis);
