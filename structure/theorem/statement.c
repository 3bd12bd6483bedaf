#include "structure/theorem/statement.h"

#include "gb/base/memory.h"
#include "structure/theorem/claim.h"

/* The parts that a statement has: the degrees only where there is no finite dimension. */
static void copy_stated_parts(Formulas *stated, const Formulas *source, Budget *budget)
{
    const fmpq_mpoly_ctx_struct *context = source->ring->context;
    stated->finite = source->finite;
    stated->has_dimension = source->has_dimension;
    stated->has_radical = source->has_radical;
    fmpq_mpoly_set(stated->dimension, source->dimension, context);
    fmpq_mpoly_set(stated->radical, source->radical, context);
    for (slong i = 0; !source->has_dimension && i < source->degrees; i++)
        fmpq_mpoly_set(formulas_add_degree(stated), source->by_degree + i, context);
    if (source->has_summands)
        formulas_begin_summands(stated, source->setting.field, source->setting.scalars);
    for (slong i = 0; source->has_summands && i < source->summand_count; i++)
        formulas_add_summand(stated, &source->summands[i].kind, source->summands[i].count,
                             source->summands[i].degree, budget);
}

static bool agrees_with(const Piece *piece, const Formulas *source, Budget *budget)
{
    Formulas stated;
    formulas_init(&stated, source->ring);
    copy_stated_parts(&stated, source, budget);
    const bool agrees =
        formulas_compare(&stated, piece_formulas(piece), &piece->box, budget) == VERDICT_HOLDS;
    formulas_clear(&stated);
    return agrees;
}

bool first_piece_is_general(const Theorem *theorem)
{
    const Box *first = &theorem->pieces[0]->box;
    for (slong k = 1; k < theorem->piece_count; k++)
        for (slong i = 0; i < theorem->range->count; i++) {
            const Box *other = &theorem->pieces[k]->box;
            if (!first->open[i] && (other->open[i] || other->corner[i] != first->corner[i]))
                return false;
        }
    return theorem->pieces[0]->region != NULL;
}

static void set_general(Statement *statement, const Theorem *theorem, Budget *budget)
{
    statement->box = range_hull(theorem->range);
    if (request_has_claim(&theorem->request)) {
        Text ignored = {0};
        statement->has_general = is_over_prime_field(theorem->first.analysis) &&
                                 claim_on_box(&statement->general, &ignored, &theorem->request,
                                              theorem->first.analysis->presentation->ring.field,
                                              &statement->box, budget);
        text_clear(&ignored);
    } else if (first_piece_is_general(theorem)) {
        statement->has_general = true;
        statement->box = theorem->pieces[0]->box;
        copy_stated_parts(&statement->general, &theorem->pieces[0]->formulas, budget);
    }
}

/* Whether the box is the point just below the corner of a clause with one open variable. */
static bool extends(const Clause *clause, const Box *point)
{
    slong open = 0;
    for (slong i = 0; i < MAX_RANGE_VARIABLES; i++) {
        open += clause->box.open[i];
        if (point->open[i] || point->corner[i] != clause->box.corner[i] - clause->box.open[i])
            return false;
    }
    return open == 1;
}

/* Lets each clause take in the single cases below it that have its formulas. */
static void join_clauses(Statement *statement, Budget *budget)
{
    for (Clause *clause = statement->clauses; clause < statement->clauses + statement->clause_count;
         clause++)
        for (Clause *other = statement->clauses + statement->clause_count - 1; other > clause;
             other--) {
            if (!clause->piece->region || !extends(clause, &other->box) ||
                !agrees_with(other->piece, &clause->piece->formulas, budget))
                continue;
            memcpy(clause->box.corner, other->box.corner, sizeof other->box.corner);
            const Clause *end = statement->clauses + --statement->clause_count;
            memmove(other, other + 1, (size_t)(end - other) * sizeof(Clause));
        }
}

void statement_init(Statement *statement, const Theorem *theorem)
{
    Budget budget = {.threads = 1};
    *statement = (Statement){.conforms = NEW_ARRAY(bool, theorem->piece_count),
                             .clauses = NEW_ARRAY(Clause, theorem->piece_count),
                             .all_exceptions = true};
    formulas_init(&statement->general, &theorem->ring);
    set_general(statement, theorem, &budget);
    const bool claimed = request_has_claim(&theorem->request);
    for (slong k = 0; k < theorem->piece_count; k++) {
        const Piece *piece = theorem->pieces[k];
        statement->conforms[k] =
            claimed ? piece->verdict == VERDICT_HOLDS
                    : statement->has_general &&
                          (k == 0 || agrees_with(piece, &statement->general, &budget));
        if (!statement->conforms[k])
            statement->clauses[statement->clause_count++] = (Clause){piece->box, piece};
        if (piece->verdict == VERDICT_UNDECIDED ||
            (!statement->conforms[k] && !box_is_point(&piece->box)))
            statement->all_exceptions = false;
    }
    if (!claimed)
        join_clauses(statement, &budget);
}

void statement_clear(Statement *statement)
{
    formulas_clear(&statement->general);
    flint_free(statement->conforms);
    flint_free(statement->clauses);
}
