#include "gb/evaluation/number.h"

#include "gb/base/ascii.h"
#include "gb/evaluation/constants.h"
#include "gb/evaluation/expand.h"
#include "gb/evaluation/instances.h"

static void evaluate(fmpq_t value, Parser *parser, const Node *node);

static bool sign_is_upper(Parser *parser, size_t at)
{
    if (!(parser->bound & binding_bit(SIGN_BINDING)))
        PARSER_FAIL(parser, at, "± makes two relations of one, and has no meaning here");
    return fmpq_sgn(parser->bindings[SIGN_BINDING].value) > 0;
}

bool term_is_negative(Parser *parser, const Node *term)
{
    if (term->joint == JOINT_CROSS)
        PARSER_FAIL(parser, term->start, "write * for this product");
    if (term->joint == JOINT_PLUS_MINUS || term->joint == JOINT_MINUS_PLUS)
        return sign_is_upper(parser, term->start) == (term->joint == JOINT_MINUS_PLUS);
    return term->joint == JOINT_MINUS;
}

const Node *chosen_node(Parser *parser, const Node *node)
{
    if (node->kind != NODE_CHOICE)
        return node;
    return sign_is_upper(parser, node->start) ? node->first : node->first->next;
}

void refuse_decimal_entry(Parser *parser, const Node *brackets)
{
    const char *comma = parser->lexer.text + brackets->first->end;
    if (!brackets->first->symbolic && *comma == ',' && is_digit(comma[1]))
        PARSER_FAIL(parser, brackets->first->end, "a number cannot have a comma: write a point");
}

static void scale(fmpq_t value, Parser *parser, const Node *factor, bool divides)
{
    fmpq_t number;
    fmpq_init(number);
    evaluate(number, parser, factor);
    if (divides)
        expand_invert(number, parser, factor->start);
    expand_scale(value, parser, factor->start, number);
    fmpq_clear(number);
}

void scale_by_factor(fmpq_t value, Parser *parser, const Node *factor)
{
    scale(value, parser, factor, factor->joint == JOINT_DIVIDE);
}

static void add(fmpq_t value, Parser *parser, const Node *term, bool negative)
{
    fmpq_t number;
    fmpq_init(number);
    evaluate(number, parser, term);
    if (negative)
        field_neg(number, number, &parser->ring.field);
    expand_add(value, parser, term->start, number);
    fmpq_clear(number);
}

static void evaluate_iterated(fmpq_t value, Parser *parser, const Node *node)
{
    const bool sum = node->value == FUNCTION_SUM;
    Instances instances;
    fmpq_set_si(value, !sum, 1);
    for (instances_init_iterated(&instances, parser, node); instances_next(&instances);)
        (sum ? add : scale)(value, parser, node->first->next, false);
    instances_clear(&instances);
}

static void take_remainder(fmpq_t value, Parser *parser, size_t at, const fmpq_t modulus)
{
    if (!fmpz_is_one(fmpq_denref(value)) || !fmpz_is_one(fmpq_denref(modulus)) ||
        fmpq_sgn(modulus) <= 0)
        PARSER_FAIL(parser, at, "mod needs an integer, and a modulus that is a positive integer");
    else
        fmpz_mod(fmpq_numref(value), fmpq_numref(value), fmpq_numref(modulus));
}

/* The modulus is used up. */
static void take_cyclic_distance(fmpq_t value, Parser *parser, size_t at, fmpq_t modulus)
{
    take_remainder(value, parser, at, modulus);
    fmpq_sub(modulus, modulus, value);
    if (fmpq_cmp(modulus, value) < 0)
        fmpq_swap(value, modulus);
}

static void evaluate_call(fmpq_t value, Parser *parser, const Node *call)
{
    const Function function = (Function)call->value;
    fmpq_t second;
    fmpq_init(second);
    if (call->first)
        evaluate(value, parser, call->first);
    if (call->first && call->first->next && function != FUNCTION_FRACTION)
        evaluate(second, parser, call->first->next);
    if (function == FUNCTION_FRACTION && call->first)
        scale(value, parser, call->first->next, true);
    else if (!in_prime_field(value) || !in_prime_field(second))
        PARSER_FAIL(parser, call->start, "'%.*s' is defined only for rational numbers",
                    QUOTE(parser, call));
    else if (function == FUNCTION_ROOT)
        take_square_root(value, parser, call);
    else if (function == FUNCTION_ROOT_OF_UNITY)
        take_root_of_unity(value, parser, call);
    else if (function == FUNCTION_BINOMIAL)
        expand_binomial(value, parser, call->start, second);
    else if (function == FUNCTION_FACTORIAL)
        expand_factorial(value, parser, call->start);
    else if (function == FUNCTION_ABSOLUTE && call->first && call->first->next)
        take_cyclic_distance(value, parser, call->start, second);
    else if (function == FUNCTION_ABSOLUTE)
        fmpq_abs(value, value);
    else if (function == FUNCTION_DELTA)
        fmpq_set_si(value, fmpq_equal(value, second), 1);
    else if (function == FUNCTION_REMAINDER)
        take_remainder(value, parser, call->start, second);
    else if (function == FUNCTION_PRIMITIVE_ROOT)
        take_primitive_root(value, parser, call);
    else if (function != FUNCTION_MINIMUM && function != FUNCTION_MAXIMUM)
        PARSER_FAIL(parser, call->start, "'%.*s' is not a rational number", QUOTE(parser, call));
    else if ((fmpq_cmp(value, second) > 0) == (function == FUNCTION_MINIMUM))
        fmpq_swap(value, second);
    fmpq_clear(second);
}

