/* What the statements of a list of relations mean. */
#include <math.h>
#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/input/doubts.h"
#include "gb/input/list.h"
#include "gb/input/numbering.h"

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
        if (parser->group && poly_length(side) + poly_length(last) == 1 && !parser->missing)
            PARSER_FAIL(parser, equation->start,
                        "no element of a group is 0: its identity is written 1");
        expand_push(side, parser, equation->start, &(fmpq){-1, 1}, last, EMPTY_WORD);
        poly_normalise(side, &parser->ring);
    }
    drop_relations(relations,
                   parser->missing ? first : relations->length - (equation->first->next != NULL));
    for (slong i = first; i < relations->length; i++)
        polynomial_to_field(relations->items + i, parser, equation->start);
    return !parser->missing;
}

static bool within_budget(RelationList *list)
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
    const slong count = instances_count(parser, equation, clause), first = list->relations->length;
    parser->allowance += EXPANSION_PER_INSTANCE * (double)count;
    slong kept = 0;
    Instances instances;
    instances_init_family(&instances, parser, equation, clause);
    while (instances_next(&instances) && within_budget(list))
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

/* A paper may mean one condition for several relations. It is a doubt if that would matter. */
static void doubt_scope(RelationList *list, const Node *equation, const Node *clause)
{
    Parser *parser = &list->parser;
    const char *text = parser->lexer.text;
    const bool own_line =
        memchr(text + equation->end, '\n', FLINT_MAX(clause->start, equation->end) - equation->end);
    const BindingSet indices = node_variables(clause) & ~parser->bound;
    for (slong i = list->recent_count - 1; i >= 0 && parser_ok(parser); i--) {
        const Node *earlier = list->recent[i];
        const char *end = text + earlier->end, *row = strstr(end, "\\\\");
        if (!own_line && (memchr(end, '\n', equation->start - earlier->end) ||
                          (row && row < text + equation->start)))
            return;
        if (!(indices & ~node_variables(earlier)) &&
            instances_count(parser, earlier, clause) != instances_count(parser, earlier, NULL))
            parser_warn(
                parser, earlier->start,
                "this relation is taken for all its indices, and the condition that follows "
                "only for the relation next to it; repeat the condition, or start a new line");
    }
}

static bool has_symbol(const Node *node, slong generator)
{
    FOR_CHILDREN (child, node)
        if (has_symbol(child, generator))
            return true;
    return node->kind == NODE_SYMBOL && node->value == generator;
}

static void refuse_homonyms(Parser *parser, const Node *equation)
{
    for (slong i = parser->given_count; i < parser->binding_count; i++) {
        const char *name = parser->bindings[i].name;
        if ((parser->mentioned & binding_bit(i)) &&
            has_symbol(equation, names_find(&parser->names, name, strlen(name))))
            PARSER_FAIL(parser, equation->start,
                        "%s is both a generator and an index here: rename the index", name);
    }
}

static bool is_word(const Node *node)
{
    FOR_CHILDREN (child, node)
        if (node->kind != NODE_MEMBER && (node->kind != NODE_POWER || child == node->first) &&
            !is_word(child))
            return false;
    return node->kind != NODE_SUM &&
           (node->symbolic || (node->kind == NODE_NUMBER && node->value == 1));
}

/* The doubts that depend on a relation's neighbours. */
static void doubt_in_list(RelationList *list, const Node *equation)
{
    Parser *parser = &list->parser;
    const Node *side = equation->first;
    Lexer next = parser->lexer;
    const bool comma = next.token.kind == TOKEN_COMMA;
    lexer_skip_separators(&next);
    const bool last = next.token.kind == TOKEN_END;
    if (list->count == 1 && last && list->style != LIST_IN_BRACKETS)
        doubt_sole_relation(parser, equation);
    if (!side->next && side->kind == NODE_NUMBER && side->value != 0 &&
        !(list->count == 1 && last) && list->reading->presented == PRESENTS_ALGEBRA)
        parser_warn(parser, side->start,
                    "this is read as the relation %.*s = 0; add = 0 for that, or write an exponent "
                    "on the line of its base, as in x^2",
                    QUOTE(parser, side));
    const Node *value = side->next;
    if (list->bare_before && value && !value->next && !value->symbolic &&
        !(value->kind == NODE_NUMBER && value->value == 0) && side->kind != NODE_SUM &&
        list->reading->presented == PRESENTS_ALGEBRA)
        parser_warn(
            parser, list->bare_before - 1,
            "this is read as equal to 0, and only the last of the row as equal to %.*s; add "
            "= 0 for that, or write a chain with = between all",
            QUOTE(parser, value));
    const bool bare =
        !value && side->kind != NODE_SUM && comma && !(next.token.gap & (GAP_LINE | GAP_ROW));
    list->bare_before = bare ? side->start + 1 : 0;
}

/* "for i=1..n: x_i^2" */
static Node *parse_leading_clause(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (lexer->token.kind != TOKEN_FOR_ALL &&
        !(lexer_is_word(lexer, "for") && !run_has_generator(parser, lexer)))
        return NULL;
    Node *clause = parse_clause(parser);
    if (!lexer_accept(lexer, TOKEN_COLON))
        lexer_expected(lexer, "a colon and the relation that this is for");
    return clause;
}

