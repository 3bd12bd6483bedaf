/* A decomposition, from its syntax tree:
 *
 *     sum     = term { "+" term }
 *     term    = "0" | [ multiplicity ] ( "sum_{k=LOW}^{HIGH}" term | algebra [ "^" exponent ] )
 *     algebra = "M_" size [ "(" sum ")" ] | "(" sum ")" | a field or a division algebra
 */
#include "structure/conjecture/read/sum.h"

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/evaluation/instances.h"
#include "structure/conjecture/read/division.h"

enum { MAX_TERMS_READ = 10000 };

/* sum += count copies of M_size(part), and the part is cleared. */
static void add_matrices(Decomposition *sum, Decomposition *part, double count, slong size,
                         SumReader *reader, size_t start)
{
    for (slong i = 0; i < part->length && parser_ok(&reader->parser); i++) {
        Summand summand = part->summands[i];
        if ((double)summand.count * count > MAX_MULTIPLICITY ||
            summand.degree * size > MAX_SUMMAND_DEGREE) {
            PARSER_FAIL(&reader->parser, start,
                        "past the limit of %d copies of matrices of size %d", MAX_MULTIPLICITY,
                        MAX_SUMMAND_DEGREE);
        } else {
            summand.count *= (slong)count;
            summand.degree *= size;
            decomposition_add(sum, &summand, reader->budget);
        }
    }
    decomposition_clear(part);
}

/* The factor after the cross of k×k, or NULL. */
static const Node *columns_of(const Node *size)
{
    size = node_ungrouped(size);
    for (const Node *factor = size->kind == NODE_PRODUCT ? size->first : NULL; factor;
         factor = factor->next)
        if (factor->joint == JOINT_CROSS)
            return factor;
    return NULL;
}

/* The product of the factors from `first` up to `end`, times `value`, as an integer from 0 on. */
static slong evaluate_count(fmpq_t value, Parser *parser, const Node *first, const Node *end,
                            const char *what, slong limit)
{
    for (const Node *factor = first; factor != end; factor = factor->next)
        scale_by_factor(value, parser, factor);
    return bounded_value(parser, value, first->start, what, 0, limit);
}

/* The k of M_k, which may be written k×k. Sets whether the two agree. */
static slong evaluate_size(bool *square, Parser *parser, const Node *size)
{
    const Node *columns = columns_of(size);
    *square = true;
    if (!columns)
        return evaluate_bounded(parser, size, "a size", 0, MAX_SUMMAND_DEGREE);
    fmpq_t value;
    fmpq_init(value);
    fmpq_one(value);
    const slong rows = evaluate_count(value, parser, node_ungrouped(size)->first, columns, "a size",
                                      MAX_SUMMAND_DEGREE);
    fmpq_one(value);
    *square = rows == evaluate_count(value, parser, columns, NULL, "a size", MAX_SUMMAND_DEGREE);
    fmpq_clear(value);
    return rows;
}

/* After "M": M_3(D), M3(D), M(3, D), and for D = F also M_3, M3 and M(3). */
static void add_matrix_algebra(Decomposition *sum, SumReader *reader, Factors *factors)
{
    static const Node SCALARS = {.kind = NODE_SYMBOL, .value = SYMBOL_F, .symbolic = true};
    Parser *parser = &reader->parser;
    const Node *operand = factors_take_operand(factors, "a size");
    const bool pair = operand->kind == NODE_BRACKETS && node_count_children(operand) == 2;
    const Node *size = pair ? operand->first : operand;
    const Node *entries = pair ? size->next : factors_accept_brackets(factors, '(');
    bool square;
    const slong rows = evaluate_size(&square, parser, size);
    if (!square)
        PARSER_FAIL(parser, columns_of(size)->start,
                    "these matrices are not square; write * for a product");
    Decomposition part;
    decomposition_init(&part, sum->field, sum->scalars);
    sum_reader_add(&part, reader, entries ? entries : &SCALARS);
    add_matrices(sum, &part, 1, rows, reader, operand->start);
}

static void add_algebra(Decomposition *sum, SumReader *reader, Factors *factors)
{
    const Node *name = factors_take(factors, "an algebra");
    if (node_is_iterated(name)) {
        Instances instances;
        for (instances_init_iterated(&instances, &reader->parser, name);
             instances_next(&instances);)
            sum_reader_add(sum, reader, name->first->next);
        instances_clear(&instances);
    } else if (symbol_of(name) == SYMBOL_M) {
        add_matrix_algebra(sum, reader, factors);
    } else if (name->kind == NODE_BRACKETS && !name->first->next) {
        sum_reader_add(sum, reader, name->first);
    } else {
        add_division_algebra(sum, name, factors);
    }
}

