#include "gb/evaluation/conditions.h"

#include "gb/evaluation/number.h"

bool evaluate_range(fmpq_t first, fmpq_t last, fmpq_t step, Parser *parser, const Node *range)
{
    const Node *end = range->first->next;
    const bool ends = !node_is_call(node_ungrouped(end), FUNCTION_INFINITY);
    evaluate_rational(first, parser, range->first, "a value");
    if (ends)
        evaluate_rational(last, parser, end, "a value");
    fmpq_one(step);
    if (end->next)
        evaluate_rational(step, parser, end->next, "a step");
    if (end->next && (fmpq_is_zero(step) || (fmpq_sgn(step) < 0 && range->shape != ',')))
        PARSER_FAIL(parser, end->next->start, "a step must be positive");
    return ends;
}

static bool is_multiple(const fmpq_t value, const fmpq_t of)
{
    fmpq_t quotient;
    fmpq_init(quotient);
    if (!fmpq_is_zero(of))
        fmpq_div(quotient, value, of);
    const bool multiple =
        fmpq_is_zero(of) ? fmpq_is_zero(value) : fmpz_is_one(fmpq_denref(quotient));
    fmpq_clear(quotient);
    return multiple;
}

static bool is_in(Parser *parser, const fmpq_t value, const Node *set, const fmpq_t modulus)
{
    fmpq_t first, last, step;
    fmpq_init(first);
    fmpq_init(last);
    fmpq_init(step);
    bool found = false;
    for (const Node *piece = set->kind == NODE_SET ? set->first : set; piece && !found;
         piece = set->kind == NODE_SET ? piece->next : NULL) {
        const bool range = piece->kind == NODE_RANGE;
        const bool ends = range && evaluate_range(first, last, step, parser, piece);
        if (!range)
            evaluate_rational(first, parser, piece, "this");
        fmpq_sub(first, value, first);
        found = !range ? is_multiple(first, modulus)
                       : is_multiple(first, step) && fmpq_sgn(first) * fmpq_sgn(step) >= 0 &&
                             !(ends && fmpq_cmp(value, last) * fmpq_sgn(step) > 0);
    }
    fmpq_clear(first);
    fmpq_clear(last);
    fmpq_clear(step);
    return found;
}

/* Tuples such as (i, j) are compared from the left. */
static int compare(Parser *parser, const Node *left, const Node *right)
{
    const slong length = left->kind == NODE_BRACKETS ? node_count_children(left) : 1;
    int order = 0;
    if (length > 1 && left->shape == '(' && right->shape == '(' &&
        node_count_children(right) == length) {
        for (left = left->first, right = right->first; left && order == 0; left = left->next) {
            order = compare(parser, left, right);
            right = right->next;
        }
        return order;
    }
    fmpq_t a, b;
    fmpq_init(a);
    fmpq_init(b);
    evaluate_rational(a, parser, left, "this");
    evaluate_rational(b, parser, right, "this");
    order = fmpq_cmp(a, b);
    fmpq_clear(a);
    fmpq_clear(b);
    return order;
}

static bool comparison_holds(Parser *parser, const Node *condition)
{
    const Node *left = condition->first, *right = left->next;
    const Comparison comparison = (Comparison)condition->value;
    if (right->kind != NODE_SET && !right->next) {
        const int order = compare(parser, left, right);
        return order == 0 ? comparison == COMPARE_EQUAL || comparison == COMPARE_AT_MOST ||
                                comparison == COMPARE_AT_LEAST
               : order < 0 ? comparison >= COMPARE_UNEQUAL && comparison <= COMPARE_AT_MOST
                           : comparison == COMPARE_UNEQUAL || comparison >= COMPARE_GREATER;
    }
    fmpq_t value, modulus;
    fmpq_init(value);
    fmpq_init(modulus);
    evaluate_rational(value, parser, left, "this");
    if (right->next)
        evaluate_rational(modulus, parser, right->next, "a modulus");
    const bool found = is_in(parser, value, right, modulus);
    fmpq_clear(value);
    fmpq_clear(modulus);
    return found == (comparison == COMPARE_EQUAL);
}

static bool holds_for_signs(Parser *parser, const Node *condition)
{
    int count = 0;
    parser->bound |= binding_bit(SIGN_BINDING);
    for (slong sign = 1; sign >= -1; sign -= 2) {
        fmpq_set_si(parser->bindings[SIGN_BINDING].value, sign, 1);
        count += comparison_holds(parser, condition);
    }
    parser->bound &= ~binding_bit(SIGN_BINDING);
    return count > (condition->value != COMPARE_EQUAL);
}

bool condition_holds(Parser *parser, const Node *condition)
{
    if (condition->kind == NODE_CONDITION)
        return (node_variables(condition) & ~parser->bound & binding_bit(SIGN_BINDING)
                    ? holds_for_signs
                    : comparison_holds)(parser, condition);
    if (condition->kind == NODE_NEGATION)
        return !condition_holds(parser, condition->first);
    const bool either = condition->kind == NODE_EITHER;
    FOR_CHILDREN (part, condition)
        if (condition_holds(parser, part) == either)
            return either;
    return !either;
}
