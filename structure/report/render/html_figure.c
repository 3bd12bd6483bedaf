/* The figures of a page, in SVG. Their colours come from the style sheet. */
#include "structure/report/render/html_parts.h"

#include <math.h>

enum { MOST_SQUARES = 64, MOST_VERTICES = 24 };

/* Lengths are in pixels. */
static const double LARGEST_SIDE = 200, LARGEST_UNIT = 36, FINEST_RULING = 4;
static const double VERTEX_RADIUS = 15, LOOP_REACH = 72, QUIVER_MARGIN = 80;
static const double PLOT_WIDTH = 480, PLOT_HEIGHT = 260, PLOT_LEFT = 50, PLOT_BOTTOM = 42,
                    PLOT_MARGIN = 12;

typedef struct {
    double x, y;
} Vector;

/* A square, ruled into the entries of a matrix of that degree; the radical has degree 0. */
static void draw_square(Text *html, const FigurePart *part, double unit)
{
    const double side = unit * sqrt((double)part->dimension);
    text_printf(html,
                "<div><svg width=\"%.2f\" height=\"%.2f\" aria-hidden=\"true\">"
                "<rect%s width=\"%.2f\" height=\"%.2f\"/>",
                side, side, part->degree == 0 ? " class=\"radical\"" : "", side, side);
    if (part->degree > 1 && side / part->degree >= FINEST_RULING) {
        text_append(html, "<path d=\"");
        for (slong i = 1; i < part->degree; i++)
            text_printf(html, "M%.1f 0V%.1fM0 %.1fH%.1f", side * i / part->degree, side,
                        side * i / part->degree, side);
        text_append(html, "\"/>");
    }
    html_prose(html, "</svg><span>", &part->name, "</span>");
    text_printf(html, "<small>%ld</small></div>\n", part->dimension);
}

static void draw_squares(Text *html, const Figure *figure)
{
    const slong shown = FLINT_MIN(figure->part_count, MOST_SQUARES);
    FigurePart radical = {.dimension = figure->radical_dimension};
    slong largest = FLINT_MAX(radical.dimension, 1);
    for (slong i = 0; i < shown; i++)
        largest = FLINT_MAX(largest, figure->parts[i].dimension);
    const double unit = fmin(LARGEST_UNIT, LARGEST_SIDE / sqrt((double)largest));

    text_append(html, "<div class=\"blocks\">\n");
    for (slong i = 0; i < shown; i++)
        draw_square(html, figure->parts + i, unit);
    text_append(&radical.name, "radical");
    if (radical.dimension > 0)
        draw_square(html, &radical, unit);
    text_clear(&radical.name);
    text_append(html, "</div>\n");
    if (shown < figure->part_count)
        text_printf(html,
                    "<p class=\"note\">Cut short: these are the first %ld of %ld components.</p>\n",
                    shown, figure->part_count);
}

static Vector step(Vector from, double angle, double length)
{
    return (Vector){from.x + length * cos(angle), from.y + length * sin(angle)};
}

static double bearing(Vector from, Vector to)
{
    return atan2(to.y - from.y, to.x - from.x);
}

/* A Bézier curve between the rims of two vertices, pulled towards two handles. */
static void draw_arrow(Text *html, Vector from, Vector first, Vector second, Vector to, slong count)
{
    const double back = bearing(to, second);
    const Vector start = step(from, bearing(from, first), VERTEX_RADIUS + 2);
    const Vector tip = step(to, back, VERTEX_RADIUS + 2);
    const Vector left = step(tip, back + 0.38, 10), right = step(tip, back - 0.38, 10);
    const Vector end = step(tip, back, 6);
    text_printf(html, "<path d=\"M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f\"/>", start.x, start.y,
                first.x, first.y, second.x, second.y, end.x, end.y);
    text_printf(html, "<polygon points=\"%.1f,%.1f %.1f,%.1f %.1f,%.1f\"/>\n", tip.x, tip.y, left.x,
                left.y, right.x, right.y);
    if (count > 1)
        text_printf(html, "<text class=\"count\" x=\"%.1f\" y=\"%.1f\">%ld</text>\n",
                    (start.x + 3 * first.x + 3 * second.x + end.x) / 8,
                    (start.y + 3 * first.y + 3 * second.y + end.y) / 8, count);
}

