#include "structure/theorem/range.h"

#include "gb/base/memory.h"

void open_range_clear(OpenRange *range)
{
    for (slong i = 0; i < range->count; i++)
        flint_free(range->names[i]);
    ranges_clear(&range->set);
    *range = (OpenRange){0};
}

slong linear_value(const Linear *form, const slong *point)
{
    slong value = form->constant;
    for (slong i = 0; i < MAX_RANGE_VARIABLES; i++)
        value += form->coefficients[i] * point[i];
    return value;
}

bool linear_grows(const Linear *form, const Box *box)
{
    for (slong i = 0; i < MAX_RANGE_VARIABLES; i++)
        if (box->open[i] && form->coefficients[i] > 0)
            return true;
    return false;
}

bool linear_is_monotone(const Linear *form)
{
    for (slong i = 0; i < MAX_RANGE_VARIABLES; i++)
        if (form->coefficients[i] < 0)
            return false;
    return true;
}

void linear_print(Text *text, const Linear *form, const OpenRange *range)
{
    const size_t start = text->length;
    for (slong i = 0; i <= range->count; i++) {
        const bool constant = i == range->count, first = text->length == start;
        const slong coefficient = constant ? form->constant : form->coefficients[i];
        if (coefficient == 0 && !(constant && first))
            continue;
        text_append(text, coefficient < 0 ? (first ? "-" : " - ") : first ? "" : " + ");
        if (constant || FLINT_ABS(coefficient) != 1)
            text_printf(text, "%ld", FLINT_ABS(coefficient));
        text_append(text, constant ? "" : range->names[i]);
    }
}

Box range_hull(const OpenRange *range)
{
    Box box = {0};
    for (slong i = 0; i < range->count; i++) {
        box.corner[i] = linear_value(range->first + i, box.corner);
        box.open[i] = true;
    }
    return box;
}

/* Whether sign · (variable − bound) ≥ 0 somewhere in the box. */
static bool bound_may_hold(const Linear *bound, slong variable, slong sign, const Box *box)
{
    Linear slack = {.constant = -sign * bound->constant};
    for (slong i = 0; i < MAX_RANGE_VARIABLES; i++)
        slack.coefficients[i] = sign * ((i == variable) - bound->coefficients[i]);
    return linear_grows(&slack, box) || linear_value(&slack, box->corner) >= 0;
}

static bool step_may_hold(const OpenRange *range, slong variable, const Box *box)
{
    const Linear *first = range->first + variable;
    return box->open[variable] || linear_grows(first, box) ||
           (box->corner[variable] - linear_value(first, box->corner)) % range->step[variable] == 0;
}

bool range_may_meet(const OpenRange *range, const Box *box)
{
    for (slong i = 0; i < range->count; i++)
        if (!step_may_hold(range, i, box) || !bound_may_hold(range->first + i, i, 1, box) ||
            (range->has_last[i] && !bound_may_hold(range->last + i, i, -1, box)))
            return false;
    return true;
}

bool range_bounds_variable(slong *last, const OpenRange *range, const Box *box, slong variable)
{
    if (range->has_last[variable] && !linear_grows(range->last + variable, box)) {
        *last = linear_value(range->last + variable, box->corner);
        return true;
    }
    return false;
}

bool box_is_point(const Box *box)
{
    for (slong i = 0; i < MAX_RANGE_VARIABLES; i++)
        if (box->open[i])
            return false;
    return true;
}

/* The next point of the shell in lexicographic order, or the first of the next shell. */
static void advance(BoxWalk *walk, slong count)
{
    const slong *corner = walk->box.corner;
    slong *point = walk->point.corner, i = count - 1;
    for (; i >= 0 && (!walk->box.open[i] || point[i] == corner[i] + walk->shell); i--)
        point[i] = corner[i];
    if (i >= 0)
        point[i]++;
    else
        walk->shell++;
    slong last_open = 0;
    for (i = 0; i < count; i++) {
        if (point[i] == corner[i] + walk->shell)
            return;
        last_open = walk->box.open[i] ? i : last_open;
    }
    point[last_open] = corner[last_open] + walk->shell;
}

bool box_walk_next(BoxWalk *walk, const OpenRange *range, slong most_steps)
{
    if (!walk->started) {
        walk->started = true;
        memcpy(walk->point.corner, walk->box.corner, sizeof walk->box.corner);
        if (range_may_meet(range, &walk->point))
            return true;
    }
    while (walk->steps++ < most_steps) {
        advance(walk, range->count);
        if (range_may_meet(range, &walk->point))
            return true;
    }
    return false;
}

void range_print(Text *text, const OpenRange *range)
{
    for (slong i = 0; i < range->count; i++) {
        text_append(text, i > 0 ? ", " : "");
        if (range->has_last[i]) {
            linear_print(text, range->first + i, range);
            text_printf(text, " ≤ %s ≤ ", range->names[i]);
        } else {
            text_printf(text, "%s ≥ ", range->names[i]);
        }
        linear_print(text, range->has_last[i] ? range->last + i : range->first + i, range);
        if (range->step[i] > 1) {
            text_printf(text, ", %s ≡ ", range->names[i]);
            linear_print(text, range->first + i, range);
            text_printf(text, " mod %ld", range->step[i]);
        }
    }
}

void box_print(Text *text, const OpenRange *range, const Box *box)
{
    for (slong i = 0; i < range->count; i++)
        text_printf(text, "%s%s %s %ld", i > 0 ? ", " : "", range->names[i],
                    box->open[i] ? "≥" : "=", box->corner[i]);
}
