#include "structure/theorem/read/polynomial.h"

#include "gb/base/memory.h"
#include "gb/evaluation/instances.h"
#include "structure/series/read/expression.h"
#include "structure/theorem/read/read.h"

enum { MAX_POLYNOMIAL_DEGREE = 400, MAX_PRODUCT_TERMS = 100000, MAX_CONTENT_BITS = 100000 };

PolynomialReader polynomial_reader(Parser *parser, const SizeRing *ring, const Box *box)
{
    PolynomialReader reader = {.parser = parser, .ring = ring};
    for (slong i = 0; i < ring->range->count; i++) {
        const char *name = ring->range->names[i];
        reader.bindings[i] = parser_binding(parser, (Slice){name, strlen(name)}, false);
        if (box->open[i] && reader.bindings[i] >= 0)
            reader.open |= binding_bit(reader.bindings[i]);
    }
    return reader;
}

static slong size_in_bits(const fmpq_mpoly_t polynomial)
{
    return (slong)fmpq_height_bits(polynomial->content) +
           FLINT_ABS(fmpz_mpoly_max_bits(polynomial->zpoly));
}

static bool multiply(fmpq_mpoly_t value, const fmpq_mpoly_t factor, const SizeRing *ring)
{
    const fmpq_mpoly_ctx_struct *context = ring->context;
    if (fmpq_mpoly_total_degree_si(value, context) + fmpq_mpoly_total_degree_si(factor, context) >
            MAX_POLYNOMIAL_DEGREE ||
        fmpq_mpoly_length(value, context) * fmpq_mpoly_length(factor, context) >
            MAX_PRODUCT_TERMS ||
        size_in_bits(value) + size_in_bits(factor) > MAX_CONTENT_BITS)
        return false;
    fmpq_mpoly_mul(value, value, factor, context);
    return true;
}

static bool is_constant(const Node *node, const PolynomialReader *reader)
{
    return !node->symbolic && !(node_mentions(node) & reader->open);
}

static bool combine(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *node,
                    Joint joint)
{
    const fmpq_mpoly_ctx_struct *context = reader->ring->context;
    fmpq_mpoly_t other;
    fmpq_mpoly_init(other, context);
    bool good = evaluate_in_sizes(other, reader, node);
    if (joint == JOINT_DIVIDE)
        good = good && is_constant(node, reader) && !fmpq_mpoly_is_zero(other, context) &&
               fmpq_mpoly_divides(value, value, other, context);
    else if (joint == JOINT_TIMES)
        good = good && multiply(value, other, reader->ring);
    else
        (joint == JOINT_MINUS ? fmpq_mpoly_sub : fmpq_mpoly_add)(value, value, other, context);
    fmpq_mpoly_clear(other, context);
    return good;
}

bool scale_in_sizes(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *factor)
{
    return combine(value, reader, factor,
                   factor->joint == JOINT_DIVIDE ? JOINT_DIVIDE : JOINT_TIMES);
}

/* x^k, or if `falling` then binomial(x, k), which the readers take only of an integer x. */
static bool evaluate_power(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *node,
                           bool falling)
{
    const fmpq_mpoly_ctx_struct *context = reader->ring->context;
    fmpq_mpoly_t base;
    fmpq_mpoly_init(base, context);
    bool good = is_constant(node->first->next, reader) &&
                evaluate_in_sizes(base, reader, node->first) &&
                (!falling || fmpz_is_one(fmpq_denref(base->content)));
    const slong count =
        good ? evaluate_bounded(reader->parser, node->first->next, "this", 0, MAX_POLYNOMIAL_DEGREE)
             : 0;
    fmpq_mpoly_one(value, context);
    for (slong k = 1; good && k <= count; k++) {
        good = multiply(value, base, reader->ring);
        if (falling) {
            fmpq_mpoly_sub_si(base, base, 1, context);
            fmpq_mpoly_scalar_div_si(value, value, k, context);
        }
    }
    fmpq_mpoly_clear(base, context);
    return good;
}

/* The limits must be constant, and the index must not hide a variable. */
static bool evaluate_iterated(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *node)
{
    const bool sum = node->value == FUNCTION_SUM;
    bool good = !(node_mentions(node->first) & reader->open);
    fmpq_mpoly_set_si(value, !sum, reader->ring->context);
    if (!good)
        return false;
    Instances instances;
    instances_init_iterated(&instances, reader->parser, node);
    for (slong count = 0; good && instances_next(&instances); count++)
        good = count < MAX_POLYNOMIAL_DEGREE &&
               combine(value, reader, node->first->next, sum ? JOINT_PLUS : JOINT_TIMES);
    instances_clear(&instances);
    return good;
}

