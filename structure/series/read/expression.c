/* A series, from its syntax tree. An infinite product has a factor for each term that is kept. */
#include "structure/series/read/expression.h"

#include "gb/base/memory.h"
#include "gb/evaluation/instances.h"
#include "structure/series/read/fraction.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_vec.h>

static const double ALLOWANCE = 3e8, COST_OF_NODE = 100;

/* The variable of the series, or the e of "where sum_{k>=1} e_k x^k = …". */
static const char *const SYMBOLS[] = {"e", "x", "t", "z", "q", "X", "T", "Z", "Q"};
static const Dialect SERIES = {SYMBOLS, COUNT_OF(SYMBOLS), "a number, a variable or a bracket",
                               ": the variable of a series is x, t, z or q, and an infinite "
                               "product is written as in prod_{k>=1} 1/(1-x^k)",
                               false};

typedef struct {
    Parser parser;
    Arithmetic arithmetic;
    int variable;    /* its symbol, once it has been met */
    fmpz *exponents; /* e_0, …, e_PRODUCT_TERMS; or NULL */
} SeriesReader;

/* It is given a fraction with the value 1. */
static void evaluate(Fraction *value, SeriesReader *reader, const Node *node);

/* Points the arithmetic's messages at the end of the node. */
static Arithmetic *after(SeriesReader *reader, const Node *node)
{
    reader->arithmetic.at = node->end - (node->end > 0);
    return &reader->arithmetic;
}

static void evaluate_exponent(fmpz_t exponent, SeriesReader *reader, const Node *node)
{
    Fraction value;
    fraction_init(&value);
    evaluate(&value, reader, node);
    if (!fraction_get_integer(exponent, &value))
        PARSER_FAIL(&reader->parser, node->start, "an exponent must be an integer");
    fraction_clear(&value);
}

/* Returns whether the factor is 1. */
static bool multiply(Fraction *product, SeriesReader *reader, const Node *node, bool divides)
{
    Fraction factor;
    fraction_init(&factor);
    evaluate(&factor, reader, node);
    if (divides)
        fraction_invert(&factor, after(reader, node));
    fraction_multiply(product, &factor, after(reader, node));
    const bool one = fmpz_poly_equal(factor.top, factor.bottom);
    fraction_clear(&factor);
    return one;
}

static void add(Fraction *sum, SeriesReader *reader, const Node *node, bool negative)
{
    Fraction term;
    fraction_init(&term);
    evaluate(&term, reader, node);
    if (negative)
        fmpz_poly_neg(term.top, term.top);
    fraction_add(sum, &term, after(reader, node));
    fraction_clear(&term);
}

/* In 1/(1-x)(1-x^2) authors differ on where the last factor belongs. */
static void evaluate_product(Fraction *product, SeriesReader *reader, const Node *node)
{
    FOR_CHILDREN (factor, node) {
        const Node *next = factor->next,
                   *base = factor->kind == NODE_POWER ? factor->first : factor;
        if (factor->joint == JOINT_DIVIDE && base->kind != NODE_NUMBER && next &&
            next->joint < JOINT_TIMES && !node_is_iterated(next))
            PARSER_FAIL(
                &reader->parser, next->start,
                "this factor is ambiguous: put the whole denominator in brackets, or write * "
                "before the factor");
        multiply(product, reader, factor, factor->joint == JOINT_DIVIDE);
    }
}

static void evaluate_iterated(Fraction *value, SeriesReader *reader, const Node *node)
{
    const bool sum = node->value == FUNCTION_SUM;
    bool last_is_one = true;
    Instances instances;
    instances_init_iterated(&instances, &reader->parser, node);
    instances.endless_terms = sum || reader->arithmetic.precision == 0 ? 0 : PRODUCT_TERMS + 2;
    fmpz_poly_set_si(value->top, !sum);
    while (instances_next(&instances))
        if (sum)
            add(value, reader, node->first->next, false);
        else
            last_is_one = multiply(value, reader, node->first->next, false);
    if (instances.endless && (!last_is_one || instances.count > 1))
        PARSER_FAIL(&reader->parser, node->start, "the factors of this product do not tend to 1");
    instances_clear(&instances);
}