/* Loops point away from the centre. Other arrows bend to their left, so opposite ones part. */
static void draw_arrows(Text *html, const Vector *vertices, slong i, slong j, slong count)
{
    const Vector from = vertices[i], to = vertices[j];
    const double angle = bearing(i == j ? (Vector){0, 0} : from, to);
    const double reach = i == j ? LOOP_REACH : hypot(to.x - from.x, to.y - from.y) / 2.6;
    const double back = i == j ? angle + 0.55 : angle + M_PI + 0.35;
    draw_arrow(html, from, step(from, angle - (i == j ? 0.55 : 0.35), reach), step(to, back, reach),
               to, count);
}

static void draw_quiver(Text *html, const Figure *figure)
{
    const slong count = figure->part_count;
    if (count > MOST_VERTICES) {
        text_printf(html, "<p class=\"note\">With %ld vertices it is not drawn.</p>\n", count);
        return;
    }
    Vector vertices[MOST_VERTICES];
    const double radius = count == 1 ? 1 : fmax(80, 12.0 * count), half = radius + QUIVER_MARGIN;
    const double height = count <= 2 ? QUIVER_MARGIN / 2 : half;
    for (slong i = 0; i < count; i++)
        vertices[i] = step((Vector){0, 0}, M_PI + 2 * M_PI * i / count, radius);
    text_printf(html,
                "<svg class=\"quiver\" role=\"img\" aria-label=\"The quiver\" "
                "style=\"max-width:%.0fpx\" viewBox=\"%.0f %.0f %.0f %.0f\">\n",
                2 * half, -half, -height, 2 * half, 2 * height);
    for (slong i = 0; i < count; i++) {
        for (slong j = 0; j < count; j++)
            if (figure->arrows[i * count + j] > 0)
                draw_arrows(html, vertices, i, j, figure->arrows[i * count + j]);
        text_printf(html, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.0f\"/>", vertices[i].x,
                    vertices[i].y, VERTEX_RADIUS);
        text_printf(html, "<text x=\"%.1f\" y=\"%.1f\">%ld</text>\n", vertices[i].x, vertices[i].y,
                    i + 1);
    }
    text_append(html, "</svg>\n");
}

/* On a logarithmic axis `top` and `tick` are exponents of 10, and 0 is drawn below 1. */
typedef struct {
    double left, right, top, tick;
    bool logarithmic;
} Axes;

/* The least of 1, 2, 5, 10, 20, … that cuts the range into at most `parts`. */
static double round_step(double range, double parts)
{
    static const double RATIOS[] = {2, 2.5, 2};
    double tick = 1;
    for (int i = 0; tick * parts < range; i++)
        tick *= RATIOS[i % 3];
    return tick;
}

static Axes axes_of(const Figure *figure)
{
    Axes axes = {.left = INFINITY, .right = -INFINITY, .top = 1};
    for (slong i = 0; i < figure->points.length + figure->curve.length; i++) {
        const slong beyond = i - figure->points.length;
        const PlotPoint *point =
            beyond < 0 ? figure->points.items + i : figure->curve.items + beyond;
        axes.left = fmin(axes.left, (double)point->x);
        axes.right = fmax(axes.right, (double)point->x);
        axes.top = fmax(axes.top, point->y);
    }
    axes.right = fmax(axes.right, axes.left + 1);
    axes.logarithmic = axes.top > 2000;
    axes.top = axes.logarithmic ? log10(axes.top) : axes.top;
    axes.tick = round_step(axes.top, 6);
    axes.top = axes.tick * ceil(axes.top / axes.tick);
    return axes;
}

