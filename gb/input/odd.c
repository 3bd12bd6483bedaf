/* The section "odd:": generators, ranges of them with dots, and families such as x_i for i > m. */
#include "gb/input/sections.h"

/* Returns the last generator that it made odd, or -1. */
static slong parse_entry(Parser *parser, Presentation *presentation, slong before_dots)
{
    parser->mentioned = 0;
    parser->breaks = GAP_BREAK | GAP_SPACE;
    Node *entry = parse_sum(parser);
    parser->breaks = GAP_BREAK;
    const Node *clause = parse_clause_of(parser, entry);
    slong last = -1;
    Instances instances;
    for (instances_init_family(&instances, parser, entry, clause); instances_next(&instances);) {
        const slong generator = evaluate_generator(parser, entry);
        if (generator < 0 && entry->kind != NODE_MEMBER)
            PARSER_FAIL(parser, entry->start, "expected a generator, not '%.*s'",
                        QUOTE(parser, entry));
        if (generator >= 0 && generator < before_dots)
            PARSER_FAIL(parser, entry->start, "dots must lead to a later generator");
        for (slong x = before_dots >= 0 ? before_dots : generator; x >= 0 && x <= generator; x++)
            system_set_odd(presentation, (Letter)(last = x));
    }
    instances_clear(&instances);
    parser_forget(parser);
    return last;
}

Status read_odd(Reading *reading)
{
    if (!reading->odd.text)
        return STATUS_OK;
    Parser parser;
    Lexer *lexer = &parser.lexer;
    reading_parser(&parser, reading, reading->odd, true);
    reading->odd.text = NULL;
    parser.starts_item = at_clause;
    for (slong last = -1; lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE;) {
        const bool dots = last >= 0 && lexer_accept(lexer, TOKEN_DOTS);
        lexer_skip_separators(lexer);
        last = parse_entry(&parser, reading->presentation, dots ? last : -1);
        lexer_skip_separators(lexer);
    }
    return parser_finish(&parser);
}

static bool has_odd_generator(Parser *parser, const Node *node, const System *system)
{
    const IndexedFamily *family =
        node->kind == NODE_MEMBER ? parser->families->items + node->value : NULL;
    bool found = node->kind == NODE_SYMBOL && system_is_odd(system, (Letter)node->value);
    for (slong i = 0; family && !found && i < family->length; i++)
        found = system_is_odd(system, (Letter)family->members[i].letter);
    FOR_CHILDREN (child, node)
        found = found || has_odd_generator(parser, child, system);
    return found;
}

void doubt_odd_brackets(Parser *parser, const Node *node, const System *system)
{
    if (!system || !system_is_super(system))
        return;
    slong odd_entries = 0;
    FOR_CHILDREN (child, node) {
        doubt_odd_brackets(parser, child, system);
        odd_entries += node->kind == NODE_BRACKETS && node->shape == '[' &&
                       has_odd_generator(parser, child, system);
    }
    if (odd_entries > 1)
        parser_warn(parser, node->start,
                    "a bracket among the relations takes no Koszul signs, so this is a commutator; "
                    "write xy - yx for that, or xy + yx");
}
