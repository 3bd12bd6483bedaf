/* What a picture shows, apart from how it is drawn. */
#pragma once

#include "structure/report/document/document.h"

/* A simple component, which is also a vertex of the quiver. */
typedef struct {
    Text name; /* prose */
    slong degree, dimension;
} FigurePart;

typedef struct {
    slong x;
    double y;   /* not negative */
    bool exact; /* or only a bound */
} PlotPoint;

typedef struct {
    PlotPoint *items;
    slong length, capacity;
} PlotPoints;

struct Figure {
    FigureKind kind;
    Text caption; /* prose */

    FigurePart *parts;
    slong part_count, part_capacity;
    slong radical_dimension;
    const slong *arrows; /* borrowed: entry i * part_count + j counts those from i to j */

    PlotPoints points, curve; /* each with ascending x */
    bool curve_is_guess;
    Text axis; /* the name of x, as plain text */
};

Figure *figure_new(FigureKind kind);
/* Appends a block with an empty figure, which the document owns. */
Figure *document_add_drawing(Document *document, FigureKind kind);
/* NULL if the analysis did not get that far. */
Figure *figure_of_analysis(FigureKind kind, const Analysis *analysis);
/* Allows NULL. */
void figure_free(Figure *figure);

/* Returns the name, to be appended to. */
Text *figure_add_part(Figure *figure, slong degree, slong dimension);
/* A value that is negative, or too large for a double, is left out. */
void plot_add(PlotPoints *points, slong x, const fmpz_t y, bool exact);
