/* A list of relations, statement by statement. */
#include <math.h>

#include "gb/base/memory.h"
#include "gb/input/doubts.h"
#include "gb/input/list.h"
#include "gb/input/numbering.h"

static bool has_symbol(const Node *node, slong meaning)
{
    FOR_CHILDREN (child, node)
        if (has_symbol(child, meaning))
            return true;
    return (node->kind == NODE_SYMBOL && node->value == meaning) ||
           (node->kind == NODE_ELEMENT && FIRST_ELEMENT + node->value == meaning);
}

static void refuse_homonyms(Parser *parser, const Node *equation)
{
    for (slong i = parser->given_count; i < parser->binding_count; i++) {
        const char *name = parser->bindings[i].name;
        const slong meaning = names_find(&parser->names, name, strlen(name));
        if ((parser->mentioned & binding_bit(i)) && has_symbol(equation, meaning))
            PARSER_FAIL(parser, equation->start,
                        "%s is both %s and an index here: rename the index", name,
                        meaning < FIRST_ELEMENT ? "a generator" : "an element of the field");
    }
}

static bool is_word(const Node *node)
{
    if (node_is_call(node, FUNCTION_PRODUCT))
        return is_word(node->first->next);
    FOR_CHILDREN (child, node)
        if (node->kind != NODE_MEMBER && (node->kind != NODE_POWER || child == node->first) &&
            !is_word(child))
            return false;
    return node->kind != NODE_SUM &&
           (node->symbolic || node->kind == NODE_EQUATION ||
            (node->kind == NODE_NUMBER && (node->value == 0 || node->value == 1)));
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
    if (list->count == 1 && last)
        doubt_sole_relation(parser, equation, list->reading->presented == PRESENTS_GROUP);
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

/* Whether the layout between two bytes has this command. */
static bool has_layout(const Parser *parser, size_t start, size_t end, const char *command)
{
    for (size_t at = start; at < end; at++)
        if (strncmp(parser->lexer.text + at, command, strlen(command)) == 0)
            return true;
    return false;
}

/* Whether the equation's last side opens an environment, as in x_i^2 = \begin{cases} 1 & i < p. */
static bool opens_cases(const Parser *parser, const Node *equation)
{
    const Node *left = equation->first;
    return left->next && !left->next->next &&
           has_layout(parser, left->end, left->next->start, "\\begin");
}

/* The rows after the first. */
static void read_further_cases(RelationList *list, const Node *left, const Node *clause)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    NodeList taken = {0};
    for (;;) {
        Lexer next = *lexer;
        lexer_skip_separators(&next);
        if (next.token.kind == TOKEN_END ||
            has_layout(parser, lexer->previous_end, next.token.start, "\\end"))
            return;
        node_list_append(&taken, node_copy(&parser->pool, clause), JOINT_NONE);
        *lexer = next;
        Node *equation = node_of(&parser->pool, NODE_EQUATION, node_copy(&parser->pool, left),
                                 parse_sum(parser));
        clause = parse_clause_of(parser, equation);
        if (!clause)
            lexer_accept(lexer, TOKEN_COMMA);
        if (!clause && (lexer_is_word(lexer, "otherwise") || lexer_is_word(lexer, "else"))) {
            lexer_next(lexer);
            Node *none = node_of(&parser->pool, NODE_NEGATION,
                                 node_of_list(&parser->pool, NODE_EITHER, taken), NULL);
            clause = node_of(&parser->pool, NODE_CLAUSE, none, NULL);
            taken = (NodeList){0};
        } else if (!clause) {
            lexer_expected(lexer, "the condition of this case, or 'otherwise'");
        }
        if (!parser_ok(parser))
            return;
        add_statement(list, equation, clause);
    }
}

static void check_statement(RelationList *list, Node *equation)
{
    Parser *parser = &list->parser;
    const bool words = is_word(equation);
    if (!words && list->style == LIST_IN_BRACKETS && list->reading->presented != PRESENTS_ALGEBRA)
        PARSER_FAIL(
            parser, equation->start,
            "a relation of a group or monoid has only words, with an inverse as in b^-1; one "
            "of its algebra goes under 'relations:'");
    list->reading->any_sum |= !words;
    refuse_homonyms(parser, equation);
    doubt_relation(parser, equation);
    doubt_odd_brackets(parser, equation, list->reading->presentation->system);
    doubt_in_list(list, equation);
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
    if (clause)
        wrap_indices(parser, equation, clause);
    else
        clause = parse_clause_of(parser, equation);
    const TokenKind next = parser->lexer.token.kind;
    if (next == TOKEN_SUBSCRIPT || next == TOKEN_MARK || next == TOKEN_DOTS)
        finish_item(&parser->lexer);
    if (!parser_ok(parser))
        return;
    check_statement(list, equation);
    const bool cases = clause && opens_cases(parser, equation);
    if (clause && clause->start > equation->start && !cases)
        share_clause(list, equation, clause);
    const RecentFamily family = {equation, list->relations->length};
    add_statement(list, equation, clause);
    if (cases)
        read_further_cases(list, equation->first, clause);
    if (!clause && (node_variables(equation) & ~parser->bound) && list->recent_count < MAX_RECENT) {
        list->recent[list->recent_count++] = family;
    } else {
        list->recent_count = 0;
        parser_forget(parser);
    }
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
           list_within_budget(list)) {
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
