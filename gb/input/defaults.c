/* The section "defaults:": values for the variables that the options leave open. */
#include "gb/base/memory.h"
#include "gb/input/sections.h"

static void parse_default(VariableList *variables, Reading *reading, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Slice name = {lexer_at(lexer), lexer->token.end - lexer->token.start};
    const slong known = names_find(&parser->variable_names, name.bytes, name.size);
    if (!lexer_accept(lexer, TOKEN_NAMES) || !lexer_accept(lexer, TOKEN_EQUALS))
        lexer_expected(lexer, "a name and its value, as in n = 4");
    const Node *node = parse_sum(parser);
    if (known >= parser->given_count)
        lexer_fail(lexer, node->start, "%.*s already has a value", (int)name.size, name.bytes);
    if (known >= 0 || !parser_ok(parser))
        return;
    reading_observe(reading, STATEMENT_DEFAULT, parser, node, NULL);
    const slong binding = parser_declare(parser, name);
    evaluate_rational(parser->bindings[binding].value, parser, node, "a value");
    parser->bound |= binding_bit(binding);
    variable_list_append(variables, binding_variable(parser, binding));
}

Status read_defaults(Reading *reading, Section section)
{
    VariableList *variables = &reading->presentation->variables;
    Parser parser;
    reading_parser(&parser, reading, section, false);
    parser.breaks = GAP_BREAK;
    while (parser.lexer.token.kind != TOKEN_END && parser.lexer.token.kind != TOKEN_CLOSE) {
        parse_default(variables, reading, &parser);
        finish_item(&parser.lexer);
    }
    const Status status = parser_finish(&parser);
    reading->options.variables = variable_list_view(variables);
    return status;
}
