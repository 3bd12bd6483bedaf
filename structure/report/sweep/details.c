/* What a cell of the grid opens to. */
#include "structure/report/sweep/sections.h"

#include "structure/report/document/figure.h"

enum { SHOWN_TERMS = 12 };

static void add_series(Document *document, const json_t *series)
{
    const char *formula = report_string(series, "text"), *status = report_string(series, "status");
    if (formula && status)
        document_fact(document, "Hilbert series", MATH("%s") " (%s)", formula, status);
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

static void add_blocks(Document *document, const Entry *entry)
{
    const json_t *components = json_object_get(entry->report, "components");
    Figure *blocks = document_add_drawing(document, FIGURE_WEDDERBURN);
    blocks->radical_dimension = entry_radical(entry);
    text_append(&blocks->caption, "The blocks, to scale: area is dimension.");
    for (size_t i = 0; i < json_array_size(components); i++) {
        int degree = 0, center = 0;
        const char *name = NULL;
        if (json_unpack(json_array_get(components, i), "{s:i, s:i, s:s}", "degree", &degree,
                        "center_degree", &center, "name", &name) == 0 &&
            degree > 0 && center > 0 && (double)degree * degree * center < INT32_MAX)
            text_printf(figure_add_part(blocks, degree, (slong)degree * degree * center),
                        ALGEBRA("%s"), name);
    }
}

void document_case(Document *document, const Survey *survey, slong index)
{
    const Entry *entry = survey->entries + index;
    const json_t *hilbert = json_object_get(entry->report, "hilbert");
    const json_t *groebner = json_object_get(entry->report, "groebner");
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
        add_series(document, json_object_get(hilbert, "series"));
    }
    if (json_is_object(groebner)) {
        const slong size = (slong)json_integer_value(json_object_get(groebner, "size"));
        document_fact(document, "Gröbner basis", "%ld element%s, %s", size, plural(size),
                      json_is_true(json_object_get(groebner, "complete")) ? "complete"
                                                                          : "not complete");
    }
    if (growing)
        add_plot(document, hilbert);
    else
        add_blocks(document, entry);
}
