/* The document: one theorem with its proof, or a table of several. */
#include "structure/report/theorem/parts.h"

#include "gb/base/memory.h"
#include "structure/report/sections/sections.h"
#include "structure/theorem/claim.h"

enum { EVIDENCE_SHOWN = 12 };

Verdict theorems_verdict(Theorem *const *theorems, slong count)
{
    Verdict verdict = VERDICT_NONE;
    for (slong i = 0; i < count; i++)
        verdict = FLINT_MAX(verdict, theorems[i]->verdict);
    return verdict;
}

void theorems_warnings(Warnings *warnings, Theorem *const *theorems, slong count)
{
    warnings_extend(warnings, &theorems[0]->range->set.warnings);
    for (slong i = 0; i < count; i++)
        warnings_extend(warnings, &theorems[i]->first.analysis->warnings);
}

static void prose_family_and_field(Text *prose, const Theorem *theorem)
{
    prose_family(prose, theorem);
    text_append(prose, ", over ");
    if (theorem->several_fields && theorem->request.field)
        text_printf(prose, CODE("%s"), theorem->request.field);
    else if (theorem->several_fields)
        text_append(prose, "the fields that it names");
    else
        prose_field(prose, &theorem->first.analysis->presentation->ring.field);
}

static void add_warnings(Document *document, Theorem *const *theorems, slong count)
{
    Warnings warnings = {0};
    theorems_warnings(&warnings, theorems, count);
    for (slong i = 0; i < warnings.length; i++)
        document_warning(document, warnings.items[i]);
    warnings_clear(&warnings);
}

/* With no claim and no proof, the cases that were computed are all there is to show. */
static void add_evidence(Document *document, const Piece *piece, const Theorem *theorem)
{
    if (request_has_claim(&theorem->request) || box_is_point(&piece->box))
        return;
    for (slong i = 0; i < FLINT_MIN(piece->case_count, EVIDENCE_SHOWN); i++) {
        Block *fact = document_add(document, BLOCK_FACT);
        prose_box(&fact->label, &piece->cases[i]->point, theorem->range);
        prose_formulas(&fact->text, &piece->cases[i]->formulas, &piece->cases[i]->point);
    }
}

/* A fact for each piece on which the claim is not proved, but that which the verdict explains. */
static void add_outcomes(Document *document, const Theorem *theorem, bool named)
{
    bool explained = !named && theorem->verdict == VERDICT_UNDECIDED;
    for (slong k = 0; k < theorem->piece_count; k++) {
        const Piece *piece = theorem->ascending[k];
        if (piece->verdict == VERDICT_HOLDS)
            continue;
        if (!explained) {
            Text *text = document_fact(
                document, piece->verdict == VERDICT_FAILS ? "Exception" : "Undecided", "%s", "");
            if (named) {
                prose_family(text, theorem);
                text_append(text, ", ");
            }
            prose_box(text, &piece->box, theorem->range);
            text_append(text, ": ");
            prose_outcome(text, piece, theorem);
        }
        explained = false;
        if (!named)
            add_evidence(document, piece, theorem);
    }
}

/* Returns whether the statement is a theorem. */
static bool add_statement(Document *document, const Theorem *theorem, Format format)
{
    Statement statement;
    statement_init(&statement, theorem);
    const bool proved = statement_is_theorem(theorem, &statement);
    const bool claimed = request_has_claim(&theorem->request);
    if (proved || claimed || statement.has_general) {
        Text sentences = {0};
        prose_statement(&sentences, theorem, &statement);
        Text *text = proved ? &document_add(document, BLOCK_THEOREM)->text
                            : document_fact(document, claimed ? "Claim" : "Proved", "%s", "");
        if (proved && format == FORMAT_LATEX) {
            text_append(text, theorem->request.system ? "Consider " : "Consider the relations in ");
            prose_family_and_field(text, theorem);
            text_append(text, ". ");
        }
        text_append(text, text_string(&sentences));
        text_clear(&sentences);
    }
    if (format != FORMAT_LATEX || !proved) {
        prose_verdict(document_fact(document, "Verdict", "%s: ", verdict_name(theorem->verdict)),
                      theorem, &statement);
        add_outcomes(document, theorem, false);
    }
    statement_clear(&statement);
    return proved;
}