static bool evaluate_compound(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *node)
{
    if (node->kind == NODE_POWER || node_is_call(node, FUNCTION_BINOMIAL))
        return evaluate_power(value, reader, node, node->kind == NODE_CALL);
    if (node_is_call(node, FUNCTION_FRACTION))
        return evaluate_in_sizes(value, reader, node->first) &&
               combine(value, reader, node->first->next, JOINT_DIVIDE);
    if (node_is_iterated(node))
        return evaluate_iterated(value, reader, node);
    bool good = node->kind == NODE_SUM || node->kind == NODE_PRODUCT;
    fmpq_mpoly_set_si(value, node->kind == NODE_PRODUCT, reader->ring->context);
    for (const Node *child = node->first; good && child; child = child->next)
        good = node->kind == NODE_PRODUCT
                   ? scale_in_sizes(value, reader, child)
                   : combine(value, reader, child,
                             term_is_negative(reader->parser, child) ? JOINT_MINUS : JOINT_PLUS);
    return good;
}

bool evaluate_in_sizes(fmpq_mpoly_t value, const PolynomialReader *reader, const Node *node)
{
    const SizeRing *ring = reader->ring;
    node = node_ungrouped(node);
    bool good = parser_ok(reader->parser);
    if (good && is_constant(node, reader)) {
        fmpq_t number;
        fmpq_init(number);
        evaluate_rational(number, reader->parser, node, "this");
        fmpq_mpoly_set_fmpq(value, number, ring->context);
        fmpq_clear(number);
    } else if (good && node->kind == NODE_VARIABLE) {
        slong i = 0;
        while (reader->bindings[i] != node->value)
            i++;
        fmpq_mpoly_gen(value, i, ring->context);
    } else if (good && node->kind == NODE_SYMBOL) {
        good = reader->series && node->value > 0;
        fmpq_mpoly_gen(value, ring->range->count, ring->context);
    } else {
        good = good && evaluate_compound(value, reader, node);
    }
    return good && parser_ok(reader->parser);
}

bool evaluate_linear(Linear *form, const PolynomialReader *reader, const Node *node)
{
    const SizeRing *ring = reader->ring;
    fmpq_mpoly_t polynomial;
    fmpq_t coefficient;
    fmpq_mpoly_init(polynomial, ring->context);
    fmpq_init(coefficient);
    bool linear = evaluate_in_sizes(polynomial, reader, node) &&
                  fmpq_mpoly_total_degree_si(polynomial, ring->context) <= 1;
    *form = (Linear){0};
    for (slong i = 0; linear && i <= ring->range->count; i++) {
        ulong exponents[MAX_RANGE_VARIABLES + 1] = {0};
        exponents[i] = i < ring->range->count;
        fmpq_mpoly_get_coeff_fmpq_ui(coefficient, polynomial, exponents, ring->context);
        const fmpz *number = fmpq_numref(coefficient);
        linear = fmpz_is_one(fmpq_denref(coefficient)) && fmpz_cmp_si(number, MAX_LINEAR) <= 0 &&
                 fmpz_cmp_si(number, -MAX_LINEAR) >= 0;
        *(exponents[i] ? form->coefficients + i : &form->constant) =
            linear ? fmpz_get_si(number) : 0;
    }
    fmpq_clear(coefficient);
    fmpq_mpoly_clear(polynomial, ring->context);
    return linear;
}

static bool read_text(fmpq_mpoly_t polynomial, const char *text, bool series,
                      const Request *request, const SizeRing *ring, const Box *box)
{
    Variable *storage;
    Parser parser;
    Error error;
    parser_init_typed(&parser, text, (Place){0}, NULL,
                      point_variables(&storage, request, ring->range, box), &error);
    const Node *node = series ? parse_series(&parser) : parse_sum(&parser);
    PolynomialReader reader = polynomial_reader(&parser, ring, box);
    reader.series = series;
    const bool good = evaluate_in_sizes(polynomial, &reader, node);
    const Status status = parser_finish(&parser);
    flint_free(storage);
    return good && status == STATUS_OK;
}

bool polynomial_read(fmpq_mpoly_t polynomial, const char *text, const Request *request,
                     const SizeRing *ring, const Box *box)
{
    return read_text(polynomial, text, false, request, ring, box);
}

bool degrees_read(Formulas *formulas, const char *text, const Request *request, const Box *box)
{
    const SizeRing *ring = formulas->ring;
    const slong x = ring->range->count;
    fmpq_mpoly_t series;
    fmpq_mpoly_init(series, ring->context);
    const bool good = read_text(series, text, true, request, ring, box);
    for (slong degree = 0; good && degree <= fmpq_mpoly_degree_si(series, x, ring->context);
         degree++)
        fmpq_mpoly_get_coeff_vars_ui(formulas_add_degree(formulas), series, &x,
                                     &(ulong){(ulong)degree}, 1, ring->context);
    fmpq_mpoly_clear(series, ring->context);
    return good;
}
