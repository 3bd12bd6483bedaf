/* The special values of a family, or its conditions. */
#include "structure/analysis/special/special.h"

#include "gb/base/memory.h"
#include "structure/report/sections/sections.h"

enum { SHOWN_TERMS = 8, NAMED_VALUES = 12, LONGEST_NAME = 60 };

static bool is_listed(Examination examination)
{
    return examination.kind == VALUE_SPECIAL || examination.kind == VALUE_UNDEFINED;
}

/* As in p = 3, t = 1/2 or q^2 + 1 = 0. */
static void print_where(Text *text, const Analysis *analysis, slong index)
{
    const Candidate *candidate = analysis->candidates->items + index;
    const Field *field = &analysis->presentation->ring.field;
    prose_mark(text, MARK_MATH);
    if (!field->extension) {
        text_printf(text, "p %s %s", candidate->obstacle == OBSTACLE_UNFACTORED ? "|" : "=",
                    text_string(&candidate->where));
    } else if (candidate->obstacle == OBSTACLE_NONE &&
               field_degree(&candidate->map.target) == field_degree(field)) {
        text_printf(text, "%s = ", field_parameter_name(field, 0));
        field_print_element(text, candidate->map.values, &candidate->map.target);
    } else {
        text_printf(text, "%s = 0", text_string(&candidate->where));
    }
    prose_mark(text, MARK_END);
}

static void print_degree(Text *text, const Analysis *analysis)
{
    const slong degree = analysis_special_degree(analysis);
    if (degree >= 0)
        text_printf(text, " through degree %ld", degree);
}

static void print_listed(Text *text, const Analysis *analysis)
{
    slong count = 0;
    size_t longest = 0;
    for (slong i = 0; i < analysis->candidates->length; i++)
        if (is_listed(analysis_examination(analysis, i))) {
            count++;
            longest = FLINT_MAX(longest, analysis->candidates->items[i].where.length);
        }
    const bool all = analysis_knows_all_special(analysis);
    if (count == 0)
        text_append(text, all ? "none" : "none found");
    else if (count > NAMED_VALUES || longest > LONGEST_NAME)
        text_printf(text, "%ld, listed below", count);
    for (slong i = 0, named = 0; count <= NAMED_VALUES && longest <= LONGEST_NAME && named < count;
         i++)
        if (is_listed(analysis_examination(analysis, i))) {
            text_append(text, named++ > 0 ? "; " : "");
            print_where(text, analysis, i);
        }
    text_append(text, !all ? "; there may be others" : count > 0 ? "; no others" : "");
    print_degree(text, analysis);
}

void document_special_answer(Document *document, const Analysis *analysis)
{
    if (!analysis_is_generic(analysis))
        return;
    Text *text = document_fact(document,
                               analysis_has_conditions(analysis)              ? "Conditions"
                               : analysis->presentation->every_characteristic ? "Special primes"
                                                                              : "Special values",
                               "%s", "");
    if (!analysis->candidates) {
        text_append(text, "unknown: a limit was reached first");
    } else if (analysis_has_conditions(analysis)) {
        const slong count = analysis->candidates->length;
        text_printf(text, "this %s holds", analysis->candidates->whole ? "answer" : "basis");
        print_degree(text, analysis);
        text_append(text, count == 0 ? " for all values of the parameters"
                                     : " wherever no polynomial listed below vanishes");
    } else if (analysis->request.basis_only) {
        text_append(text, "not examined, as " CODE("--stop-after") " was given");
    } else {
        print_listed(text, analysis);
    }
}

static void print_counts(Text *text, const Hilbert *hilbert)
{
    for (slong n = 0; n < FLINT_MIN(hilbert->terms, SHOWN_TERMS); n++) {
        text_append_fmpz(text, hilbert->dimensions + n);
        text_append(text, ", ");
    }
    text_append(text, hilbert->exact_terms > 0 ? "…" : "… (upper bounds)");
}

static void add_answer_cells(Block *table, const Analysis *analysis)
{
    Text *dimension = block_cell(table, "%s", "");
    if (analysis_dimension(analysis))
        text_append_fmpz(dimension, analysis_dimension(analysis));
    else
        text_append(dimension, hilbert_is_infinite(analysis->hilbert) ? "infinite" : "unknown");
    Text *radical = block_cell(table, "%s", "");
    if (analysis->structure)
        text_printf(radical, "%ld", structure_closure_radical(analysis->structure));
    Text *rest = block_cell(table, "%s", "");
    if (analysis->decomposition) {
        decomposition_print(prose_mark(rest, MARK_ALGEBRA), analysis->decomposition);
        prose_mark(rest, MARK_END);
    } else if (analysis_dimension(analysis)) {
        text_append(rest, "unknown");
    } else if (analysis->hilbert->series_status == SERIES_PROVED) {
        series_print(prose_mark(rest, MARK_MATH), &analysis->hilbert->series);
        prose_mark(rest, MARK_END);
    } else {
        print_counts(rest, analysis->hilbert);
    }
}

