/* Members of indexed families: x_i, x_{i+1}, x_{i,j}, x_{ij}, x(i), x[i] and A.1. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/syntax/grammar.h"

/* A letter with its primes, or a digit. */
static size_t index_size(const char *text)
{
    const size_t letter = letter_size(text);
    return letter ? letter + strspn(text + letter, "'") : is_digit(*text);
}

slong juxtaposed_indices(Parser *parser)
{
    const char *text = lexer_at(&parser->lexer);
    const bool lowered = *text == '_', braced = lowered && text[1] == '{';
    text += lowered + braced;
    if ((!lowered && !is_digit(*text)) ||
        (stem_size(text) > letter_size(text) &&
         names_find(&parser->variable_names, text, stem_size(text)) >= 0))
        return 0;
    slong count = 0;
    for (size_t size; count <= MAX_INDEX_COUNT; text += size, count++) {
        while (braced && (*text == ' ' || (*text == '\\' && text[1] == ',')))
            text += 1 + (*text == '\\');
        size = lowered || is_digit(*text) ? index_size(text) : 0;
        if (size == 0 || (!braced && count > 0 && text[size] == '_'))
            break;
    }
    return braced && *text != '}' ? 0 : count;
}

void doubt_unbraced(Parser *parser, const Node *subscript)
{
    const char *rest = parser->lexer.text + subscript->end;
    if (subscript->kind != NODE_VARIABLE || (*rest != '+' && *rest != '-') || !is_digit(rest[1]))
        return;
    const size_t size = 1 + digits_size(rest + 1);
    const char *after = rest + size + strspn(rest + size, " ");
    const bool factor = letter_size(after) || (*after && strchr("*(^", *after));
    if ((factor && rest[1] == '1' && size == 2) ||
        (after > rest + size && *after && strchr("=+-", *after)))
        parser_warn(parser, subscript->start,
                    "the subscript is read as %.*s alone, and %.*s as a term; write _{%.*s%.*s} "
                    "for one subscript, or put spaces around the sign",
                    QUOTE(parser, subscript), (int)size, rest, QUOTE(parser, subscript), (int)size,
                    rest);
}

/* An index with no brackets around it: all the digits, or one name. */
static Node *parse_bare_index(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (lexer->token.kind == TOKEN_NUMBER)
        lexer->token.end = lexer->token.start + digits_size(lexer_at(lexer));
    return parse_atom(parser);
}

NodeList parse_indices(Parser *parser, slong split)
{
    Lexer *lexer = &parser->lexer;
    const bool in_index = parser->in_index, comparing = parser->comparing;
    parser->in_index = true;
    parser->comparing = false;
    NodeList indices = {0};
    if (*lexer_at(lexer) == '_' || *lexer_at(lexer) == '.')
        lexer_next_after(lexer, 1);
    const Token open = lexer->token;
    if (split > 0) {
        const bool braced = lexer_accept(lexer, TOKEN_OPEN);
        for (slong i = 0; i < split; i++)
            node_list_append(&indices, parse_argument(parser), JOINT_NONE);
        if (braced)
            lexer_close(lexer, open);
    } else if (open.kind == TOKEN_OPEN) {
        Node *brackets = parse_atom(parser);
        for (Node *entry = indices.first = brackets->first; entry; entry = entry->next)
            indices.last = entry;
    } else {
        node_list_append(&indices, parse_bare_index(parser), JOINT_NONE);
    }
    if (!indices.first)
        node_list_append(&indices, literal_node(parser, open.start, 0), JOINT_NONE);
    if (open.kind != TOKEN_OPEN)
        doubt_unbraced(parser, indices.last);
    parser->in_index = in_index;
    parser->comparing = comparing;
    return indices;
}

static bool has_arity(Parser *parser, Slice stem, slong arity)
{
    const IndexedFamilies *families = parser_families(parser);
    const slong plain = indexed_family(parser->families, stem, (Slice){"", 0}, arity, false);
    for (slong i = 0; plain < 0 && i < families->length; i++)
        if (families->items[i].arity == arity && strlen(families->items[i].stem) == stem.size &&
            strncmp(families->items[i].stem, stem.bytes, stem.size) == 0)
            return true;
    return plain >= 0;
}

