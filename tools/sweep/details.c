/* What a cell of the grid opens to. */
#include "tools/sweep/sections.h"

#include "structure/hilbert/series.h"
#include "tools/report/figure.h"
#include "tools/sweep/summands.h"

enum { SHOWN_TERMS = 12 };

static bool polynomial_of_json(fmpz_poly_t polynomial, const json_t *coefficients)
{
    fmpz_t coefficient;
    fmpz_init(coefficient);
    bool valid = json_array_size(coefficients) > 0;
    for (size_t i = 0; valid && i < json_array_size(coefficients); i++) {
        valid = integer_of_json(coefficient, json_array_get(coefficients, i));
        fmpz_poly_set_coeff_fmpz(polynomial, (slong)i, coefficient);
    }
    fmpz_clear(coefficient);
    return valid && !fmpz_poly_is_zero(polynomial);
}

static void add_series(Document *document, const json_t *stored)
{
    const char *status = report_string(stored, "status");
    Series typed, series;
    series_init(&typed);
    series_init(&series);
    if (status && polynomial_of_json(typed.numerator, json_object_get(stored, "numerator")) &&
        polynomial_of_json(typed.denominator, json_object_get(stored, "denominator")) &&
        series_set_fraction(&series, typed.numerator, typed.denominator)) {
        Text *fact = document_fact(document, "Hilbert series", "%c", MARK_MATH);
        series_print(fact, &series);
        text_printf(fact, "%c (%s)", MARK_END, status);
    }
    series_clear(&typed);
    series_clear(&series);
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

/* The summands stand in the order of the components, unless the scalars were extended. */
static void add_blocks(Document *document, const Entry *entry, const char *decomposition)
{
    const json_t *components = json_object_get(entry->report, "components");
    Figure *blocks = document_add_drawing(document, FIGURE_WEDDERBURN);
    blocks->radical_dimension = entry_radical(entry);
    text_append(&blocks->caption, "The blocks, to scale: area is dimension.");
    SummandNames names = {0};
    summand_names_read(&names, decomposition);
    for (slong i = 0; i < names.length; i++)
        for (slong copy = 0; copy < names.items[i].count; copy++) {
            int degree = 0, center = 0;
            if (json_unpack(json_array_get(components, (size_t)blocks->part_count), "{s:i, s:i}",
                            "degree", &degree, "center_degree", &center) != 0 ||
                degree < 1 || center < 1 || (double)degree * degree * center > 1e15)
                break;
            text_printf(figure_add_part(blocks, degree, (slong)degree * degree * center),
                        ALGEBRA("%s"), text_string(&names.items[i].copy));
        }
    summand_names_clear(&names);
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
    else if (decomposition && !question_get(survey->plan->question, "over"))
        add_blocks(document, entry, decomposition);
}