/* The multiplicity is all that stands before the algebra, and n - 1*F takes it from `minuend`. */
static slong take_multiplicity(Factors *factors, const Node *term, const fmpq *minuend)
{
    Parser *parser = factors->parser;
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, term->joint == JOINT_MINUS ? -1 : 1, 1);
    for (; !factors->alone && factors->next->next && !factors->next->symbolic;
         factors->next = factors->next->next)
        scale_by_factor(value, parser, factors->next);
    if (minuend)
        fmpq_add(value, value, minuend);
    size_t sign = term->start;
    while (term->joint == JOINT_MINUS && sign > 0 && parser->lexer.text[sign] != '-')
        sign--;
    if (factors->next->joint == JOINT_DIVIDE || term->joint == JOINT_PLUS_MINUS ||
        term->joint == JOINT_MINUS_PLUS)
        refuse_node(parser, term, "a multiplicity and an algebra");
    const slong count = bounded_value(parser, value, sign, "a multiplicity", 0, MAX_MULTIPLICITY);
    fmpq_clear(value);
    return count;
}

/* An exponent counts copies, but F^{k×k} is M_k(F). */
static void add_term(Decomposition *sum, SumReader *reader, const Node *term, const fmpq *minuend)
{
    Parser *parser = &reader->parser;
    if (++reader->terms > MAX_TERMS_READ)
        PARSER_FAIL(parser, term->start, "more than the limit of %d terms", MAX_TERMS_READ);
    if (!parser_ok(parser) || (term->kind == NODE_NUMBER && term->value == 0))
        return;
    Factors factors = factors_of(parser, reader->budget, term);
    double count = (double)take_multiplicity(&factors, term, minuend);
    Decomposition part;
    decomposition_init(&part, sum->field, sum->scalars);
    add_algebra(&part, reader, &factors);
    const Node *exponent = factors.exponent;
    bool square = false;
    const slong size =
        exponent && columns_of(exponent) ? evaluate_size(&square, parser, exponent) : 1;
    if (exponent && !square)
        count *= (double)evaluate_bounded(parser, exponent, "a multiplicity", 0, MAX_MULTIPLICITY);
    if (exponent && !square && columns_of(exponent))
        parser_warn(parser, exponent->start,
                    "this is read as a number of copies; write * in it for that, or two equal "
                    "sizes for matrices");
    factors.exponent = NULL;
    factors_finish(&factors, "'+' or the end");
    add_matrices(sum, &part, count, square ? size : 1, reader, term->start);
}

void sum_reader_add(Decomposition *sum, SumReader *reader, const Node *node)
{
    if (node->kind != NODE_SUM) {
        add_term(sum, reader, node, NULL);
        return;
    }
    fmpq_t minuend;
    fmpq_init(minuend);
    FOR_CHILDREN (term, node) {
        if (!term->symbolic && term->joint <= JOINT_PLUS && term->next &&
            term->next->joint == JOINT_MINUS) {
            evaluate_rational(minuend, &reader->parser, term, "a multiplicity");
        } else {
            add_term(sum, reader, term, minuend);
            fmpq_zero(minuend);
        }
    }
    fmpq_clear(minuend);
}

const Node *sum_reader_begin(SumReader *reader, const char *text, Place place, Variables variables,
                             Warnings *warnings, Budget *budget, Error *error)
{
    *reader = (SumReader){.budget = budget,
                          .variable = "x",
                          .words = {reader->variable, "M", "Q", "R", "C", "F", "H", "GF", "Div",
                                    "CSA", "bar", "zeta", "Mat", "QQ", "RR", "CC"},
                          .dialect = {reader->words, SYMBOL_COUNT, "an algebra or a number",
                                      "; a variable gets its value from --set or --for", true}};
    for (const char *c = text; (c = strchr(c, '[')); c++)
        if (is_letter(c[1]) && c[1] != 'i' && strncmp(c + 2, "]/", 2) == 0)
            reader->variable[0] = c[1];
    Parser *parser = &reader->parser;
    parser_init_typed(parser, text, place, NULL, variables, error);
    parser_set_dialect(parser, &reader->dialect);
    parser->warnings = warnings;
    const Node *sum = parse_sum(parser);
    parser_expect_end(parser);
    free_algebra_init(&parser->ring, field_of_characteristic(0));
    free_algebra_add_generator(&parser->ring, reader->variable, 1);
    return sum;
}

Status sum_reader_finish(SumReader *reader)
{
    free_algebra_clear(&reader->parser.ring);
    return parser_finish(&reader->parser);
}

Status decomposition_read(Decomposition *decomposition, const char *text, Place place,
                          const Setting *setting, Variables variables, Budget *budget, Error *error)
{
    SumReader reader;
    const Node *sum =
        sum_reader_begin(&reader, text, place, variables, setting->warnings, budget, error);
    decomposition_init(decomposition, setting->field, setting->scalars);
    sum_reader_add(decomposition, &reader, sum);
    const Status status = sum_reader_finish(&reader);
    if (status != STATUS_OK)
        decomposition_clear(decomposition);
    return status;
}
