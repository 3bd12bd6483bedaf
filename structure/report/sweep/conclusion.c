/* The report on a sweep: the question, and what its cases say of it. */
#include "structure/report/sweep/sections.h"

#include <string.h>

static void add_title(Document *document, const Survey *survey)
{
    const Plan *plan = survey->plan;
    const Case first = plan_case(plan, 0);
    const char *file = question_get(plan->question, "file");
    const slong operations = plan->axes[AXIS_OPERATION].length;
    Text *title = document_title(document, "Sweep of ");
    if (operations > 1)
        text_printf(title, "%ld operations on ", operations);
    else if (operations == 1)
        text_printf(title, "%s on ", first.choices[AXIS_OPERATION]);
    if (plan->axes[AXIS_SYSTEM].length > 1)
        text_printf(title, "%ld systems", plan->axes[AXIS_SYSTEM].length);
    else if (first.choices[AXIS_SYSTEM])
        print_choice(title, &first, AXIS_SYSTEM, NULL);
    else
        text_printf(title, CODE("%s"), file ? file : "");
    if (plan->axes[AXIS_FIELD].length == 1) {
        text_append(title, " over ");
        print_choice(title, &first, AXIS_FIELD, NULL);
    }
}

static void add_question(Document *document, const Survey *survey)
{
    static const char *const LABELS[EXPECT_KINDS] = {"Expected", "Expected dimension",
                                                     "Expected series"};
    const Plan *plan = survey->plan;
    const json_t *question = plan->question;
    Text *cases = document_fact(document, "Cases", "%ld",
                                plan->case_count - survey->counts[STANDING_ELSEWHERE]);
    if (survey->shard.count > 1)
        text_printf(cases, " of %ld (shard %ld/%ld)", plan->case_count, survey->shard.index,
                    survey->shard.count);
    if (question_get(question, "for"))
        text_printf(cases, ", for " CODE("%s"), question_get(question, "for"));
    if (plan->skipped_points > 0)
        text_printf(cases, ", leaving out %ld value%s with no prime field", plan->skipped_points,
                    plural(plan->skipped_points));
    for (ExpectKind kind = 0; kind < EXPECT_KINDS; kind++) {
        const char *expected = question_get(question, question_expect_key(kind));
        const bool algebra = kind == EXPECT_DECOMPOSITION;
        if (expected) /* LaTeX's commands in it are shown as they were typed */
            document_fact(
                document, LABELS[kind], "%c%s%c%s",
                strchr(expected, '\\') ? MARK_CODE
                : algebra              ? MARK_ALGEBRA
                                       : MARK_MATH,
                expected, MARK_END,
                algebra && question_get(question, "modulo-radical") ? ", modulo the radical" : "");
    }
    if (question_get(question, "over"))
        document_fact(document, "Scalars", "extended as by " CODE("--over %s"),
                      question_get(question, "over"));
    if (question_get(question, "max-degree"))
        document_fact(document, "Degree bound", "%s", question_get(question, "max-degree"));
    if (survey->unchecked_count > 0)
        document_fact(
            document, "Not proved",
            "With " CODE("--probable") " a Gröbner basis need not be checked exactly. What is said "
                                       "of an unchecked case is probable, not proved.");
}

static void print_tally(Text *text, const Survey *survey)
{
    static const char *const OTHERS[] = {[STANDING_MISSING] = "missing",
                                         [STANDING_REFUSED] = "refused",
                                         [STANDING_UNDECIDED] = "undecided"};
    const slong *counts = survey->counts;
    const slong total = survey->plan->case_count - counts[STANDING_ELSEWHERE];
    const slong good = counts[STANDING_HOLDS] + counts[STANDING_DONE];
    const char *start =
        question_expects(survey->plan->question) ? "The expectation holds in" : "Finished";
    if (good == total && total > 2)
        text_printf(text, "%s all %ld cases", start, total);
    else
        text_printf(text, "%s %ld of %ld case%s", start, good, total, plural(total));
    if (counts[STANDING_FAILS] > 0)
        text_printf(text, ", and fails in %ld", counts[STANDING_FAILS]);
    for (Standing standing = STANDING_UNDECIDED; standing >= STANDING_MISSING; standing--)
        if (counts[standing] > 0)
            text_printf(text, "; %ld %s %s", counts[standing], counts[standing] == 1 ? "is" : "are",
                        OTHERS[standing]);
    text_append(text, ".");
    if (survey->unchecked_count > 0)
        text_printf(text, " This rests on %ld unchecked case%s, and is not proved.",
                    survey->unchecked_count, plural(survey->unchecked_count));
}

static void add_cases(Document *document, const Survey *survey, Standing standing, const char *lead)
{
    if (survey->counts[standing] == 0)
        return;
    document_paragraph(document, "%s", lead);
    Block *list = document_add(document, BLOCK_LIST);
    for (slong i = 0; i < survey->plan->case_count; i++)
        if (survey->entries[i].standing == standing) {
            Text *line = block_cell(list, "%s", "");
            survey_print_case(line, survey, i);
            text_append(line, standing == STANDING_MISSING ? "" : ": ");
            entry_print_reason(line, survey->entries + i);
        }
}

void document_gaps(Document *document, const Survey *survey)
{
    add_cases(document, survey, STANDING_MISSING, "Missing, as they were not run to the end:");
    if (survey->repeated_count == 0)
        return;
    document_paragraph(document, "Duplicates, found more than once and counted once:");
    Block *list = document_add(document, BLOCK_LIST);
    for (slong i = 0; i < survey->plan->case_count; i++)
        if (survey->entries[i].repeated)
            survey_print_case(block_cell(list, "%s", ""), survey, i);
}

static void add_conclusion(Document *document, const Survey *survey)
{
    document_heading(document, "Conclusion");
    print_tally(document_paragraph(document, "%s", ""), survey);
    add_cases(document, survey, STANDING_FAILS, "Exceptions:");
    add_cases(document, survey, STANDING_UNDECIDED, "Undecided:");
    add_cases(document, survey, STANDING_REFUSED, "Refused as bad input:");
    document_gaps(document, survey);
}

static void add_reductions(Document *document, const Survey *survey)
{
    Block *list = NULL;
    for (slong i = 0; i < survey->plan->case_count; i++) {
        const json_t *reductions = json_object_get(survey->entries[i].report, "reductions");
        for (size_t j = 0; j < json_array_size(reductions); j++) {
            if (!list) {
                document_heading(document, "Normal forms");
                list = document_add(document, BLOCK_LIST);
            }
            Text *line = block_cell(list, "%s", "");
            survey_print_case(line, survey, i);
            text_append(line, ": ");
            reduction_print(line, json_array_get(reductions, j));
        }
    }
}

/* A page is read from its top, and a terminal shows the end of what is printed. */
void document_sweep(Document *document, const Survey *survey, Format format)
{
    add_title(document, survey);
    for (slong i = 0; i < survey->warnings.length; i++)
        document_warning(document, survey->warnings.items[i]);
    add_question(document, survey);
    if (format == FORMAT_HTML) {
        add_conclusion(document, survey);
        document_grid(document, survey, true);
        document_formulas(document, survey);
        document_case_table(document, survey);
        document_special_cases(document, survey);
        add_reductions(document, survey);
        document_infinite_lists(document, survey);
        document_sample_input(document, survey);
    } else {
        document_sample_input(document, survey);
        document_case_table(document, survey);
        document_grid(document, survey, false);
        document_special_cases(document, survey);
        add_reductions(document, survey);
        document_infinite_lists(document, survey);
        add_conclusion(document, survey);
        document_formulas(document, survey);
    }
}