/* Into how many indices the subscript at the token falls, or 0 if it is to be read as it stands.
 * Where a family is declared, x_{ij} and x_{1j} have two, and x_{2j} and x_{12} one. */
static slong indices_to_split(Parser *parser, Slice stem, bool declared)
{
    const char *text = lexer_at(&parser->lexer);
    const bool braced = strncmp(text, "_{", 2) == 0;
    const char *first = text + (*text == '_') + braced;
    slong count = juxtaposed_indices(parser);
    const size_t digits = digits_size(first);
    if (declared && count > (slong)digits && (digits == 0 || (digits == 1 && *first <= '1')))
        return count > 1 ? count : 0;
    if (!braced && has_arity(parser, stem, 1) && (count < 2 || !has_arity(parser, stem, count)))
        return 0;
    while (!braced && count > 1 && !has_arity(parser, stem, count))
        count--;
    if (count > 1 && has_arity(parser, stem, count))
        return count;
    if (count > 1 && digits == 0)
        PARSER_FAIL(parser, parser->lexer.token.start,
                    "%.*s does not have %ld indices; for a product write * between them",
                    (int)stem.size, stem.bytes, count);
    return 0;
}

static void take_marks(Text *marks, Lexer *lexer)
{
    for (; lexer->token.kind == TOKEN_MARK; lexer_next(lexer))
        text_append_bytes(marks, lexer_at(lexer), lexer->token.end - lexer->token.start);
}

/* Whether a further index follows, as in x_i_j or x(i)(j). */
static bool at_further_index(Parser *parser, Slice stem, char opening, slong arity, bool declared)
{
    const Lexer *lexer = &parser->lexer;
    return lexer->token.gap == 0 && *lexer_at(lexer) == opening && arity < MAX_INDEX_COUNT &&
           (opening == '_' || (opening != '.' && (declared || !has_arity(parser, stem, arity))));
}

Node *parse_member(Parser *parser, size_t stem_bytes, bool declared)
{
    Lexer *lexer = &parser->lexer;
    const Slice stem = {lexer_at(lexer), stem_bytes};
    Node *member = node_new(&parser->pool, NODE_MEMBER, lexer->token.start, lexer->token.start);
    Text marks = {0};
    if (stem.bytes[stem.size] == '.' && parser_ok(parser))
        lexer->token = (Token){TOKEN_SUBSCRIPT, 0, 0, member->start + stem.size, lexer->token.end};
    else
        lexer_next_after(lexer, stem.size);
    take_marks(&marks, lexer);
    const char opening = is_digit(*lexer_at(lexer)) ? '_' : *lexer_at(lexer);
    NodeList indices = {0};
    do {
        const NodeList more =
            parse_indices(parser, indices.first ? 0 : indices_to_split(parser, stem, declared));
        node_list_append(&indices, more.first, JOINT_NONE);
        indices.last = more.last;
        member->first = indices.first;
    } while (parser_ok(parser) &&
             at_further_index(parser, stem, opening, node_count_children(member), declared));
    take_marks(&marks, lexer);
    member->end = (uint32_t)FLINT_MAX(lexer->previous_end, member->start);
    const slong arity = node_count_children(member);
    if (arity > MAX_INDEX_COUNT)
        lexer_fail(lexer, member->start, "more indices than the limit of %d", MAX_INDEX_COUNT);
    member->value = (int32_t)indexed_family(parser_families(parser), stem,
                                            (Slice){text_string(&marks), marks.length}, arity,
                                            declared && parser_ok(parser));
    if (member->value < 0)
        lexer_fail(lexer, member->start, "unknown generator '%.*s': no %.*s%s has %ld %s",
                   QUOTE(parser, member), (int)stem.size, stem.bytes, text_string(&marks), arity,
                   arity == 1 ? "index" : "indices");
    text_clear(&marks);
    return parser_ok(parser) ? member : literal_node(parser, member->start, 0);
}

Node *parse_declared_member(Parser *parser)
{
    return parse_member(parser, stem_size(lexer_at(&parser->lexer)), true);
}