static void evaluate_power(fmpq_t value, Parser *parser, const Node *power)
{
    fmpz_t exponent;
    fmpz_init(exponent);
    evaluate(value, parser, power->first);
    evaluate_integer(exponent, parser, power->first->next, "an exponent");
    expand_number_power(value, parser, power->start, exponent);
    fmpz_clear(exponent);
}

static void evaluate(fmpq_t value, Parser *parser, const Node *node)
{
    fmpq_set_si(value, node->kind == NODE_NUMBER ? node->value : node->kind == NODE_PRODUCT, 1);
    if (!parser_ok(parser))
        return;
    switch (node->kind) {
    case NODE_NUMBER:
        if (node->value < 0)
            literal_value(value, parser->lexer.text + node->start, node->end - node->start);
        return;
    case NODE_VARIABLE:
        if (!(parser->bound & binding_bit(node->value)))
            parser_fail_unknown(parser, node->start);
        fmpq_set(value, parser->bindings[node->value].value);
        return;
    case NODE_ELEMENT:
        evaluate_named_element(value, parser, node);
        return;
    case NODE_SUM:
        FOR_CHILDREN (term, node)
            add(value, parser, term, term_is_negative(parser, term));
        return;
    case NODE_PRODUCT:
        FOR_CHILDREN (factor, node)
            scale_by_factor(value, parser, factor);
        return;
    case NODE_POWER:
        evaluate_power(value, parser, node);
        return;
    case NODE_CALL:
        (node_is_iterated(node) ? evaluate_iterated : evaluate_call)(value, parser, node);
        return;
    case NODE_BRACKETS:
        refuse_decimal_entry(parser, node);
        if (node->first->next)
            PARSER_FAIL(parser, node->start, "expected one number in these brackets");
        evaluate(value, parser, node->first);
        return;
    default:
        PARSER_FAIL(parser, node->start, "expected a number, not '%.*s'%s", QUOTE(parser, node),
                    node->kind == NODE_SUBSCRIPT && node->first->shape == '['
                        ? ": conventions for q-numbers differ, so write it out"
                        : "");
    }
}

void evaluate_element(fmpq_t value, Parser *parser, const Node *node, const char *what)
{
    if (node->symbolic)
        PARSER_FAIL(parser, node->start, "%s must be a number", what);
    evaluate(value, parser, node);
    expand_allows_degree(parser, node->start, value);
}

void evaluate_rational(fmpq_t value, Parser *parser, const Node *node, const char *what)
{
    evaluate_element(value, parser, node, what);
    if (!in_prime_field(value)) {
        PARSER_FAIL(parser, node->start, "%s must be a rational number", what);
        fmpq_zero(value);
    }
}

void evaluate_integer(fmpz_t value, Parser *parser, const Node *node, const char *what)
{
    fmpq_t rational;
    fmpq_init(rational);
    evaluate_rational(rational, parser, node, what);
    if (!fmpz_is_one(fmpq_denref(rational)))
        PARSER_FAIL(parser, node->start, "%s must be an integer", what);
    fmpz_set(value, fmpq_numref(rational));
    fmpq_clear(rational);
}

slong bounded_value(Parser *parser, const fmpq_t value, size_t at, const char *what, slong low,
                    slong high)
{
    if (!fmpz_is_one(fmpq_denref(value)))
        PARSER_FAIL(parser, at, "%s must be an integer", what);
    else if (fmpz_cmp_si(fmpq_numref(value), low) < 0)
        PARSER_FAIL(parser, at, "%s must be at least %ld", what, low);
    else if (fmpz_cmp_si(fmpq_numref(value), high) > 0)
        PARSER_FAIL(parser, at, "%s is above the limit of %ld", what, high);
    return parser_ok(parser) ? fmpz_get_si(fmpq_numref(value)) : low;
}

slong evaluate_bounded(Parser *parser, const Node *node, const char *what, slong low, slong high)
{
    fmpq_t value;
    fmpq_init(value);
    evaluate_rational(value, parser, node, what);
    const slong result = bounded_value(parser, value, node->start, what, low, high);
    fmpq_clear(value);
    return result;
}

Status rational_read(fmpq_t value, const char *text, Place place, Variables variables, Error *error)
{
    Parser parser;
    parser_init_typed(&parser, text, place, NULL, variables, error);
    evaluate_rational(value, &parser, parse_sum(&parser), "this");
    return parser_finish(&parser);
}

Status integer_read(fmpz_t value, const char *text, Place place, Variables variables, Error *error)
{
    Parser parser;
    parser_init_typed(&parser, text, place, NULL, variables, error);
    evaluate_integer(value, &parser, parse_sum(&parser), "this");
    return parser_finish(&parser);
}

Status bounded_integer_read(slong *value, const char *text, Place place, Variables variables,
                            const char *what, slong low, slong high, Error *error)
{
    Parser parser;
    parser_init_typed(&parser, text, place, NULL, variables, error);
    *value = evaluate_bounded(&parser, parse_sum(&parser), what, low, high);
    return parser_finish(&parser);
}
