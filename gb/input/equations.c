/* The relations that one statement of a list stands for. */
#include <string.h>

#include "gb/input/list.h"

static void drop_relations(PolyList *relations, slong kept)
{
    while (relations->length > kept)
        poly_clear(relations->items + --relations->length);
}

/* In a group or a monoid, a word that stands alone is 1. */
static void make_relator(Poly *relation, Parser *parser, size_t start)
{
    if (poly_length(relation) != 1)
        return;
    if (!fmpq_is_one(poly_coefficient(relation, 0)))
        PARSER_FAIL(parser, start, "a relator is a word, with no sign or coefficient");
    poly_push(relation, &(fmpq){-1, 1}, EMPTY_WORD);
    poly_normalise(relation, &parser->ring);
}

static void doubt_zero(RelationList *list, const Node *equation)
{
    if (list->parser.group)
        PARSER_FAIL(&list->parser, equation->start,
                    "no element of a group is 0: its identity is written 1");
    if (!list->has_zero)
        parser_warn(
            &list->parser, equation->start,
            "0 is read as that of the algebra, and so is no element of its basis; write a field "
            "such as Q for 'monoid:' for that, or a generator z with az = za = z for each a");
    list->has_zero = true;
}

/* A chain u = v = w stands for u - w and v - w. Returns false if it names a missing generator. */
static bool add_equation(RelationList *list, const Node *equation)
{
    Parser *parser = &list->parser;
    PolyList *relations = list->relations;
    const slong first = relations->length;
    parser->missing = false;
    FOR_CHILDREN (side, equation)
        evaluate_polynomial(poly_list_append(relations), parser, side);
    Poly *last = relations->items + relations->length - 1;
    if (!equation->first->next && list->reading->presented != PRESENTS_ALGEBRA && !parser->missing)
        make_relator(last, parser, equation->start);
    for (Poly *side = relations->items + first; side < last && parser_ok(parser); side++) {
        if (list->reading->presented != PRESENTS_ALGEBRA &&
            poly_length(side) + poly_length(last) == 1 && !parser->missing)
            doubt_zero(list, equation);
        expand_push(side, parser, equation->start, &(fmpq){-1, 1}, last, EMPTY_WORD);
        poly_normalise(side, &parser->ring);
    }
    drop_relations(relations,
                   parser->missing ? first : relations->length - (equation->first->next != NULL));
    for (slong i = first; i < relations->length; i++)
        polynomial_to_field(relations->items + i, parser, equation->start);
    return !parser->missing;
}

bool list_within_budget(RelationList *list)
{
    Parser *parser = &list->parser;
    if (parser_ok(parser) && budget_exhausted(list->reading->options.budget)) {
        PARSER_FAIL(parser, list->start, "stopped while reading the relations");
        parser->lexer.status = list->reading->error->status = STATUS_STOPPED;
    }
    return parser_ok(parser);
}

/* Whether a family with no instance had indices enough for one, as x_{ij} x_{ji} has where only
 * those with i < j exist. */
static bool lacks_only_order(const Parser *parser, const Node *node, slong indices)
{
    bool found = false, bare = node->kind == NODE_MEMBER;
    FOR_CHILDREN (child, node) {
        found |= child->symbolic && lacks_only_order(parser, child, indices);
        bare &= child->kind == NODE_VARIABLE;
    }
    const IndexedFamily *family = bare ? parser->families->items + node->value : NULL;
    return found || (family && family->arity > 1 && family->length > 0 &&
                     FLINT_MAX(family->greatest[0], family->greatest[1]) -
                             FLINT_MIN(family->least[0], family->least[1]) + 1 >=
                         indices);
}

static void add_family(RelationList *list, const Node *equation, const Node *clause)
{
    Parser *parser = &list->parser;
    reading_observe(list->reading, STATEMENT_RELATION, parser, equation, clause);
    const slong count = instances_count(parser, equation, clause), first = list->relations->length;
    parser->allowance += EXPANSION_PER_INSTANCE * (double)count;
    slong kept = 0;
    Instances instances;
    instances_init_family(&instances, parser, equation, clause);
    while (instances_next(&instances) && list_within_budget(list))
        kept += add_equation(list, equation);
    const slong indices = instances.count;
    instances_clear(&instances);
    if (kept == 0 && (count > 0 || (indices > 1 && lacks_only_order(parser, equation, indices))))
        parser_warn(parser, equation->start,
                    "this gives no relation, as no values of its indices name only generators that "
                    "exist; write it in those, or declare the others and their relations");
    poly_list_drop_repeats(list->relations, first, &list->reading->presentation->ring);
}

/* In s_i^2 = t_i^2 = 1 each side has its own values of i. */
static void add_families(RelationList *list, const Node *equation, const Node *clause)
{
    NodePool *pool = &list->parser.pool;
    const Node *last = equation->first;
    while (last->next)
        last = last->next;
    if (clause || last == equation->first || node_variables(last)) {
        add_family(list, equation, clause);
        return;
    }
    for (const Node *side = equation->first; side != last; side = side->next)
        add_family(list, node_of(pool, NODE_EQUATION, node_copy(pool, side), node_copy(pool, last)),
                   NULL);
}

void add_statement(RelationList *list, const Node *equation, const Node *clause)
{
    Parser *parser = &list->parser;
    if (clause || (node_variables(equation) & ~parser->bound)) {
        add_families(list, equation, clause);
        return;
    }
    reading_observe(list->reading, STATEMENT_RELATION, parser, equation, NULL);
    add_equation(list, equation);
}

/* The first of the recent families that stands in one row with the equation. */
static slong start_of_row(const RelationList *list, const Node *equation, const Node *clause)
{
    const char *text = list->parser.lexer.text;
    if (memchr(text + equation->end, '\n', FLINT_MAX(clause->start, equation->end) - equation->end))
        return 0; /* the clause has a line of its own */
    size_t start = equation->start;
    while (start > 0 && text[start - 1] != '\n' &&
           !(text[start] == '\\' && text[start - 1] == '\\'))
        start--;
    slong first = list->recent_count;
    while (first > 0 && list->recent[first - 1].equation->end > start)
        first--;
    return first;
}

/* A paper sets a condition apart at the end of a row for all of the row, and with "if" or "for" for
 * the last relation. Where that matters the user is told. */
void share_clause(RelationList *list, const Node *equation, const Node *clause)
{
    Parser *parser = &list->parser;
    const BindingSet indices = node_variables(clause) & ~parser->bound;
    const bool shared = clause->shape == ',';
    bool again = false;
    for (slong i = start_of_row(list, equation, clause);
         i < list->recent_count && parser_ok(parser); i++) {
        const RecentFamily *earlier = list->recent + i;
        const bool applies = !(indices & ~node_variables(earlier->equation));
        const bool matters = applies && instances_count(parser, earlier->equation, clause) !=
                                            instances_count(parser, earlier->equation, NULL);
        if (matters)
            parser_warn(parser, earlier->equation->start,
                        "this relation is taken %s; repeat the condition after it, or give it a "
                        "line of its own",
                        shared ? "under the condition at the end of its row"
                               : "for all its indices, and the condition that follows only for the "
                                 "relation next to it");
        if (applies && shared && !again)
            drop_relations(list->relations, earlier->first);
        again |= applies && shared;
        if (again)
            add_statement(list, earlier->equation, applies ? clause : NULL);
    }
}