static bool has_anything_proved(const Theorem *theorem)
{
    for (slong k = 0; k < theorem->piece_count; k++)
        if (theorem->pieces[k]->region || box_is_point(&theorem->pieces[k]->box))
            return true;
    return false;
}

static void add_theorem(Document *document, const Theorem *theorem, bool with_argument,
                        Format format)
{
    const bool proved = add_statement(document, theorem, format);
    if (proved)
        document_add(document, BLOCK_PROOF);
    else if (has_anything_proved(theorem))
        document_heading(document, "What is proved");
    document_proof(document, theorem, with_argument);
    if (proved)
        document_add(document, BLOCK_QED);
}

static void add_row(Block *table, const Theorem *theorem, const Statement *statement)
{
    prose_family_and_field(block_cell(table, "%s", ""), theorem);
    block_cell(table, "%s", verdict_name(theorem->verdict));
    Text *exceptions = block_cell(table, "%s", statement->clause_count == 0 ? "none" : "");
    for (slong i = 0; i < statement->clause_count; i++) {
        text_append(exceptions, i > 0 ? "; " : "");
        prose_box(exceptions, &statement->clauses[i].box, theorem->range);
    }
    Text *bases = block_cell(table, "%s", "");
    for (slong k = 0; k < theorem->piece_count; k++)
        if (theorem->pieces[k]->region) {
            text_append(bases, bases->length > 0 ? ", " : "");
            prose_base(bases, theorem->pieces[k]->region);
        }
}

/* Several families under one claim. */
static void add_table(Document *document, Theorem *const *theorems, slong count, Format format)
{
    Text sentence = {0};
    const bool proved = prose_joint_statement(&sentence, theorems, count);
    text_append(proved ? &document_add(document, BLOCK_THEOREM)->text
                       : document_fact(document, "Claim", "%s", ""),
                text_string(&sentence));
    text_clear(&sentence);
    Block *table = document_table(document, 4);
    table->undivided = true;
    static const char *const HEADINGS[] = {"family", "verdict", "not proved for", "bases"};
    for (slong i = 0; i < COUNT_OF(HEADINGS); i++)
        block_cell(table, "%s", i == 2 && proved ? "exceptions" : HEADINGS[i]);
    bool with_modules = false;
    for (slong i = 0; i < count; i++) {
        Statement statement;
        statement_init(&statement, theorems[i]);
        add_row(table, theorems[i], &statement);
        statement_clear(&statement);
        with_modules |= theorems[i]->pieces[0]->formulas.has_summands;
    }
    for (slong i = 0; i < count; i++)
        add_outcomes(document, theorems[i], true);
    if (proved)
        document_add(document, BLOCK_PROOF);
    else
        document_heading(document, "The method");
    document_argument(document, with_modules);
    document_paragraph(
        document, "The table names the bases, and the cases below them are computed directly.%s",
        format == FORMAT_LATEX || theorems[0]->request.show
            ? ""
            : " Add " CODE("--show basis") " for the types in each proof.");
    if (proved)
        document_add(document, BLOCK_QED);
}

static void add_several(Document *document, Theorem *const *theorems, slong count, Format format)
{
    const bool claimed = request_has_claim(&theorems[0]->request);
    const bool shown = theorems[0]->request.show != 0;
    if (claimed)
        add_table(document, theorems, count, format);
    for (slong i = 0; i < count && (shown || !claimed); i++) {
        prose_family_and_field(document_heading(document, "%s", ""), theorems[i]);
        if (shown)
            add_theorem(document, theorems[i], false, format);
        else
            add_statement(document, theorems[i], format);
    }
    if (!claimed) {
        document_heading(document, "The method");
        document_argument(document, true);
    }
}

void report_theorems(Text *text, Theorem *const *theorems, slong count, Format format)
{
    if (format == FORMAT_JSON) {
        theorems_json(text, theorems, count);
        return;
    }
    Document document = {0};
    if (count == 1)
        prose_family_and_field(
            document_title(&document, "%s",
                           theorems[0]->request.system ? "The envelopes of " : "The algebras in "),
            theorems[0]);
    else
        document_title(&document, "%ld families, for every size", count);
    add_warnings(&document, theorems, count);
    if (count == 1)
        add_theorem(&document, theorems[0], true, format);
    else
        add_several(&document, theorems, count, format);
    document_special_primes(&document, theorems, count);
    render_document(text, &document, format);
    document_clear(&document);
}
