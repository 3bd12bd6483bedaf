#include "structure/report/document/figure.h"

#include "gb/base/memory.h"

enum { LARGEST_BITS = 1000 };

Figure *figure_new(FigureKind kind)
{
    Figure *figure = NEW(Figure);
    figure->kind = kind;
    return figure;
}

Figure *document_add_drawing(Document *document, FigureKind kind)
{
    Block *block = document_add(document, BLOCK_FIGURE);
    block->figure = kind;
    return block->drawing = figure_new(kind);
}

void figure_free(Figure *figure)
{
    if (!figure)
        return;
    for (slong i = 0; i < figure->part_count; i++)
        text_clear(&figure->parts[i].name);
    text_clear(&figure->caption);
    text_clear(&figure->axis);
    flint_free(figure->parts);
    flint_free(figure->points.items);
    flint_free(figure->curve.items);
    flint_free(figure);
}

Text *figure_add_part(Figure *figure, slong degree, slong dimension)
{
    RESERVE(FigurePart, figure->parts, figure->part_capacity, figure->part_count + 1);
    FigurePart *part = figure->parts + figure->part_count++;
    *part = (FigurePart){.degree = degree, .dimension = dimension};
    return &part->name;
}

void plot_add(PlotPoints *points, slong x, const fmpz_t y, bool exact)
{
    if (fmpz_sgn(y) < 0 || fmpz_bits(y) > LARGEST_BITS)
        return;
    RESERVE(PlotPoint, points->items, points->capacity, points->length + 1);
    points->items[points->length++] = (PlotPoint){x, fmpz_get_d(y), exact};
}
