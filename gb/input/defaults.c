/* The section "defaults:": values for the variables that the options leave open. */
#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "gb/input/sections.h"

static void parse_default(VariableList *variables, Reading *reading, Parser *parser,
                          Names *left_out)
{
    Lexer *lexer = &parser->lexer;
    const Slice name = {lexer_at(lexer), lexer->token.end - lexer->token.start};
    const slong known = names_find(&parser->variable_names, name.bytes, name.size);
    if (!lexer_accept(lexer, TOKEN_NAMES) || !lexer_accept(lexer, TOKEN_EQUALS))
        lexer_expected(lexer, "a name and its value, as in n = 4");
    const Node *node = parse_sum(parser);
    if (known >= parser->given_count)
        lexer_fail(lexer, node->start, "%.*s already has a value", (int)name.size, name.bytes);
    if (known >= 0 || !parser_ok(parser) || names_find(left_out, name.bytes, name.size) >= 0)
        return;
    reading_observe(reading, STATEMENT_DEFAULT, parser, node, NULL);
    const slong binding = parser_declare(parser, name);
    evaluate_rational(parser->bindings[binding].value, parser, node, "a value");
    parser->bound |= binding_bit(binding);
    variable_list_append(variables, binding_variable(parser, binding));
}

static Status read_all_but(Reading *reading, Section section, Names *left_out)
{
    VariableList *variables = &reading->presentation->variables;
    Parser parser;
    reading_parser(&parser, reading, section, false);
    parser.breaks = GAP_BREAK;
    while (parser.lexer.token.kind != TOKEN_END && parser.lexer.token.kind != TOKEN_CLOSE) {
        parse_default(variables, reading, &parser, left_out);
        finish_item(&parser.lexer);
    }
    const Status status = parser_finish(&parser);
    reading->options.variables = variable_list_view(variables);
    return status;
}

/* Whether the variable is a parameter or the root of the field, if it is given no value. */
static bool field_claims(const char *text, Variables variables, slong index)
{
    VariableList others = {0};
    for (slong i = 0; i < variables.length; i++)
        if (i != index)
            variable_list_append(&others, variables.items[i]);
    Error ignored;
    Presentation scratch = {0};
    field_read_into(&scratch, (Section){text, {0}}, variable_list_view(&others), &ignored);
    bool claimed = field_has_name(&scratch.ring.field, variables.items[index].name);
    for (slong i = 0; i < scratch.variables.length; i++)
        claimed |= strcmp(scratch.variables.items[i].name, variables.items[index].name) == 0;
    presentation_clear(&scratch);
    variable_list_clear(&others);
    return claimed;
}

Status read_defaults(Reading *reading, Section section, Section field)
{
    VariableList *variables = &reading->presentation->variables;
    const char *text = reading->options.field ? reading->options.field : field.text;
    const slong given = variables->length;
    Names claimed = {0};
    Status status = read_all_but(reading, section, &claimed);
    for (slong i = given; status == STATUS_OK && text && i < variables->length; i++)
        if (strpbrk(text, "([") && field_claims(text, variable_list_view(variables), i))
            names_add(&claimed, variables->items[i].name, i);
    if (status == STATUS_OK && claimed.length > 0) {
        VariableList kept = {0};
        for (slong i = 0; i < given; i++)
            variable_list_append(&kept, variables->items[i]);
        variable_list_clear(variables);
        *variables = kept;
        reading->options.variables = variable_list_view(variables);
        status = read_all_but(reading, section, &claimed);
    }
    names_clear(&claimed);
    return status;
}