static Vector place(const Axes *axes, double x, double height)
{
    const double width = PLOT_WIDTH - PLOT_LEFT - 2 * PLOT_MARGIN, base = PLOT_HEIGHT - PLOT_BOTTOM;
    return (Vector){PLOT_LEFT + PLOT_MARGIN + width * (x - axes->left) / (axes->right - axes->left),
                    base - (base - PLOT_MARGIN) * height / axes->top};
}

static Vector place_point(const Axes *axes, const PlotPoint *point)
{
    const double logarithm = point->y > 0 ? log10(point->y) : -axes->top / 40;
    return place(axes, (double)point->x, axes->logarithmic ? logarithm : point->y);
}

static void draw_axes(Text *html, const Axes *axes, const Text *name)
{
    for (int i = 0; i * axes->tick <= axes->top; i++) {
        const double y = place(axes, axes->left, i * axes->tick).y;
        text_printf(html, "<path class=\"rule\" d=\"M%.0f %.1fH%.0f\"/>", PLOT_LEFT, y, PLOT_WIDTH);
        text_printf(html, "<text class=\"left\" x=\"%.0f\" y=\"%.1f\">%s%.0f%s</text>\n",
                    PLOT_LEFT - 6, y + 4,
                    axes->logarithmic ? "10<tspan dy=\"-6\" font-size=\"10\">" : "", i * axes->tick,
                    axes->logarithmic ? "</tspan>" : "");
    }
    const bool long_labels = fmax(fabs(axes->left), fabs(axes->right)) >= 1000;
    const double tick = round_step(axes->right - axes->left, long_labels ? 3 : 12);
    const double first = tick * ceil(axes->left / tick);
    for (int i = 0; i <= 12 && first + i * tick <= axes->right; i++)
        text_printf(html, "<text x=\"%.1f\" y=\"%.0f\">%.0f</text>",
                    place(axes, first + i * tick, 0).x, PLOT_HEIGHT - PLOT_BOTTOM + 20,
                    first + i * tick);
    text_printf(html, "<text x=\"%.0f\" y=\"%.0f\">", (PLOT_WIDTH + PLOT_LEFT) / 2,
                PLOT_HEIGHT - 3);
    html_plain(html, "", name, "</text>\n");
}

static void draw_plot(Text *html, const Figure *figure)
{
    const Axes axes = axes_of(figure);
    text_printf(html,
                "<svg class=\"plot\" role=\"img\" aria-label=\"The dimensions\" "
                "viewBox=\"0 0 %.0f %.0f\">\n",
                PLOT_WIDTH, PLOT_HEIGHT);
    draw_axes(html, &axes, &figure->axis);
    text_printf(html, "<polyline%s points=\"", figure->curve_is_guess ? " class=\"guess\"" : "");
    for (slong i = 0; i < figure->curve.length; i++) {
        const Vector at = place_point(&axes, figure->curve.items + i);
        text_printf(html, "%.1f,%.1f ", at.x, at.y);
    }
    text_append(html, "\"/>\n");
    for (slong i = 0; i < figure->points.length; i++) {
        const PlotPoint *point = figure->points.items + i;
        const Vector at = place_point(&axes, point);
        text_printf(
            html,
            "<circle%s cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\"><title>%ld: %.15g</title></circle>\n",
            point->exact ? "" : " class=\"bound\"", at.x, at.y, point->x, point->y);
    }
    text_append(html, "</svg>\n");
}

void html_figure(Text *html, const Figure *figure)
{
    if (figure->part_count == 0 && figure->points.length == 0)
        return;
    text_append(html, "<figure>\n");
    if (figure->kind == FIGURE_WEDDERBURN)
        draw_squares(html, figure);
    else if (figure->kind == FIGURE_QUIVER)
        draw_quiver(html, figure);
    else
        draw_plot(html, figure);
    html_prose(html, "<figcaption>", &figure->caption, "</figcaption>\n</figure>\n");
}
