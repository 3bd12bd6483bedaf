/* A theorem in words. */
#include "structure/report/theorem/parts.h"

#include "gb/systems/system.h"
#include "structure/report/sections/sections.h"
#include "structure/theorem/claim.h"

enum { MOST_CLAUSES = 12 };

void prose_family(Text *prose, const Theorem *theorem)
{
    const Request *request = &theorem->request;
    const System *system = theorem->first.analysis->presentation->system;
    if (!request->system) {
        text_printf(prose, CODE("%s"), request->file_name);
        return;
    }
    const bool constant = theorem->pieces[0]->region && theorem->pieces[0]->box.open[0];
    text_printf(prose, MATH("%s") " under " CODE("%s"), request->system,
                constant ? system_operation(system, 0)->name : request->operation);
}

void prose_box(Text *prose, const Box *box, const OpenRange *range)
{
    box_print(prose_mark(prose, MARK_MATH), range, box);
    prose_mark(prose, MARK_END);
}

static void prose_part(Text *prose, const char *before, const fmpq_mpoly_t part,
                       const Formulas *formulas, const Box *box)
{
    text_append(prose, before);
    formulas_print_part(prose_mark(prose, MARK_MATH), part, formulas, box);
    prose_mark(prose, MARK_END);
}

static void prose_decomposition(Text *prose, const Formulas *formulas, const Box *box)
{
    const bool semisimple =
        formulas->has_radical && formulas_part_is_zero(formulas->radical, formulas, box);
    text_append(prose, formulas->setting.scalars == SCALARS_FIELD ? "is " : "becomes ");
    formulas_print_summands(prose_mark(prose, MARK_ALGEBRA), formulas, box);
    prose_mark(prose, MARK_END);
    if (formulas->setting.scalars != SCALARS_FIELD) {
        text_append(prose, " over ");
        scalars_print(prose_mark(prose, MARK_ALGEBRA), &formulas->setting.field,
                      formulas->setting.scalars);
        prose_mark(prose, MARK_END);
    }
    if (formulas->has_radical && !semisimple)
        prose_part(prose, " modulo a radical of dimension ", formulas->radical, formulas, box);
    else if (!semisimple)
        text_append(prose, " modulo its radical");
}

void prose_formulas(Text *prose, const Formulas *formulas, const Box *box)
{
    const size_t start = prose->length;
    if (formulas->finite == ANSWER_NO)
        text_append(prose, "is infinite-dimensional");
    if (formulas->has_dimension)
        prose_part(prose, "has dimension ", formulas->dimension, formulas, box);
    if (formulas->has_summands) {
        text_append(prose, prose->length > start ? " and " : "");
        prose_decomposition(prose, formulas, box);
    }
    const bool with_degrees = formulas->degrees > 0 && !formulas->has_dimension;
    if (with_degrees)
        text_printf(prose, "%shas in degrees 0 to %ld the dimensions ",
                    prose->length > start ? " and " : "", formulas->degrees - 1);
    for (slong i = 0; with_degrees && i < formulas->degrees; i++)
        prose_part(prose, i > 0 ? ", " : "", formulas->by_degree + i, formulas, box);
    if (with_degrees && formulas->all_degrees)
        text_append(prose, ", and nothing beyond");
    if (prose->length == start)
        text_append(prose, "is not known");
}

/* The claim as it was typed. */
static void prose_typed_claim(Text *prose, const Request *request)
{
    static const char *const VERBS[EXPECT_KINDS] = {"is", "has dimension", "has the series"};
    const size_t start = prose->length;
    for (int kind = 0; kind < EXPECT_KINDS; kind++)
        if (request->expect[kind])
            text_printf(prose, "%s%s " CODE("%s") "%s", prose->length > start ? " and " : "",
                        VERBS[kind], request->expect[kind],
                        kind == EXPECT_DECOMPOSITION && request->modulo_radical
                            ? " modulo its radical"
                            : "");
}

void prose_general(Text *prose, const Theorem *theorem, const Statement *statement)
{
    const Request *request = &theorem->request;
    const bool all_printed = !(request->expect[EXPECT_SERIES] && request->expect[EXPECT_DIMENSION]);
    if (statement->has_general && all_printed && !theorem->several_fields)
        prose_formulas(prose, &statement->general, &statement->box);
    else
        prose_typed_claim(prose, request);
}

bool statement_is_theorem(const Theorem *theorem, const Statement *statement)
{
    if (!request_has_claim(&theorem->request))
        return theorem->verdict == VERDICT_HOLDS;
    return statement->all_exceptions && statement->clause_count < theorem->piece_count;
}

static const char *subject_of(const Theorem *theorem)
{
    return theorem->request.system ? "the envelope" : "the algebra";
}

static void prose_clauses(Text *prose, const Theorem *theorem, const Statement *statement)
{
    for (slong i = 0; i < statement->clause_count; i++) {
        const Clause *clause = statement->clauses + i;
        text_append(prose, prose->length > 0 ? " For " : "For ");
        prose_box(prose, &clause->box, theorem->range);
        text_printf(prose, " %s ", subject_of(theorem));
        prose_formulas(prose, piece_formulas(clause->piece), &clause->box);
        text_append(prose, ".");
    }
}

