/* The section "weights:": a list with one for each generator, or equations such as x_i = i. */
#include <string.h>

#include "gb/input/sections.h"

/* An inverse may be left out of the list, and then weighs as much as the generator before it. */
static void parse_list(Parser *parser, FreeAlgebra *ring)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    Lexer ahead = *lexer;
    const bool bracketed = open.kind == TOKEN_OPEN && lexer_skip_brackets(&ahead) > 0;
    if (bracketed)
        lexer_next(lexer);
    parser->breaks = lexer_entry_breaks(*lexer);
    slong count = 0;
    for (; lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE; count++) {
        const slong weight = evaluate_bounded(parser, parse_sum(parser), "a weight", 1, MAX_WEIGHT);
        if (count < ring->rank)
            ring->weights[count] = weight;
        lexer_skip_separators(lexer);
        parser_forget(parser);
    }
    if (bracketed)
        lexer_close(lexer, open);
    lexer_skip_separators(lexer);
    slong plain = 0;
    for (slong i = 0; i < ring->rank; i++)
        plain += !inverted_name_size(ring->names[i]);
    if (count != ring->rank && count != plain)
        lexer_fail(lexer, open.start, "there must be one weight for each %s: %ld, not %ld",
                   ring->vertices > 0 ? "arrow" : "generator", ring->rank, count);
    for (slong i = ring->rank - 1; count < ring->rank && parser_ok(parser) && i >= 0; i--) {
        const slong weight = ring->weights[FLINT_MAX(plain - 1, 0)];
        plain -= !inverted_name_size(ring->names[i]);
        ring->weights[i] = weight;
    }
}

static void assign(Parser *parser, FreeAlgebra *ring, const Node *equation)
{
    const Node *value = equation->first;
    while (value->next)
        value = value->next;
    const slong weight = evaluate_bounded(parser, value, "a weight", 1, MAX_WEIGHT);
    for (const Node *side = equation->first; side != value; side = side->next) {
        const slong generator = evaluate_generator(parser, side);
        if (generator >= 0 && generator < ring->vertices)
            PARSER_FAIL(parser, side->start, "a vertex has degree 0, and only arrows have weights");
        else if (generator >= 0)
            ring->weights[generator] = weight;
        else if (side->kind != NODE_MEMBER)
            PARSER_FAIL(parser, side->start, "expected a generator, as in x = 2");
    }
}

static void parse_equations(Parser *parser, Reading *reading)
{
    Lexer *lexer = &parser->lexer;
    parser->breaks = GAP_BREAK;
    parser->starts_item = at_clause;
    while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE) {
        Node *equation = parse_equation(parser);
        const Node *clause = parse_clause_of(parser, equation);
        if (!equation->first->next)
            lexer_fail(lexer, equation->start, "expected a generator and its weight, as in x = 2");
        reading_observe(reading, STATEMENT_WEIGHT, parser, equation, clause);
        Instances instances;
        for (instances_init_family(&instances, parser, equation, clause);
             instances_next(&instances);)
            assign(parser, &reading->presentation->ring, equation);
        instances_clear(&instances);
        parser_forget(parser);
        finish_item(lexer);
    }
}

Status read_weights(Reading *reading, Section section)
{
    Parser parser;
    const bool by_name = strchr(section.text, '=');
    reading_parser(&parser, reading, section, by_name);
    FreeAlgebra weighted = reading->presentation->ring; /* a view, without the vertices */
    if (weighted.vertices > 0) {
        weighted.names += weighted.vertices;
        weighted.weights += weighted.vertices;
        weighted.rank -= weighted.vertices;
    }
    if (by_name)
        parse_equations(&parser, reading);
    else
        parse_list(&parser, &weighted);
    return parser_finish(&parser);
}