static void read_statement(RelationList *list)
{
    Parser *parser = &list->parser;
    parser->mentioned = 0;
    skip_labels(list);
    Node *clause = parse_leading_clause(parser);
    list->start = parser->lexer.token.start;
    list->hanging_indent = 0;
    list->count++;
    Node *equation = parse_equation(parser);
    skip_equation_number(parser);
    clause = clause ? clause : parse_clause_of(parser, equation);
    const TokenKind next = parser->lexer.token.kind;
    if (next == TOKEN_SUBSCRIPT || next == TOKEN_MARK || next == TOKEN_DOTS)
        finish_item(&parser->lexer);
    if (!parser_ok(parser))
        return;
    const bool family = clause || (node_variables(equation) & ~parser->bound);
    refuse_homonyms(parser, equation);
    doubt_relation(parser, equation);
    doubt_odd_brackets(parser, equation, list->reading->presentation->system);
    doubt_in_list(list, equation);
    list->reading->any_sum = list->reading->any_sum || !is_word(equation);
    reading_observe(list->reading, STATEMENT_RELATION, parser, equation, clause);
    if (family)
        add_families(list, equation, clause);
    else
        add_equation(list, equation);
    if (clause && clause->start > equation->start)
        doubt_scope(list, equation, clause);
    list->recent_count =
        family && !clause && list->recent_count < MAX_RECENT ? list->recent_count + 1 : 0;
    if (list->recent_count > 0)
        list->recent[list->recent_count - 1] = equation;
    else
        parser_forget(parser);
}

static bool starts_other_item(Parser *parser)
{
    return at_relation_label(parser) || at_conjunction(parser) ||
           (parser->depth == 0 && at_equation_number(parser)) || at_clause(parser);
}

static void read_statements(RelationList *list, bool enclosed)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    list->beginning = *lexer;
    list->punctuation = (Punctuation){0};
    while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE &&
           within_budget(list)) {
        const Enclosure enclosure = enclosed ? (Enclosure){0} : open_list(list, list->count == 0);
        if (enclosure.count > 0) {
            list->count += 2; /* what it holds is not alone */
            read_statements(list, true);
            close_list(list, enclosure);
            continue;
        }
        read_statement(list);
        refuse_decimal_comma(list);
        skip_equation_number(parser);
        if (list->style == LIST_IN_BRACKETS && lexer->token.kind == TOKEN_NAMES &&
            (lexer->token.gap & GAP_LINE) && strchr(list->beginning.text, ','))
            parser_warn(parser, lexer->token.start,
                        "this line is read as a new relation; put a comma before it for that, or * "
                        "for a product");
        if (!at_relation_label(parser) && !at_conjunction(parser))
            finish_item(lexer);
        if (!(lexer->token.gap & GAP_LINE) && skip_equation_number(parser))
            lexer_skip_separators(lexer);
    }
}

/* Relations are named f, g, p or r, and all of them are if one is. */
static void doubt_label(RelationList *list)
{
    const Token label = list->label;
    const char *name = list->parser.lexer.text + label.start;
    if (label.kind != TOKEN_END && (list->unlabelled > 0 || !strchr("fghprFGPR", *name)))
        parser_warn(
            &list->parser, label.start,
            "what stands before the = is read as a label, and the rest as equal to 0; write "
            "the rest alone with = 0 for that, or declare the name as a generator to define it");
}

Status read_relations(PolyList *relations, Reading *reading, Section section, ListStyle style)
{
    RelationList list = {.reading = reading, .relations = relations, .style = style};
    Parser *parser = &list.parser;
    reading_parser(parser, reading, section, true);
    parser->allowance -= reading->expanded;
    const double allowance = parser->allowance;
    if (reading->presentation->ring.vertices == 0 && relations == &reading->presentation->relations)
        parser->invert = &reading->presentation->ring;
    parser->explicit_product = style == LIST_OF_MS;
    parser->breaks = GAP_BREAK;
    parser->continues = relation_continues;
    parser->starts_item = starts_other_item;
    lexer_skip_separators(&parser->lexer);
    if (style != LIST_OF_MS)
        refuse_bullets(&parser->lexer);
    read_statements(&list, false);
    doubt_label(&list);
    reading->expanded +=
        fmax(allowance - parser->allowance - EXPANSION_PER_BYTE * (double)strlen(section.text), 0);
    return parser_finish(parser);
}

Status poly_read(Poly *poly, const char *text, Place place, const FreeAlgebra *ring,
                 Variables variables, Error *error)
{
    Parser parser;
    Poly right = {0};
    parser_init_typed(&parser, text, place, ring, variables, error);
    const Node *left = parse_sum(&parser);
    evaluate_polynomial(poly, &parser, left);
    if (lexer_accept(&parser.lexer, TOKEN_EQUALS))
        evaluate_polynomial(&right, &parser, parse_sum(&parser));
    poly_add_multiple(poly, &(fmpq){-1, 1}, EMPTY_WORD, &right, EMPTY_WORD, &parser.ring);
    polynomial_to_field(poly, &parser, left->start);
    if (lexer_skip_separators(&parser.lexer) && parser.lexer.token.kind != TOKEN_END)
        PARSER_FAIL(&parser, parser.lexer.token.start, "only one polynomial can stand here");
    poly_clear(&right);
    if (!parser_ok(&parser))
        poly_zero(poly);
    return parser_finish(&parser);
}
