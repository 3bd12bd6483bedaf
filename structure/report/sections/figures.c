/* The figures of one analysis. */
#include "structure/report/document/figure.h"

#include "structure/report/sections/sections.h"

#include <flint/fmpz_vec.h>

enum { PLOTTED_TERMS = 48, PREDICTED_TERMS = 3 };

static Figure *figure_of_structure(FigureKind kind, const Structure *structure)
{
    if (!structure || structure->over_closure ||
        (kind == FIGURE_QUIVER && !(structure->known & PART_QUIVER)))
        return NULL;
    Figure *figure = figure_new(kind);
    figure->radical_dimension = structure->radical_dimension;
    figure->arrows = structure->arrows;
    for (slong i = 0; i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        Text *name = figure_add_part(figure, component->degree, component_dimension(component));
        prose_component(name, structure, i);
    }
    if (kind == FIGURE_QUIVER) {
        text_append(&figure->caption,
                    "The Gabriel quiver. A number on an arrow counts its copies.");
    } else {
        text_append(&figure->caption, "The simple components over ");
        prose_field(&figure->caption, &structure->field);
        text_append(&figure->caption, ", to scale: area is dimension.");
    }
    return figure;
}

static Figure *figure_of_dimensions(const Hilbert *hilbert)
{
    if (!hilbert)
        return NULL;
    Figure *figure = figure_new(FIGURE_DIMENSIONS);
    const slong terms = FLINT_MIN(hilbert->terms, PLOTTED_TERMS);
    for (slong n = 0; n < terms; n++)
        plot_add(&figure->points, n, hilbert->dimensions + n, n < hilbert->exact_terms);
    text_append(&figure->axis, "degree");
    text_append(&figure->caption, "The normal words of each degree.");
    if (hilbert->exact_terms < terms)
        text_append(&figure->caption, " Hollow dots are not proved to be dimensions.");

    figure->curve_is_guess = hilbert->series_status != SERIES_PROVED;
    const slong count = terms + (figure->curve_is_guess ? PREDICTED_TERMS : 0);
    fmpz *predicted = _fmpz_vec_init(count + 1);
    if (!hilbert_is_finite(hilbert) && hilbert_predict(predicted, count, hilbert)) {
        for (slong n = 0; n < count; n++)
            plot_add(&figure->curve, n, predicted + n, true);
        text_append(&figure->caption, figure->curve_is_guess ? " The dashed line is the guess."
                                                             : " The line is the series.");
    }
    _fmpz_vec_clear(predicted, count + 1);
    return figure;
}

Figure *figure_of_analysis(FigureKind kind, const Analysis *analysis)
{
    return kind == FIGURE_DIMENSIONS ? figure_of_dimensions(analysis->hilbert)
                                     : figure_of_structure(kind, analysis->structure);
}
