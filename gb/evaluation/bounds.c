#include "gb/evaluation/bounds.h"

#include <math.h>

#include "gb/base/memory.h"
#include "gb/evaluation/number.h"

void bounds_clear(Bounds *bounds)
{
    flint_free(bounds->forms);
}

static bool is_constant(const Bounds *bounds, const Node *node)
{
    return !(node_variables(node) & ~bounds->parser->bound);
}

static double constant_value(const Bounds *bounds, const Node *node)
{
    fmpq_t value;
    fmpq_init(value);
    evaluate_rational(value, bounds->parser, node, "this");
    const double result = fmpq_get_d(value);
    fmpq_clear(value);
    return result;
}

/* form += scale · node, if that is linear. */
static bool add_linear(LinearForm *form, const Bounds *bounds, const Node *node, double scale)
{
    node = node_ungrouped(node);
    if (node_is_call(node, FUNCTION_INFINITY) || node->kind == NODE_BRACKETS)
        return false;
    if (is_constant(bounds, node)) {
        form->constant += scale * constant_value(bounds, node);
        return true;
    }
    for (slong i = 0; node->kind == NODE_VARIABLE && i < bounds->count; i++)
        if (bounds->bindings[i] == node->value) {
            form->coefficients[i] += scale;
            return true;
        }
    const Node *varying = NULL;
    FOR_CHILDREN (child, node) {
        if (node->kind == NODE_SUM && child->joint <= JOINT_MINUS) {
            if (!add_linear(form, bounds, child, child->joint == JOINT_MINUS ? -scale : scale))
                return false;
        } else if (node->kind == NODE_PRODUCT && is_constant(bounds, child)) {
            const double factor = constant_value(bounds, child);
            scale *= child->joint == JOINT_DIVIDE ? 1 / factor : factor;
        } else if (node->kind != NODE_PRODUCT || varying || child->joint == JOINT_DIVIDE) {
            return false;
        } else {
            varying = child;
        }
    }
    return varying ? add_linear(form, bounds, varying, scale) : node->kind == NODE_SUM;
}

/* greater - sign · lesser + constant >= 0. Either node may be NULL. */
static bool add_inequality(Bounds *bounds, const Node *greater, const Node *lesser, double sign,
                           double constant)
{
    LinearForm form = {.constant = constant};
    if ((greater && !add_linear(&form, bounds, greater, 1)) ||
        (lesser && !add_linear(&form, bounds, lesser, -sign)))
        return false;
    RESERVE(LinearForm, bounds->forms, bounds->capacity, bounds->length + 1);
    bounds->forms[bounds->length++] = form;
    return true;
}

static void add_at_most(Bounds *bounds, const Node *lesser, const Node *greater)
{
    const bool absolute = node_is_call(lesser, FUNCTION_ABSOLUTE) && !lesser->first->next;
    add_inequality(bounds, greater, absolute ? lesser->first : lesser, 1, 0);
    if (absolute)
        add_inequality(bounds, greater, lesser->first, -1, 0);
}

void bounds_add_condition(Bounds *bounds, const Node *condition)
{
    if (condition->kind != NODE_CONDITION || condition->value == COMPARE_UNEQUAL)
        return;
    const Node *left = condition->first, *right = left->next;
    if (right->next || right->kind == NODE_SET)
        return;
    if (condition->value <= COMPARE_AT_MOST)
        add_at_most(bounds, left, right);
    if (condition->value == COMPARE_EQUAL || condition->value >= COMPARE_GREATER)
        add_at_most(bounds, right, left);
}

bool bounds_add_interval(Bounds *bounds, const Node *node, double least, double greatest)
{
    return add_inequality(bounds, node, NULL, 1, -least) &&
           add_inequality(bounds, NULL, node, 1, greatest);
}

/* Narrows the box by one inequality, and returns whether it changed. */
static bool narrow(double (*box)[2], const LinearForm *form, slong level, slong count)
{
    const double slack = 1e-6; /* for rounding */
    bool changed = false;
    for (slong i = level; i < count; i++) {
        const double coefficient = form->coefficients[i];
        double rest = form->constant;
        for (slong j = 0; coefficient != 0 && j < count; j++)
            if (j != i && form->coefficients[j] != 0)
                rest += form->coefficients[j] * box[j][form->coefficients[j] > 0];
        if (coefficient == 0 || !isfinite(rest))
            continue;
        const bool upper = coefficient < 0;
        const double bound =
            upper ? floor(-rest / coefficient + slack) : ceil(-rest / coefficient - slack);
        if (upper ? bound < box[i][1] : bound > box[i][0]) {
            box[i][upper] = bound;
            changed = true;
        }
    }
    return changed;
}

void bounds_find(double interval[2], const Bounds *bounds, slong level)
{
    double box[MAX_INDICES][2] = {{0}};
    for (slong i = 0; i < bounds->count; i++) {
        const fmpq *value = bounds->parser->bindings[bounds->bindings[i]].value;
        box[i][0] =
            i < level ? fmpz_get_d(fmpq_numref(value)) / fmpz_get_d(fmpq_denref(value)) : -INFINITY;
        box[i][1] = i < level ? box[i][0] : INFINITY;
    }
    bool changed = true, empty = false;
    for (slong round = level; changed && round < bounds->count; round++) {
        changed = false;
        for (slong i = 0; i < bounds->length; i++)
            changed |= narrow(box, bounds->forms + i, level, bounds->count);
    }
    for (slong i = level; i < bounds->count; i++)
        empty |= box[i][0] > box[i][1];
    interval[0] = empty ? 1 : box[level][0];
    interval[1] = empty ? 0 : box[level][1];
}
