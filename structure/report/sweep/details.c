/* The sections on one case: what a cell of the grid opens to, and a sample of the input. */
#include "structure/report/sweep/sections.h"

#include "structure/report/document/figure.h"

enum { SHOWN_TERMS = 12, SYSTEM_RELATIONS_SHOWN = 6, RELATION_BYTES_SHOWN = 240 };

/* A stored report may call an unchecked series proved. */
static void add_series(Document *document, const json_t *series, bool unchecked)
{
    const char *formula = report_string(series, "text"), *status = report_string(series, "status");
    if (formula && status)
        document_fact(document, "Hilbert series", MATH("%s") " (%s)", formula,
                      unchecked && report_says(series, "status", "proved") ? "probable" : status);
}

static void add_plot(Document *document, const json_t *hilbert)
{
    const json_t *dimensions = json_object_get(hilbert, "dimensions");
    const bool exact = report_says(hilbert, "dimensions_status", "exact");
    Figure *plot = document_add_drawing(document, FIGURE_DIMENSIONS);
    fmpz_t term;
    fmpz_init(term);
    for (size_t n = 0; n < SHOWN_TERMS && integer_of_json(term, json_array_get(dimensions, n)); n++)
        plot_add(&plot->points, (slong)n, term, exact);
    fmpz_clear(term);
    text_append(&plot->axis, "degree");
    text_append(&plot->caption, "The normal words of each degree.");
}

static void add_components(Document *document, const Entry *entry)
{
    const json_t *components = json_object_get(entry->report, "components");
    Figure *figure = document_add_drawing(document, FIGURE_WEDDERBURN);
    figure->radical_dimension = entry_radical(entry);
    text_append(&figure->caption, "The simple components, to scale: area is dimension.");
    for (size_t i = 0; i < json_array_size(components); i++) {
        int degree = 0, center = 0;
        const char *name = NULL;
        if (json_unpack(json_array_get(components, i), "{s:i, s:i, s:s}", "degree", &degree,
                        "center_degree", &center, "name", &name) == 0 &&
            degree > 0 && center > 0 && (double)degree * degree * center < INT32_MAX)
            text_printf(figure_add_part(figure, degree, (slong)degree * degree * center),
                        ALGEBRA("%s"), name);
    }
}

void document_case(Document *document, const Survey *survey, slong index)
{
    const Entry *entry = survey->entries + index;
    const json_t *hilbert = json_object_get(entry->report, "hilbert");
    const json_t *groebner = json_object_get(entry->report, "groebner");
    const json_t *reductions = json_object_get(entry->report, "reductions");
    const char *decomposition = report_string(entry->report, "decomposition");
    const bool growing =
        json_is_object(hilbert) && !json_is_true(json_object_get(entry->report, "finite"));
    survey_print_case(document_title(document, "%s", ""), survey, index);
    if (entry->standing != STANDING_DONE) {
        Text *verdict = document_fact(document, "Verdict", "%s", standing_name(entry->standing));
        text_append(verdict, entry->report ? ": " : "");
        entry_print_reason(verdict, entry);
    }
    entry_print_dimension(document_fact(document, "Dimension", "%s", ""), entry);
    if (entry_radical(entry) >= 0)
        document_fact(document, "Radical", "%ld", entry_radical(entry));
    if (decomposition)
        document_fact(document, entry_radical(entry) > 0 ? "Modulo radical" : "Decomposition",
                      ALGEBRA("%s"), decomposition);
    if (growing) {
        entry_print_growth(document_fact(document, "By degree", "%s", ""), entry, SHOWN_TERMS);
        add_series(document, json_object_get(hilbert, "series"), entry_is_unchecked(entry));
    }
    for (size_t i = 0; i < json_array_size(reductions); i++)
        reduction_print(document_fact(document, "Reduction", "%s", ""),
                        json_array_get(reductions, i));
    document_infinite_facts(document, survey, index);
    if (json_is_object(groebner)) {
        const slong size = (slong)json_integer_value(json_object_get(groebner, "size"));
        document_fact(document, "Gröbner basis", "%ld element%s, %s", size, plural(size),
                      json_is_true(json_object_get(groebner, "complete")) ? "complete"
                                                                          : "not complete");
    }
    if (growing)
        add_plot(document, hilbert);
    else
        add_components(document, entry);
}

/* A long one is cut after a sign. */
static void add_equation(Block *list, const char *relation)
{
    const char *cut = strlen(relation) > RELATION_BYTES_SHOWN
                          ? strpbrk(relation + RELATION_BYTES_SHOWN, "+-")
                          : NULL;
    if (cut)
        block_cell(list, MATH("%.*s ... = 0"), (int)(cut + 1 - relation), relation);
    else
        block_cell(list, MATH("%s = 0"), relation);
}

void document_sample_input(Document *document, const Survey *survey)
{
    const bool file = question_get(survey->plan->question, "file");
    for (slong i = 0; i < survey->plan->case_count; i++) {
        const json_t *presentation = json_object_get(survey->entries[i].report, "presentation");
        const json_t *relations = json_object_get(presentation, "first_relations");
        const slong known = (slong)json_array_size(relations),
                    shown = file ? known : FLINT_MIN(known, SYSTEM_RELATIONS_SHOWN);
        if (shown == 0)
            continue;
        const bool all =
            json_integer_value(json_object_get(presentation, "relation_count")) == shown;
        document_heading(document, "The input, as it was understood");
        Text *lead = document_paragraph(document, "The %srelations for ", all ? "" : "first ");
        survey_print_case(lead, survey, i);
        text_append(lead, ":");
        Block *list = document_add(document, file ? BLOCK_LIST : BLOCK_SERIES);
        for (slong j = 0; j < shown; j++) {
            const char *relation = json_string_value(json_array_get(relations, j));
            add_equation(list, relation ? relation : "?");
        }
        return;
    }
}