static void evaluate_symbol(Fraction *value, SeriesReader *reader, const Node *node)
{
    if (node->value == 0)
        parser_fail_unknown(&reader->parser, node->start);
    else if (reader->variable && reader->variable != node->value)
        PARSER_FAIL(&reader->parser, node->start, "a series has one variable, not both %s and %s",
                    SYMBOLS[reader->variable], SYMBOLS[node->value]);
    reader->variable = node->value;
    fmpz_poly_shift_left(value->top, value->top, 1);
}

static void evaluate(Fraction *value, SeriesReader *reader, const Node *node)
{
    Parser *parser = &reader->parser;
    node = node_ungrouped(node);
    if ((reader->arithmetic.allowance -= COST_OF_NODE) < 0)
        PARSER_FAIL(parser, node->start, "the series is too large to multiply out");
    if (!parser_ok(parser))
        return;
    fmpq_t number;
    fmpq_init(number);
    if (!node->symbolic) {
        evaluate_rational(number, parser, node, "this");
        fraction_set_rational(value, number);
    } else if (node->kind == NODE_SYMBOL) {
        evaluate_symbol(value, reader, node);
    } else if (node->kind == NODE_SUM) {
        fmpz_poly_zero(value->top);
        FOR_CHILDREN (term, node)
            add(value, reader, term, term_is_negative(parser, term));
    } else if (node->kind == NODE_PRODUCT) {
        evaluate_product(value, reader, node);
    } else if (node->kind == NODE_POWER) {
        evaluate(value, reader, node->first);
        evaluate_exponent(fmpq_numref(number), reader, node->first->next);
        fraction_raise(value, fmpq_numref(number), after(reader, node));
    } else if (node_is_call(node, FUNCTION_FRACTION)) {
        evaluate(value, reader, node->first);
        multiply(value, reader, node->first->next, true);
    } else if (node_is_iterated(node)) {
        evaluate_iterated(value, reader, node);
    } else if (node->kind == NODE_SUBSCRIPT && node->first->kind == NODE_SYMBOL &&
               node->first->value == 0 && reader->exponents) {
        const slong k = evaluate_bounded(parser, node->first->next, "an index", 0, WORD_MAX);
        fmpz_poly_set_fmpz(value->top, reader->exponents + FLINT_MIN(k, PRODUCT_TERMS));
    } else {
        PARSER_FAIL(parser, node->start, "'%.*s' is no rational function and no product of such",
                    QUOTE(parser, node));
    }
    fmpq_clear(number);
}

/* Leaves the terms that are known, as a polynomial over a number. */
static void divide_out(Fraction *value, slong precision)
{
    fmpq_poly_t top, bottom;
    fmpq_poly_init(top);
    fmpq_poly_init(bottom);
    fmpq_poly_set_fmpz_poly(top, value->top);
    fmpq_poly_set_fmpz_poly(bottom, value->bottom);
    fmpq_poly_div_series(top, top, bottom, precision);
    fmpq_poly_get_numerator(value->top, top);
    fmpz_poly_set_fmpz(value->bottom, top->den);
    fmpq_poly_clear(top);
    fmpq_poly_clear(bottom);
}

static void evaluate_series(Series *series, SeriesReader *reader, const Node *node, slong precision)
{
    Parser *parser = &reader->parser;
    reader->arithmetic.precision = precision;
    Fraction value;
    fraction_init(&value);
    evaluate(&value, reader, node);
    if (parser_ok(parser) && precision > 0)
        divide_out(&value, precision);
    if (parser_ok(parser) && !series_set_fraction(series, value.top, value.bottom))
        PARSER_FAIL(parser, node->start, "this is not a power series with integer coefficients");
    fraction_clear(&value);
}

