/* What is proved or claimed of a family of algebras, as polynomials in the variables of a range. */
#pragma once

#include "structure/analysis/analysis.h"
#include "structure/theorem/range.h"

#include <flint/fmpq_mpoly.h>

/* The polynomials over Q in a range's variables, and in one more for series. */
typedef struct {
    const OpenRange *range;
    fmpq_mpoly_ctx_t context;
} SizeRing;

void size_ring_init(SizeRing *ring, const OpenRange *range);
void size_ring_clear(SizeRing *ring);
void polynomial_of_linear(fmpq_mpoly_t polynomial, const Linear *form, const SizeRing *ring);
/* Puts in the values of the variables that are not open. */
void polynomial_restrict(fmpq_mpoly_t polynomial, const Box *box, const SizeRing *ring);
/* As in "(n^2 + n)/2", which the readers accept. */
void polynomial_print(Text *text, const fmpq_mpoly_t polynomial, const SizeRing *ring);

/* `count` copies of the simple algebra of this degree with the division algebra of `kind`. */
typedef struct {
    fmpq_mpoly_t count, degree;
    Summand kind; /* one copy, whose degree is its Schur index, or 1 if that is unknown */
} SummandFormula;

/* Each part may be missing. */
typedef struct {
    const SizeRing *ring;
    Answer finite;
    bool has_dimension, has_radical, has_summands;
    fmpq_mpoly_t dimension, radical; /* the dimension of the radical */

    fmpq_mpoly_struct *by_degree;
    slong degrees, degree_capacity;
    bool all_degrees; /* the others are 0 */

    Decomposition setting;    /* with no summands: the field and the scalars of those below */
    SummandFormula *summands; /* of A/J */
    slong summand_count, summand_capacity;
} Formulas;

/* With every part missing. The ring must outlive them. */
void formulas_init(Formulas *formulas, const SizeRing *ring);
void formulas_clear(Formulas *formulas);
/* Appends a degree, whose dimension is 0 until the caller sets it. */
fmpq_mpoly_struct *formulas_add_degree(Formulas *formulas);
/* Starts a decomposition with no summands. */
void formulas_begin_summands(Formulas *formulas, Field field, Scalars scalars);
/* Adds a copy. Summands that are the same for all values are joined. */
void formulas_add_summand(Formulas *formulas, const Summand *kind, const fmpq_mpoly_t count,
                          const fmpq_mpoly_t degree, Budget *budget);
/* Adds `copies` copies of a decomposition, with each degree multiplied by `scale`. NULL stands for
 * 1. */
void formulas_add_summands(Formulas *formulas, const Decomposition *decomposition,
                           const fmpq_mpoly_struct *copies, const fmpq_mpoly_struct *scale,
                           Budget *budget);
/* The dimension of the sum of the summands. */
void formulas_summand_dimension(fmpq_mpoly_t dimension, const Formulas *formulas);
/* Sets the parts that an analysis has proved, as constants: summands only over a prime field. */
void formulas_set_analysis(Formulas *formulas, const Analysis *analysis);

/* Compares the parts that `claimed` has, as polynomials in the open variables of the box. It holds
 * if all are the same, and fails if one differs: at a point that refutes the claim, and on a larger
 * box it only means that the polynomials are not the same. */
Verdict formulas_compare(const Formulas *claimed, const Formulas *found, const Box *box,
                         Budget *budget);

/* The summands on a box, as --expect reads them: "F + 2*M_{n+1}(Q(sqrt(-1)))". */
void formulas_print_summands(Text *text, const Formulas *formulas, const Box *box);
bool formulas_part_is_zero(const fmpq_mpoly_t part, const Formulas *formulas, const Box *box);
/* One polynomial on a box. */
void formulas_print_part(Text *text, const fmpq_mpoly_t part, const Formulas *formulas,
                         const Box *box);