static void add_table(Document *document, const Analysis *analysis)
{
    static const char *const HEADINGS[] = {"Where", "Dimension", "Radical",
                                           "Modulo the radical, or by degree"};
    Block *table = document_table(document, COUNT_OF(HEADINGS));
    table->undivided = true;
    for (slong i = 0; i < COUNT_OF(HEADINGS); i++)
        block_cell(table, "%s", HEADINGS[i]);
    block_cell(table, "generic");
    add_answer_cells(table, analysis);
    for (slong i = 0; i < analysis->candidates->length; i++) {
        const Examination examination = analysis_examination(analysis, i);
        if (!is_listed(examination))
            continue;
        print_where(block_cell(table, "%s", ""), analysis, i);
        if (examination.analysis)
            add_answer_cells(table, examination.analysis);
        for (slong j = 1; !examination.analysis && j < table->columns; j++)
            block_cell(table, "%s", j == 1 ? "undefined" : "");
    }
}

static void add_unexamined(Document *document, const Analysis *analysis, Obstacle obstacle,
                           const char *why)
{
    Block *list = NULL;
    for (slong i = 0; i < analysis->candidates->length; i++) {
        const Examination examination = analysis_examination(analysis, i);
        if (examination.kind != VALUE_UNEXAMINED || examination.obstacle != obstacle)
            continue;
        if (!list) {
            document_paragraph(document, "These may be special too. %s:", why);
            list = document_add(document, BLOCK_LIST);
        }
        print_where(block_cell(list, "%s", ""), analysis, i);
    }
}

static void add_scope(Document *document, const Analysis *analysis)
{
    const slong degree = analysis_special_degree(analysis);
    if (!analysis->candidates->whole) {
        document_paragraph(document,
                           "The generic radical was not computed, so this covers only the basis "
                           "and the dimension. The structure may change elsewhere too.");
        return;
    }
    Text *text = document_paragraph(
        document, "%s",
        analysis_has_conditions(analysis) ? "Wherever none vanishes (and perhaps where one does), "
        : analysis->presentation->every_characteristic ? "In every other characteristic, "
                                                       : "At every other value, ");
    if (degree >= 0)
        text_printf(text, "the %s through degree %ld are the generic ones.",
                    analysis->hilbert->homogeneous
                        ? "dimensions"
                        : "counts of normal words, which are only bounds,",
                    degree);
    else if (analysis_dimension(analysis))
        text_append(text, "the algebra, its radical and its simple modules have the generic "
                          "dimensions over the algebraic closure.");
    else
        text_append(text, "the Hilbert series is the generic one.");
    if (analysis->module)
        text_append(text, " The module may change elsewhere too.");
}

static void add_values(Document *document, const Analysis *analysis)
{
    bool any = false;
    for (slong i = 0; i < analysis->candidates->length; i++)
        any |= is_listed(analysis_examination(analysis, i));
    if (any)
        add_table(document, analysis);
    for (slong i = 0; i < analysis->candidates->length; i++) {
        const Analysis *special = analysis_examination(analysis, i).analysis;
        if (!special || !analysis_is_partial(special))
            continue;
        Text *text = document_paragraph(document, "The answer at ");
        print_where(text, analysis, i);
        text_append(text, " differs, but is only partly known. ");
        prose_limit(text, special);
    }
    add_unexamined(document, analysis, OBSTACLE_NOT_ASKED, "They were not examined");
    add_unexamined(document, analysis, OBSTACLE_LIMIT, "A limit left them unexamined");
    add_unexamined(document, analysis, OBSTACLE_UNDECIDED,
                   "What could be computed there does not decide it");
    add_unexamined(document, analysis, OBSTACLE_TOO_LARGE, "Their fields are too large");
    add_unexamined(document, analysis, OBSTACLE_UNFACTORED, "The numbers could not be factored");
}

void document_special(Document *document, const Analysis *analysis)
{
    const Candidates *candidates = analysis->candidates;
    if (!candidates || (candidates->length == 0 && analysis_has_conditions(analysis)))
        return;
    if (analysis_has_conditions(analysis)) {
        document_heading(document, "Conditions");
        Block *list = document_add(document, BLOCK_LIST);
        for (slong i = 0; i < candidates->length; i++)
            block_cell(list, MATH("%s"), text_string(&candidates->items[i].where));
    } else {
        document_heading(document, "Special %s",
                         analysis->presentation->every_characteristic ? "primes" : "values");
        add_values(document, analysis);
    }
    add_scope(document, analysis);
}

/* Each report keeps its sections, and its title becomes one more. */
void document_special_reports(Document *document, const Analysis *analysis, Format format)
{
    if (!analysis->special || (!analysis->request.show && analysis->to_reduce.length == 0))
        return;
    for (slong i = 0; i < analysis->special->length; i++) {
        const Analysis *special = analysis->special->items[i].analysis;
        if (!special)
            continue;
        const slong first = document->length;
        document_answer(document, special);
        document->blocks[first].kind = BLOCK_HEADING;
        text_truncate(&document->blocks[first].text, 0);
        text_append(&document->blocks[first].text, "At ");
        print_where(&document->blocks[first].text, analysis, i);
        const slong rest = document->length;
        document_components(document, special);
        document_module(document, special);
        document_listings(document, special);
        document_structure(document, special, format);
        for (slong k = rest; k < document->length; k++)
            if (document->blocks[k].kind == BLOCK_HEADING) {
                text_append(&document->blocks[k].text, ", at ");
                print_where(&document->blocks[k].text, analysis, i);
            }
    }
}