/* Whether some index has a lower limit alone, or infinity for its upper one. */
static bool has_infinite_product(const Node *node)
{
    const Node *limit = node_is_call(node, FUNCTION_PRODUCT) ? node->first->first : NULL;
    bool found =
        node_is_call(node, FUNCTION_INFINITY) ||
        (limit && !limit->next && limit->kind == NODE_CONDITION && limit->value > COMPARE_UNEQUAL);
    FOR_CHILDREN (child, node)
        found = found || has_infinite_product(child);
    return found;
}

/* As in "H_A(t) =". */
static void skip_name(Lexer *lexer)
{
    Lexer ahead = lexer_ahead(*lexer);
    if (lexer->token.kind == TOKEN_NAMES && ahead.token.kind == TOKEN_OPEN &&
        lexer_skip_brackets(&ahead) >= 0 && lexer_accept(&ahead, TOKEN_EQUALS))
        *lexer = ahead;
}

static bool at_where(Parser *parser)
{
    return lexer_is_word(&parser->lexer, "where");
}

/* The series after "where sum_{k>=1} e_k x^k =", or NULL. */
static const Node *parse_exponents(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (!at_where(parser))
        return NULL;
    lexer_next(lexer);
    const Node *sum = parse_sum(parser);
    if (!node_is_call(sum, FUNCTION_SUM) ||
        strncmp(lexer->text + sum->first->next->start, "e_k", 3) != 0 ||
        strncmp(lexer->text + sum->end - 3, "x^k", 3) != 0 || !lexer_accept(lexer, TOKEN_EQUALS))
        lexer_fail(lexer, sum->start, "expected 'sum_{k>=1} e_k x^k =' and a series");
    return parse_sum(parser);
}

const Node *parse_series(Parser *parser)
{
    parser_set_dialect(parser, &SERIES);
    parser->starts_item = at_where;
    skip_name(&parser->lexer);
    return parse_sum(parser);
}

Status series_expression_read(SeriesExpression *expression, const char *text, Place place,
                              Variables variables, Error *error)
{
    SeriesReader reader = {.arithmetic = {.lexer = &reader.parser.lexer, .allowance = ALLOWANCE}};
    Parser *parser = &reader.parser;
    parser_init_typed(parser, text, place, NULL, variables, error);
    expression->warnings = (Warnings){0};
    parser->warnings = &expression->warnings;
    const Node *series = parse_series(parser), *exponents = parse_exponents(parser);
    lexer_accept(&parser->lexer, TOKEN_SEMICOLON);
    parser_expect_end(parser);
    const slong q = parser_binding(parser, (Slice){"q", 1}, false);
    if (!series->symbolic && q >= 0 && (node_variables(series) & binding_bit(q)))
        parser_warn(parser, series->start,
                    "q is read as its value, so this is a constant; write the number for that, or "
                    "the series in x");
    expression->rational = !has_infinite_product(series);
    series_init(&expression->series);
    if (exponents) {
        evaluate_series(&expression->series, &reader, exponents, PRODUCT_TERMS + 1);
        reader.exponents = _fmpz_vec_init(PRODUCT_TERMS + 1);
        series_expand(reader.exponents, PRODUCT_TERMS + 1, &expression->series, NULL);
        if (expression->rational)
            PARSER_FAIL(parser, 0, "exponents are given, but there is no infinite product");
    }
    evaluate_series(&expression->series, &reader, series, expression->rational ? 0 : PRODUCT_TERMS);
    if (exponents)
        _fmpz_vec_clear(reader.exponents, PRODUCT_TERMS + 1);
    return parser_finish(parser);
}

void series_expression_clear(SeriesExpression *expression)
{
    series_clear(&expression->series);
    warnings_clear(&expression->warnings);
}
