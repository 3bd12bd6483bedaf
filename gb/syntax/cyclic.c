/* "indices mod n", or i ∈ Z/n. Said once, it holds for every statement of the list. */
#include <assert.h>
#include <string.h>

#include "gb/syntax/grammar.h"

/* Moves to the n, if the token starts such a phrase. */
static bool skip_to_modulus(Lexer *lexer)
{
    static const char *const WORDS[] = {"are",        "taken", "read",  "understood",
                                        "considered", "mod",   "modulo"};
    Lexer ahead = lexer_ahead(*lexer);
    const char *ring = lexer_at(&ahead);
    if (lexer->token.kind == TOKEN_COMPARISON || lexer_is_word(lexer, "in")) {
        if (ring[0] != 'Z' || (ring[1] != '/' && ring[1] != '_'))
            return false;
        lexer_next_after(&ahead, 2);
    } else if (lexer_is_word(lexer, "indices") || lexer_is_word(lexer, "subscripts")) {
        for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
            if (lexer_is_word(&ahead, WORDS[i]))
                lexer_next(&ahead);
    } else {
        return false;
    }
    *lexer = ahead;
    return true;
}

Node *parse_modulus(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const bool ring = lexer->token.kind != TOKEN_NAMES || lexer_is_word(lexer, "in");
    if (!skip_to_modulus(lexer))
        return NULL;
    const bool in_index = parser->in_index, comparing = parser->comparing;
    parser->in_index = parser->comparing = true;
    Node *modulus = ring ? parse_atom(parser) : parse_sum(parser);
    parser->in_index = in_index;
    parser->comparing = comparing;
    if (ring && *lexer_at(lexer) == 'Z' && lexer->token.gap == 0)
        lexer_next_after(lexer, 1);
    return modulus;
}

/* Finds the phrase, of which any others must be repeats. */
static void seek_modulus(Parser *parser)
{
    const Lexer here = parser->lexer;
    const Node *first = NULL;
    Lexer lexer = {.token = {.kind = TOKEN_END}};
    Error ignored;
    parser->modulus_sought = true;
    if (strstr(here.text, "ndices") || strstr(here.text, "ubscripts") || strstr(here.text, "Z/") ||
        strstr(here.text, "Z_"))
        lexer_init(&lexer, &parser->respelling, &ignored);
    for (; lexer.token.kind != TOKEN_END && parser_ok(parser); lexer_next(&lexer)) {
        parser->lexer = lexer;
        const Node *modulus = parse_modulus(parser);
        const bool read = modulus && parser_ok(parser);
        parser->lexer = here;
        if (read && !first) {
            first = modulus;
            parser->modulus = lexer.token;
        } else if (read && (modulus->end - modulus->start != first->end - first->start ||
                            strncmp(here.text + modulus->start, here.text + first->start,
                                    first->end - first->start) != 0)) {
            PARSER_FAIL(
                parser, modulus->start,
                "indices mod n holds for a whole list: give another modulus its own 'relations:'");
        }
    }
}

/* Takes each index that is more than a letter or a number modulo n, and so each =, ≠ and |i - j|.
 */
static void wrap(Parser *parser, Node *node, const Node *modulus)
{
    for (Node *child = node->first; child; child = child->next) {
        wrap(parser, child, modulus);
        if ((node->kind == NODE_MEMBER && child->first) || node_is_call(node, FUNCTION_DELTA)) {
            const Node plain = *child;
            *child =
                *call_node(parser, FUNCTION_REMAINDER, plain.start,
                           node_copy(&parser->pool, &plain), node_copy(&parser->pool, modulus));
            child->next = plain.next;
        }
    }
    if (node_is_call(node, FUNCTION_ABSOLUTE)) {
        assert(node->first);
        node->first->next = node_copy(&parser->pool, modulus);
    }
    if (node->kind != NODE_CONDITION || node->value > COMPARE_UNEQUAL)
        return;
    assert(node->first && node->first->next);
    /* The i = 1 of a clause gives i its value, and compares nothing. */
    if (!node->first->next->next && node->first->next->kind != NODE_SET &&
        (node_variables(node->first->next) & ~parser->bound))
        node->first->next->next = node_copy(&parser->pool, modulus);
}

void wrap_indices(Parser *parser, Node *body, Node *clause)
{
    if (!(parser->mentioned & ~parser->bound) || !parser_ok(parser))
        return;
    const BindingSet mentioned = parser->mentioned;
    if (!parser->modulus_sought)
        seek_modulus(parser);
    if (parser->modulus.kind != TOKEN_END && parser_ok(parser)) {
        const Lexer here = parser->lexer;
        parser->lexer.token = parser->modulus;
        const Node *modulus = parse_modulus(parser);
        parser->lexer = parser_ok(parser) ? here : parser->lexer;
        if (modulus)
            wrap(parser, body, modulus);
        if (modulus && clause)
            wrap(parser, clause, modulus);
    }
    parser->mentioned = mentioned;
}
