#include "gb/evaluation/polynomial.h"

#include "gb/base/memory.h"
#include "gb/evaluation/instances.h"
#include "gb/evaluation/inverse.h"
#include "gb/evaluation/number.h"

/* A product so far: coefficient · head · (the parser's letters from `base` on). Most products are
 * monomials, which need no head and so no allocation. */
typedef struct {
    fmpq_t coefficient;
    bool has_head;
    Poly head;
    slong base;
} Product;

static void multiply_by(Product *product, Parser *parser, const Node *factor);
static void add_terms(Poly *sum, Parser *parser, const Node *node, bool negative);

static Word pending_word(const Product *product, const Parser *parser)
{
    return word_slice((Word){parser->letters, 0}, product->base, parser->letter_count);
}

static void multiply_by_word(Product *product, Parser *parser, size_t start, Word word)
{
    const slong count = parser->letter_count + word.length;
    if (word.length == 0 || !expand_allows_length(parser, start, (double)(count - product->base)))
        return;
    RESERVE(Letter, parser->letters, parser->letter_capacity, count);
    memcpy(parser->letters + parser->letter_count, word.letters, word.length * sizeof(Letter));
    parser->letter_count = count;
}

/* The factor is used up. */
static void multiply_by_poly(Product *product, Parser *parser, size_t start, Poly *factor)
{
    if (poly_length(factor) == 1) {
        expand_scale(product->coefficient, parser, start, poly_coefficient(factor, 0));
        multiply_by_word(product, parser, start, poly_word(factor, 0));
        return;
    }
    if (parser->letter_count > product->base) {
        Poly word = {0};
        poly_push(&word, &(fmpq){1, 1}, pending_word(product, parser));
        parser->letter_count = product->base;
        expand_product(&word, parser, start, factor);
        poly_swap(factor, &word);
        poly_clear(&word);
    }
    if (product->has_head)
        expand_product(&product->head, parser, start, factor);
    else
        poly_swap(&product->head, factor);
    product->has_head = true;
}

static void fail_on_missing(Parser *parser, const Node *node, const Member *member, bool small)
{
    Text name = {0};
    indexed_print(&name, parser->families->items + node->value, member);
    if (!small)
        PARSER_FAIL(parser, node->start, "an index must be an integer of at most 9 digits");
    else if (node_variables(node))
        PARSER_FAIL(parser, node->start, "'%.*s' is %s here, and there is no such generator",
                    QUOTE(parser, node), name.bytes);
    else
        parser_fail_unknown(parser, node->start);
    text_clear(&name);
}

slong evaluate_generator(Parser *parser, const Node *node)
{
    node = chosen_node(parser, node_ungrouped(node));
    if (node->kind != NODE_MEMBER)
        return node->kind == NODE_SYMBOL && node->value < parser->ring.rank ? node->value : -1;
    Member member;
    const bool small = evaluate_member(&member, parser, node);
    const slong letter = small ? indexed_find(parser->families->items + node->value, &member) : -1;
    if (letter < 0 && (node_variables(node) & parser->loose))
        parser->missing = true;
    else if (letter < 0)
        fail_on_missing(parser, node, &member, small);
    return letter;
}

/* e^{(2)} is e²/2!. The brackets of x^{(n+1)} may only hold a sum together. */
static bool is_divided(Parser *parser, const Node *power)
{
    if (power->shape != '(' || parser->group)
        return false;
    const Node *exponent = node_ungrouped(power->first->next);
    const bool indexed =
        power->first->kind == NODE_MEMBER || node_variables(exponent) >> parser->given_count;
    if (exponent->first && !indexed) {
        parser_warn(
            parser, power->start,
            "'%.*s' is read as an ordinary power; leave out the round brackets for that, or "
            "divide by the factorial for a divided power",
            QUOTE(parser, power));
        return false;
    }
    if (parser_binding(parser, (Slice){"q", 1}, false) >= 0 || parser->field.extension)
        parser_warn(parser, power->start,
                    "'%.*s' is divided by the ordinary factorial; write out the denominator, for "
                    "that or for a q-factorial",
                    QUOTE(parser, power));
    return true;
}

