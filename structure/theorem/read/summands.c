/* An expected decomposition whose sizes and multiplicities are polynomials. What has no open
 * variable is left to the reader of one case. */
#include "structure/conjecture/read/sum.h"
#include "structure/theorem/read/polynomial.h"
#include "structure/theorem/read/read.h"

typedef struct {
    SumReader sum;
    PolynomialReader numbers;
    const Box *box;
    Formulas *formulas;
} SummandReader;

/* What stands around a part of the text: it counts so many times, in matrices of this size. */
typedef struct {
    fmpq_mpoly_t copies, size;
} Context;

/* Sets P(x) to P(x + 1) − P(x), for one variable x. */
static void take_difference(fmpq_mpoly_t polynomial, slong variable, const SizeRing *ring)
{
    fmpq_mpoly_t derivative;
    fmpq_mpoly_init(derivative, ring->context);
    fmpq_mpoly_swap(derivative, polynomial, ring->context);
    for (slong k = 1; !fmpq_mpoly_is_zero(derivative, ring->context); k++) {
        fmpq_mpoly_derivative(derivative, derivative, variable, ring->context);
        fmpq_mpoly_scalar_div_si(derivative, derivative, k, ring->context);
        fmpq_mpoly_add(polynomial, polynomial, derivative, ring->context);
    }
    fmpq_mpoly_clear(derivative, ring->context);
}

/* If all its finite differences at the corner are natural numbers, then by Newton's formula so are
 * its values in the box. It has no variable before this one. */
static bool is_natural(const fmpq_mpoly_t polynomial, slong variable, const SummandReader *reader)
{
    const SizeRing *ring = reader->numbers.ring;
    if (variable == ring->range->count)
        return fmpz_is_one(fmpq_denref(polynomial->content)) && fmpq_sgn(polynomial->content) >= 0;
    fmpq_mpoly_t difference, value;
    fmpq_t corner;
    fmpq_mpoly_init(difference, ring->context);
    fmpq_mpoly_init(value, ring->context);
    fmpq_init(corner);
    fmpq_set_si(corner, reader->box->corner[variable], 1);
    fmpq_mpoly_set(difference, polynomial, ring->context);
    bool natural = true;
    while (natural && !fmpq_mpoly_is_zero(difference, ring->context)) {
        fmpq_mpoly_evaluate_one_fmpq(value, difference, variable, corner, ring->context);
        natural = is_natural(value, variable + 1, reader) && !budget_exhausted(reader->sum.budget);
        take_difference(difference, variable, ring);
    }
    fmpq_clear(corner);
    fmpq_mpoly_clear(difference, ring->context);
    fmpq_mpoly_clear(value, ring->context);
    return natural;
}

/* Multiplies by the factors from `first` up to `end`, whose product must be natural. */
static bool scale_by_natural(fmpq_mpoly_t value, const SummandReader *reader, const Node *first,
                             const Node *end)
{
    const fmpq_mpoly_ctx_struct *context = reader->numbers.ring->context;
    fmpq_mpoly_t product;
    fmpq_mpoly_init(product, context);
    fmpq_mpoly_one(product, context);
    bool good = true;
    for (const Node *factor = first; good && factor != end; factor = factor->next)
        good = scale_in_sizes(product, &reader->numbers, factor);
    good = good && is_natural(product, 0, reader);
    fmpq_mpoly_mul(value, value, product, context);
    fmpq_mpoly_clear(product, context);
    return good;
}

/* The factor after the cross of k×k, or NULL. */
static const Node *after_cross(const Node *size)
{
    size = node_ungrouped(size);
    const Node *factor = size->kind == NODE_PRODUCT ? size->first : NULL;
    while (factor && factor->joint != JOINT_CROSS)
        factor = factor->next;
    return factor;
}

/* A size is k or k×k. */
static bool scale_by_size(fmpq_mpoly_t value, const SummandReader *reader, const Node *size)
{
    const Node *columns = after_cross(size);
    if (!columns)
        return scale_by_natural(value, reader, size, size->next);
    const fmpq_mpoly_ctx_struct *context = reader->numbers.ring->context;
    fmpq_mpoly_t other;
    fmpq_mpoly_init(other, context);
    fmpq_mpoly_set(other, value, context);
    const bool square = scale_by_natural(value, reader, node_ungrouped(size)->first, columns) &&
                        scale_by_natural(other, reader, columns, NULL) &&
                        fmpq_mpoly_equal(value, other, context);
    fmpq_mpoly_clear(other, context);
    return square;
}

static bool has_open_variable(const Node *node, const SummandReader *reader)
{
    return node_mentions(node) & reader->numbers.open;
}

static bool add_constant(SummandReader *reader, const Node *node, const Context *around)
{
    Decomposition constant = reader->formulas->setting;
    sum_reader_add(&constant, &reader->sum, node);
    const bool good = parser_ok(&reader->sum.parser);
    if (good)
        formulas_add_summands(reader->formulas, &constant, around->copies, around->size,
                              reader->sum.budget);
    decomposition_clear(&constant);
    return good;
}

