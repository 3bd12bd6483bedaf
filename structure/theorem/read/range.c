/* The text of --for, if some variable has no last value. */
#include "gb/base/memory.h"
#include "gb/evaluation/instances.h"
#include "structure/theorem/read/polynomial.h"

static const Place FOR_OPTION = {"--for", 1, 1};

bool range_is_open(const char *set, const char *text)
{
    Ranges given;
    Error error;
    bool endless = false;
    if (ranges_read(&given, set, NULL, &error) == STATUS_OK) {
        Parser parser;
        parser_init_typed(&parser, text, FOR_OPTION, NULL, ranges_point(&given, 0), &error);
        const Node *clause = parse_ranges(&parser);
        Instances instances;
        instances_init(&instances, &parser, NULL, clause,
                       node_variables(clause) & ~parser.bound & ~binding_bit(SIGN_BINDING));
        instances.endless_terms = 1;
        for (slong count = 0;
             !instances.endless && count <= MAX_CASES && instances_next(&instances);)
            count++;
        endless = instances.endless;
        instances_clear(&instances);
        parser_finish(&parser);
    }
    ranges_clear(&given);
    return endless;
}

typedef struct {
    OpenRange *range;
    PolynomialReader numbers;
    bool has_first[MAX_RANGE_VARIABLES];
} RangeReader;

static void refuse(const RangeReader *reader, const Node *node, const char *what)
{
    PARSER_FAIL(reader->numbers.parser, node->start, "in a range with no end, %s", what);
}

static Linear linear_of(const RangeReader *reader, const Node *node)
{
    Linear form;
    if (!evaluate_linear(&form, &reader->numbers, node))
        refuse(reader, node, "a bound must be linear, with integers up to 1000000");
    return form;
}

static Linear difference(Linear a, const Linear *b)
{
    a.constant -= b->constant;
    for (slong i = 0; i < MAX_RANGE_VARIABLES; i++)
        a.coefficients[i] -= b->coefficients[i];
    return a;
}

/* Whether a ≥ b wherever the variables before this one are at least their first values. */
static bool is_at_least(const Linear *a, const Linear *b, slong variable, const RangeReader *reader)
{
    const Linear slack = difference(*a, b);
    const Box hull = range_hull(reader->range);
    for (slong i = 0; i < variable; i++)
        if (!reader->has_first[i] || !linear_is_monotone(reader->range->first + i))
            return false;
    return linear_is_monotone(&slack) && linear_value(&slack, hull.corner) >= 0;
}

/* The form is at least 0. That bounds the last variable which it has. Of two bounds on one side,
 * one must imply the other. */
static void add_bound(RangeReader *reader, const Node *node, Linear form)
{
    OpenRange *range = reader->range;
    slong i = range->count - 1;
    while (i > 0 && form.coefficients[i] == 0)
        i--;
    const slong sign = form.coefficients[i];
    form.coefficients[i] = 0;
    const Linear bound = sign > 0 ? difference((Linear){0}, &form) : form;
    Linear *old = (sign > 0 ? range->first : range->last) + i;
    bool *bounded = (sign > 0 ? reader->has_first : range->has_last) + i;
    const Linear *lower = sign > 0 ? old : &bound, *upper = sign > 0 ? &bound : old;
    if (FLINT_ABS(sign) != 1)
        refuse(reader, node, "a condition must bound one variable by those before it");
    else if (!*bounded || (range->step[i] == 1 && is_at_least(upper, lower, i, reader)))
        *old = bound;
    else if (!is_at_least(lower, upper, i, reader))
        refuse(reader, node, "a variable has one first value, and at most one last");
    *bounded = true;
}

static void add_at_most(RangeReader *reader, const Node *lesser, const Node *greater, slong gap)
{
    const Linear low = linear_of(reader, lesser);
    Linear slack = difference(linear_of(reader, greater), &low);
    slack.constant -= gap;
    add_bound(reader, lesser, slack);
}