void prose_statement(Text *prose, const Theorem *theorem, const Statement *statement)
{
    const bool claimed = request_has_claim(&theorem->request);
    const bool excepting = !claimed || statement_is_theorem(theorem, statement);
    if (claimed || statement->has_general) {
        text_append(prose, "For every ");
        range_print(prose_mark(prose, MARK_MATH), theorem->range);
        prose_mark(prose, MARK_END);
        for (slong i = 0; excepting && i < statement->clause_count; i++) {
            text_append(prose, i == 0 ? ", except for " : " and for ");
            prose_box(prose, &statement->clauses[i].box, theorem->range);
            text_append(prose, i + 1 == statement->clause_count ? "," : "");
        }
        text_printf(prose, " %s ", subject_of(theorem));
        prose_general(prose, theorem, statement);
        text_append(prose, ".");
    }
    if (!claimed)
        prose_clauses(prose, theorem, statement);
}

bool prose_joint_statement(Text *prose, Theorem *const *theorems, slong count)
{
    bool proved = true, one_field = true;
    slong exceptions = 0;
    Text general = {0};
    for (slong i = 0; i < count; i++) {
        Statement statement;
        statement_init(&statement, theorems[i]);
        proved &= statement_is_theorem(theorems[i], &statement);
        exceptions += statement.clause_count;
        one_field &= theorems[i]->request.field == theorems[0]->request.field;
        if (i == 0)
            prose_general(&general, theorems[i], &statement);
        statement_clear(&statement);
    }
    text_printf(prose, "In each of these %ld families, for every ", count);
    range_print(prose_mark(prose, MARK_MATH), theorems[0]->range);
    prose_mark(prose, MARK_END);
    if (proved && exceptions > 0)
        text_printf(prose, ", with exactly %ld exception%s in all,", exceptions,
                    plural(exceptions));
    text_printf(prose, " %s ", subject_of(theorems[0]));
    if (one_field)
        text_append(prose, text_string(&general));
    else
        prose_typed_claim(prose, &theorems[0]->request);
    text_append(prose, ".");
    text_clear(&general);
    return proved;
}

static void prose_checked(Text *prose, const Piece *piece, const Theorem *theorem)
{
    const OpenRange *range = theorem->range;
    if (piece->checked == 0) {
        text_append(prose, "; no case there was checked");
        return;
    }
    text_printf(prose, "; %s %ld case%s there",
                request_has_claim(&theorem->request) ? "the claim holds in the first"
                                                     : "the report has the first",
                piece->checked, plural(piece->checked));
    slong open = 0;
    for (slong i = 0; i < range->count; i++)
        open += piece->box.open[i];
    const char *before = open == 1 ? ", those with " : ", among them all with ";
    for (slong i = 0; i < range->count; i++) {
        const slong first = piece->box.corner[i];
        const slong last =
            open == 1 ? piece->last_checked.corner[i] : first + piece->checked_to - 1;
        if (piece->box.open[i] && first <= last) {
            text_printf(prose, "%s" MATH("%ld ≤ %s ≤ %ld"), before, first, range->names[i], last);
            before = " and ";
        }
    }
}

void prose_outcome(Text *prose, const Piece *piece, const Theorem *theorem)
{
    const CaseResult *counterexample = piece_counterexample(piece);
    if (!counterexample || box_is_point(&piece->box)) {
        text_append(prose, text_string(&piece->reason));
        if (piece->verdict == VERDICT_UNDECIDED && !box_is_point(&piece->box))
            prose_checked(prose, piece, theorem);
        return;
    }
    text_append(prose, "it fails at ");
    prose_box(prose, &counterexample->point, theorem->range);
    if (counterexample->member.analysis) {
        text_append(prose, ": ");
        analysis_verdict(prose, counterexample->member.analysis);
    } else {
        text_printf(prose, ", where by the proved formulas %s ", subject_of(theorem));
        prose_formulas(prose, &piece->formulas, &counterexample->point);
    }
    if (!piece->region)
        text_printf(prose, "; larger cases are not decided, as %s", text_string(&piece->reason));
}

static slong prose_boxes_with(Text *prose, const Theorem *theorem, Verdict verdict)
{
    slong count = 0;
    for (slong k = 0; k < theorem->piece_count; k++) {
        const Piece *piece = theorem->ascending[k];
        if (piece->verdict != verdict || ++count > MOST_CLAUSES)
            continue;
        text_append(prose, count > 1 ? "; " : "for ");
        prose_box(prose,
                  verdict == VERDICT_FAILS ? &piece_counterexample(piece)->point : &piece->box,
                  theorem->range);
    }
    if (count > MOST_CLAUSES)
        text_printf(prose, " and in %ld more places", count - MOST_CLAUSES);
    return count;
}

void prose_verdict(Text *prose, const Theorem *theorem, const Statement *statement)
{
    if (theorem->verdict == VERDICT_HOLDS) {
        text_append(prose, "proved for the whole range");
    } else if (theorem->verdict == VERDICT_UNDECIDED) {
        text_append(prose, "there is no proof ");
        prose_boxes_with(prose, theorem, VERDICT_UNDECIDED);
        const Piece *const *piece = (const Piece *const *)theorem->ascending;
        while ((*piece)->verdict != VERDICT_UNDECIDED)
            piece++;
        text_append(prose, ": ");
        prose_outcome(prose, *piece, theorem);
    } else {
        text_append(prose, "the claim is false ");
        prose_boxes_with(prose, theorem, VERDICT_FAILS);
        text_append(prose, statement->all_exceptions ? ", and is proved for every other case"
                                                     : ", and perhaps for other cases");
    }
}