static bool add_node(SummandReader *reader, const Node *node, const Context *around);

static bool apply_exponent(Context *context, const SummandReader *reader, const Node *exponent)
{
    return !exponent ||
           scale_by_size(after_cross(exponent) ? context->size : context->copies, reader, exponent);
}

/* After "M", as the reader of one case has it. */
static bool add_matrices(SummandReader *reader, Factors *factors, Context *context)
{
    static const Node SCALARS = {.kind = NODE_SYMBOL, .value = SYMBOL_F, .symbolic = true};
    const Node *operand = factors_take_operand(factors, "a size");
    const bool pair = operand->kind == NODE_BRACKETS && node_count_children(operand) == 2;
    const Node *size = pair ? operand->first : operand;
    const Node *entries = pair ? size->next : factors_accept_brackets(factors, '(');
    const bool good = scale_by_size(context->size, reader, size) &&
                      apply_exponent(context, reader, factors->exponent);
    factors->exponent = NULL;
    factors_finish(factors, "'+' or the end");
    return good && add_node(reader, entries ? node_ungrouped(entries) : &SCALARS, context);
}

/* A copy of the factors that are left, as one term. The exponent of the last is split off. */
static const Node *copy_algebra(const Node **exponent, const Factors *factors)
{
    NodePool *pool = &factors->parser->pool;
    NodeList copies = {0};
    for (const Node *factor = factors->next; factor;
         factor = factors->alone ? NULL : factor->next) {
        const bool last = factors->alone || !factor->next;
        if (last && factor->kind == NODE_POWER && factor->first->next->kind != NODE_SIGN)
            *exponent = factor->first->next;
        node_list_append(&copies, node_copy(pool, *exponent ? factor->first : factor),
                         copies.first ? factor->joint : JOINT_NONE);
    }
    return copies.first == copies.last ? copies.first : node_of_list(pool, NODE_PRODUCT, copies);
}

static bool add_algebra(SummandReader *reader, Factors factors, Context *context)
{
    const Factors whole = factors;
    if (symbol_of(factors_take(&factors, "an algebra")) == SYMBOL_M)
        return add_matrices(reader, &factors, context);
    const Node *exponent = NULL, *algebra = copy_algebra(&exponent, &whole);
    const bool grouped = algebra->kind == NODE_BRACKETS && !algebra->first->next;
    return (grouped || !has_open_variable(algebra, reader)) &&
           apply_exponent(context, reader, exponent) &&
           add_node(reader, grouped ? algebra->first : algebra, context);
}

static bool add_term(SummandReader *reader, const Node *term, const Context *around)
{
    const fmpq_mpoly_ctx_struct *ring = reader->numbers.ring->context;
    Factors factors = factors_of(&reader->sum.parser, reader->sum.budget, term);
    const Node *first = factors.next;
    while (!factors.alone && factors.next->next && !factors.next->symbolic)
        factors.next = factors.next->next;
    Context context;
    fmpq_mpoly_init(context.copies, ring);
    fmpq_mpoly_init(context.size, ring);
    fmpq_mpoly_set(context.copies, around->copies, ring);
    fmpq_mpoly_set(context.size, around->size, ring);
    const bool good = scale_by_natural(context.copies, reader, first, factors.next) &&
                      add_algebra(reader, factors, &context);
    fmpq_mpoly_clear(context.copies, ring);
    fmpq_mpoly_clear(context.size, ring);
    return good;
}

static bool add_node(SummandReader *reader, const Node *node, const Context *around)
{
    if (!has_open_variable(node, reader))
        return add_constant(reader, node, around);
    if (node->kind != NODE_SUM)
        return node->symbolic && add_term(reader, node, around);
    FOR_CHILDREN (term, node)
        if ((term->joint > JOINT_PLUS) || !add_node(reader, term, around))
            return false;
    return true;
}

bool summands_read(Formulas *formulas, const char *text, const Request *request, const Box *box,
                   Budget *budget)
{
    const SizeRing *ring = formulas->ring;
    SummandReader reader = {.box = box, .formulas = formulas};
    Variable *storage;
    Error error;
    const Node *sum = sum_reader_begin(&reader.sum, text, (Place){0},
                                       point_variables(&storage, request, ring->range, box), NULL,
                                       budget, &error);
    reader.numbers = polynomial_reader(&reader.sum.parser, ring, box);
    Context once;
    fmpq_mpoly_init(once.copies, ring->context);
    fmpq_mpoly_init(once.size, ring->context);
    fmpq_mpoly_one(once.copies, ring->context);
    fmpq_mpoly_one(once.size, ring->context);
    const bool good = parser_ok(&reader.sum.parser) && add_node(&reader, sum, &once);
    fmpq_mpoly_clear(once.copies, ring->context);
    fmpq_mpoly_clear(once.size, ring->context);
    const Status status = sum_reader_finish(&reader.sum);
    flint_free(storage);
    return good && status == STATUS_OK;
}