/* v = a..b by s */
static void add_progression(RangeReader *reader, const Node *variable, const Node *set)
{
    const Node *values = set->first;
    if (values->next || values->kind != NODE_RANGE || variable->kind != NODE_VARIABLE) {
        refuse(reader, set, "a variable takes one value or one range, and no list");
        return;
    }
    const Node *last = values->first->next, *step = last->next;
    const slong i = variable->value - reader->numbers.parser->given_count;
    const Linear stride = step ? linear_of(reader, step) : (Linear){.constant = 1};
    const BindingSet later = ~(binding_bit(variable->value) - 1);
    if (i < 0 || (node_mentions(set) & later) || stride.constant < 1 ||
        memcmp(stride.coefficients, (Linear){0}.coefficients, sizeof stride.coefficients) != 0 ||
        (stride.constant > 1 && reader->has_first[i])) {
        refuse(reader, set, "a variable rises in constant steps from a value in earlier ones");
        return;
    }
    add_at_most(reader, values->first, variable, 0);
    if (!node_is_call(node_ungrouped(last), FUNCTION_INFINITY))
        add_at_most(reader, variable, last, 0);
    reader->range->step[i] = FLINT_MAX(reader->range->step[i], stride.constant);
}

static void add_condition(RangeReader *reader, const Node *condition)
{
    const Node *left = condition->first;
    const Comparison comparison = (Comparison)condition->value;
    if (condition->kind != NODE_CONDITION || comparison == COMPARE_UNEQUAL || left->next->next) {
        refuse(reader, condition, "a condition is a range or an inequality such as p <= q");
    } else if (left->next->kind == NODE_SET) {
        add_progression(reader, left, left->next);
    } else {
        if (comparison <= COMPARE_AT_MOST)
            add_at_most(reader, left, left->next, comparison == COMPARE_LESS);
        if (comparison == COMPARE_EQUAL || comparison >= COMPARE_GREATER)
            add_at_most(reader, left->next, left, comparison == COMPARE_GREATER);
    }
}

/* Each least value must stay small, so that the next can be computed from it. */
static void check_first_values(const RangeReader *reader, const Node *clause)
{
    const OpenRange *range = reader->range;
    slong least[MAX_RANGE_VARIABLES] = {0};
    for (slong i = 0; i < range->count && parser_ok(reader->numbers.parser); i++) {
        least[i] = linear_value(range->first + i, least);
        if (!reader->has_first[i] || !linear_is_monotone(range->first + i) ||
            FLINT_ABS(least[i]) > MAX_LINEAR)
            PARSER_FAIL(
                reader->numbers.parser, clause->start,
                "in a range with no end, %s needs a first value up to %d that does not fall "
                "as the variables before it rise",
                range->names[i], MAX_LINEAR);
    }
}

Status open_range_read(OpenRange *range, const char *set, const char *text, Error *error)
{
    *range = (OpenRange){0};
    if (ranges_read(&range->set, set, NULL, error) != STATUS_OK)
        return error->status;
    Parser parser;
    parser_init_typed(&parser, text, FOR_OPTION, NULL, ranges_point(&range->set, 0), error);
    parser.warnings = &range->set.warnings;
    const Node *clause = parse_ranges(&parser);
    if (parser.binding_count - parser.given_count > MAX_RANGE_VARIABLES)
        PARSER_FAIL(&parser, 0, "a range with no end has at most %d variables",
                    MAX_RANGE_VARIABLES);
    for (slong i = parser.given_count; i < parser.binding_count && parser_ok(&parser); i++) {
        range->step[range->count] = 1;
        range->names[range->count++] = copy_string(parser.bindings[i].name);
    }
    SizeRing ring;
    size_ring_init(&ring, range);
    const Box all = range_hull(range);
    RangeReader reader = {.range = range, .numbers = polynomial_reader(&parser, &ring, &all)};
    for (const Node *condition = clause->first; condition && parser_ok(&parser);
         condition = condition->next)
        add_condition(&reader, condition);
    check_first_values(&reader, clause);
    size_ring_clear(&ring);
    return parser_finish(&parser);
}