/* Only an exponent that is written with a sign makes a generator invertible, not x^(n-1). */
static void evaluate_power(Poly *poly, Parser *parser, const Node *power)
{
    const Node *exponent = power->first->next, *inner = node_ungrouped(exponent);
    evaluate_polynomial(poly, parser, power->first);
    if (exponent->symbolic && parser->group) {
        Poly other = {0};
        evaluate_polynomial(&other, parser, exponent);
        expand_conjugate(poly, parser, exponent->start, &other);
        poly_clear(&other);
        return;
    }
    fmpq_t times;
    fmpq_init(times);
    evaluate_integer(fmpq_numref(times), parser, exponent, "an exponent");
    const bool divided = is_divided(parser, power);
    if (fmpq_sgn(times) < 0 && !divided) {
        expand_inverse(poly, parser, power->start, inner->kind == NODE_SUM && !inner->first->next);
        fmpq_neg(times, times);
    }
    if (fmpq_sgn(times) >= 0)
        expand_power(poly, parser, power->start, fmpq_numref(times));
    if (divided)
        expand_factorial(times, parser, exponent->start);
    if (divided && parser_ok(parser)) {
        fmpq_inv(times, times);
        poly_scale(poly, times, &parser->ring);
    }
    fmpq_clear(times);
}

/* [a, b]_q is ab - q ba, and {a, b}_q is ab + q ba. The subscript may be NULL. */
static void evaluate_commutator(Poly *poly, Parser *parser, const Node *brackets,
                                const Node *subscript)
{
    const bool of_group = parser->group && !subscript && brackets->shape != '{';
    fmpq_t q;
    fmpq_init(q);
    refuse_decimal_entry(parser, brackets);
    if (!of_group && brackets->shape != '[' && brackets->shape != '{')
        PARSER_FAIL(
            parser, brackets->start,
            "these brackets have several entries: a commutator is written [a, b], and a list "
            "needs no brackets");
    else if (!of_group && node_count_children(brackets) != 2)
        PARSER_FAIL(parser, brackets->start,
                    "a commutator has two entries: close it, or nest it as in [[a, b], c]");
    subscript = subscript ? chosen_node(parser, subscript) : NULL;
    fmpq_one(q);
    if (subscript && subscript->kind != NODE_SIGN)
        evaluate_element(q, parser, subscript, "the subscript of a commutator");
    if (subscript && subscript->kind == NODE_SIGN ? subscript->shape == '+'
                                                  : brackets->shape == '{')
        field_neg(q, q, &parser->ring.field);
    Poly right = {0};
    evaluate_polynomial(poly, parser, brackets->first);
    for (const Node *entry = brackets->first->next; entry; entry = entry->next) {
        evaluate_polynomial(&right, parser, entry);
        if (of_group)
            expand_group_commutator(poly, parser, entry->start, &right);
        else
            expand_commutator(poly, parser, brackets->start, &right, q);
    }
    poly_clear(&right);
    fmpq_clear(q);
}

static void evaluate_ad(Poly *poly, Parser *parser, const Node *ad)
{
    const Node *exponent = ad->first->next;
    if (!exponent->next) {
        PARSER_FAIL(parser, ad->start, "ad is applied to nothing: write (ad x)(y)");
        return;
    }
    Poly element = {0};
    evaluate_polynomial(&element, parser, ad->first);
    evaluate_polynomial(poly, parser, exponent->next);
    const slong times = evaluate_bounded(parser, exponent, "a power of ad", 0, MAX_WORD_LENGTH);
    for (slong i = 0; i < times && parser_ok(parser); i++) {
        expand_commutator(poly, parser, ad->start, &element, &(fmpq){1, 1});
        poly_scale(poly, &(fmpq){-1, 1}, &parser->ring);
    }
    poly_clear(&element);
}

/* Where the sum's own index is loose, a term that names a missing generator is left out. */
static void evaluate_iterated_sum(Poly *sum, Parser *parser, const Node *node)
{
    Instances instances;
    Poly term = {0};
    const bool missing = parser->missing;
    instances_init_iterated(&instances, parser, node);
    while (instances_next(&instances)) {
        evaluate_polynomial(&term, parser, node->first->next);
        if (!parser->missing)
            expand_push(sum, parser, node->start, &(fmpq){1, 1}, &term, EMPTY_WORD);
        if (parser->loose & ~instances.outer_loose)
            parser->missing = missing;
    }
    instances_clear(&instances);
    poly_normalise(sum, &parser->ring);
    poly_clear(&term);
}

/* A factor that is no product. */
static void evaluate_factor(Poly *poly, Parser *parser, const Node *node)
{
    if (node->kind == NODE_SUM)
        evaluate_polynomial(poly, parser, node);
    else if (node->kind == NODE_POWER)
        evaluate_power(poly, parser, node);
    else if (node->kind == NODE_BRACKETS)
        evaluate_commutator(poly, parser, node, NULL);
    else if (node->kind == NODE_SUBSCRIPT && node->first->kind == NODE_BRACKETS)
        evaluate_commutator(poly, parser, node->first, node->first->next);
    else if (node_is_call(node, FUNCTION_AD))
        evaluate_ad(poly, parser, node);
    else if (node_is_call(node, FUNCTION_SUM))
        evaluate_iterated_sum(poly, parser, node);
    else
        PARSER_FAIL(parser, node->start, "'%.*s' is no polynomial in the generators",
                    QUOTE(parser, node));
}

static void divide_by(Product *product, Parser *parser, const Node *divisor)
{
    Node factor = *divisor;
    factor.joint = JOINT_DIVIDE;
    if (divisor->symbolic)
        PARSER_FAIL(parser, divisor->start,
                    "only a number can be divided by; an inverse is written x^-1");
    scale_by_factor(product->coefficient, parser, &factor);
}

/* The numbers come first: beside a delta or an i - j that vanishes, no generator is named. */
static void multiply_by_factors(Product *product, Parser *parser, const Node *node)
{
    bool vanishes = false;
    FOR_CHILDREN (factor, node) {
        if (factor->joint == JOINT_DIVIDE) {
            divide_by(product, parser, factor);
        } else if (!factor->symbolic) {
            const bool zero = fmpq_is_zero(product->coefficient);
            scale_by_factor(product->coefficient, parser, factor);
            vanishes |= !zero && fmpq_is_zero(product->coefficient) &&
                        node_variables(factor) >> parser->given_count;
        }
    }
    FOR_CHILDREN (factor, node)
        if (factor->symbolic && !vanishes && parser_ok(parser))
            multiply_by(product, parser, factor);
}

static void multiply_by(Product *product, Parser *parser, const Node *factor)
{
    const size_t start = factor->start;
    factor = node_ungrouped(factor);
    const slong letter = evaluate_generator(parser, factor);
    if (letter >= 0) {
        multiply_by_word(product, parser, start, (Word){&(Letter){(Letter)letter}, 1});
    } else if (factor->kind == NODE_PRODUCT) {
        multiply_by_factors(product, parser, factor);
    } else if (!factor->symbolic && factor->kind != NODE_BRACKETS) {
        scale_by_factor(product->coefficient, parser, factor);
    } else if (node_is_call(factor, FUNCTION_FRACTION)) {
        multiply_by(product, parser, factor->first);
        divide_by(product, parser, factor->first->next);
    } else if (node_is_call(factor, FUNCTION_PRODUCT)) {
        Instances instances;
        for (instances_init_iterated(&instances, parser, factor); instances_next(&instances);)
            multiply_by(product, parser, factor->first->next);
        instances_clear(&instances);
    } else if (factor->kind != NODE_MEMBER) {
        Poly poly = {0};
        evaluate_factor(&poly, parser, factor);
        multiply_by_poly(product, parser, start, &poly);
        poly_clear(&poly);
    }
}

static void add_terms(Poly *sum, Parser *parser, const Node *node, bool negative)
{
    if (node->kind == NODE_SUM) {
        for (const Node *term = node->first; term && parser_ok(parser); term = term->next)
            add_terms(sum, parser, term, negative != term_is_negative(parser, term));
        return;
    }
    Product product = {.base = parser->letter_count};
    fmpq_init(product.coefficient);
    fmpq_set_si(product.coefficient, negative ? -1 : 1, 1);
    multiply_by(&product, parser, node);
    const Word word = pending_word(&product, parser);
    if (product.has_head)
        expand_push(sum, parser, node->start, product.coefficient, &product.head, word);
    else if (expand_allows(parser, node->start, 1, (double)word.length, 0))
        poly_push(sum, product.coefficient, word);
    parser->letter_count = product.base;
    fmpq_clear(product.coefficient);
    poly_clear(&product.head);
}

void evaluate_polynomial(Poly *poly, Parser *parser, const Node *node)
{
    poly_zero(poly);
    if (parser_ok(parser))
        add_terms(poly, parser, node, false);
    if (!parser_ok(parser))
        poly_zero(poly);
    poly_normalise(poly, &parser->ring);
    if (poly_degree(poly, &parser->ring) > MAX_RELATION_DEGREE)
        PARSER_FAIL(parser, node->start, "the weighted degree is above the limit of %d",
                    MAX_RELATION_DEGREE);
}

void polynomial_to_field(Poly *poly, Parser *parser, size_t start)
{
    const ulong p = parser->field.characteristic;
    for (slong i = 0; parser->field.extension && i < poly_length(poly); i++)
        expand_allows_degree(parser, start, poly->coefficients + i);
    if (!p)
        return;
    for (slong i = 0; i < poly_length(poly); i++)
        if (!field_from_rational(poly->coefficients + i, poly->coefficients + i, &parser->field)) {
            PARSER_FAIL(parser, start,
                        "a denominator is divisible by %lu, so this has no meaning over GF(%lu)", p,
                        p);
            poly_zero(poly);
        }
    poly_normalise(poly, &parser->ring); /* drops the zeros; there is nothing to add up */
}
