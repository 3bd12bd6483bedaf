#include "gb/input/vertices.h"

#include <stdlib.h>
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/free/paths.h"

Label parse_name_label(Parser *parser, bool indexed)
{
    Lexer *lexer = &parser->lexer;
    Label label = {lexer->token.start, lexer->token.end, NULL};
    if (lexer->text[label.end] == '_' || (indexed && has_letter_subscript(lexer))) {
        label.node = parse_declared_member(parser);
        label.end = label.node->end;
    } else {
        lexer_next(lexer);
    }
    return label;
}

/* Whether the run is made of variables that were given, or goes on as an expression. */
static bool at_number(Parser *parser)
{
    const Lexer *lexer = &parser->lexer;
    const Token next = lexer_ahead(*lexer).token;
    const size_t size = lexer->token.end - lexer->token.start;
    const slong binding = names_find(&parser->variable_names, lexer_at(lexer), size);
    return binding >= 0 || names_split(&parser->variable_names) > 0 || next.kind == TOKEN_PLUS ||
           next.kind == TOKEN_MINUS || next.kind == TOKEN_TIMES || next.kind == TOKEN_DIVIDE ||
           next.kind == TOKEN_POWER;
}

Label parse_vertex_label(Parser *parser, bool indexed)
{
    Lexer *lexer = &parser->lexer;
    const TokenKind kind = lexer->token.kind;
    if (kind == TOKEN_NAMES && !at_number(parser))
        return parse_name_label(parser, indexed);
    if (kind == TOKEN_END || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON || kind == TOKEN_ARROW)
        lexer_expected(lexer, "a vertex, which is a number or a name");
    const Node *number = parse_sum(parser);
    return (Label){number->start, number->end, number};
}

void label_print_name(Text *name, Parser *parser, Label label)
{
    const char *text = parser->lexer.text + label.start;
    const size_t size = label.end - label.start;
    Member member;
    if (!label.node ||
        ((node_variables(label.node) & ~parser->bound) && name_run_size(text) >= size))
        name_print(name, text, size);
    else if (evaluate_member(&member, parser, label.node))
        indexed_print(name, parser->families->items + label.node->value, &member);
    else
        PARSER_FAIL(parser, label.start, "an index must be an integer of at most 9 digits");
}

static Vertex numbered_vertex(slong number)
{
    Text name = {0};
    text_printf(&name, number < 0 ? "e_{%ld}" : "e_%ld", number);
    return (Vertex){text_release(&name), true, number, 0};
}

/* The vertex u has the idempotent e_u, and v_1 has e_{v1}. One that is called e_1 is the vertex 1.
 */
static Vertex named_vertex(const char *written)
{
    written += strncmp(written, "e_", 2) == 0 ? 2 : 0;
    const size_t digits = strspn(written, "0123456789");
    if (digits > 0 && digits < 10 && written[digits] == '\0')
        return numbered_vertex(strtol(written, NULL, 10));
    Text name = {0};
    const bool braced = written[letter_size(written)] != '\0' && *written != '{';
    text_append(&name, braced ? "e_{" : "e_");
    for (const char *c = written; *c; c++)
        if (*c != '_' || (c > written && is_digit(c[-1])))
            text_append_bytes(&name, c, 1);
    text_append(&name, braced ? "}" : "");
    return (Vertex){.name = text_release(&name)};
}

/* A letter that the clause has made an index is a number after all. */
static Vertex evaluate_vertex(Parser *parser, Label label)
{
    const Slice written = {parser->lexer.text + label.start, label.end - label.start};
    const slong binding = label.node ? -1 : parser_binding(parser, written, false);
    if (binding >= 0 && (parser->bound & binding_bit(binding))) {
        Node *index = node_new(&parser->pool, NODE_VARIABLE, label.start, label.end);
        index->value = (int32_t)binding;
        label.node = index;
    }
    if (label.node && label.node->kind != NODE_MEMBER)
        return numbered_vertex(
            evaluate_bounded(parser, label.node, "a vertex", -MAX_INDEX, MAX_INDEX));
    Text name = {0};
    label_print_name(&name, parser, label);
    const Vertex vertex = named_vertex(text_string(&name));
    text_clear(&name);
    return vertex;
}

/* Takes over the vertex. */
static slong add_vertex(Vertices *vertices, Parser *parser, size_t at, Vertex vertex)
{
    const slong index = names_add(&vertices->names, vertex.name, vertices->length);
    if (index == vertices->length && vertices->listed)
        PARSER_FAIL(parser, at, "the vertex of %s is not among those of 'vertices:'", vertex.name);
    else if (index == MAX_GENERATORS)
        PARSER_FAIL(parser, at, "more vertices and arrows than the limit of %d", MAX_GENERATORS);
    else if (strlen(vertex.name) > MAX_NAME_BYTES)
        PARSER_FAIL(parser, at, "this name is longer than the limit of %d bytes",
                    MAX_NAME_BYTES - 4);
    if (index < vertices->length) {
        flint_free(vertex.name);
    } else {
        RESERVE(Vertex, vertices->items, vertices->capacity, vertices->length + 1);
        vertices->items[vertices->length++] = vertex;
    }
    return index;
}

slong vertices_find(Vertices *vertices, Parser *parser, Label label)
{
    return add_vertex(vertices, parser, label.start, evaluate_vertex(parser, label));
}

static void list_vertex(Vertices *vertices, Parser *parser, size_t at, Vertex vertex)
{
    const slong before = vertices->length, index = add_vertex(vertices, parser, at, vertex);
    if (index < before)
        PARSER_FAIL(parser, at, "the vertex of %s is listed twice", vertices->items[index].name);
}

/* After dots: the numbers from the last vertex on to the next. In 1, 2, ..., n there may be fewer.
 */
static void parse_range(Vertices *vertices, Parser *parser, size_t at)
{
    lexer_skip_separators(&parser->lexer);
    const slong count = vertices->length;
    const Vertex *before = count > 0 ? vertices->items + count - 1 : NULL;
    const slong last =
        evaluate_bounded(parser, parse_sum(parser), "the last vertex", -MAX_INDEX, MAX_INDEX);
    if (!before || !before->numbered || last < before->number ||
        (count > 1 && before[-1].numbered && before[-1].number != before->number - 1)) {
        PARSER_FAIL(parser, at, "dots must stand for consecutive numbers, as in 1..n");
        return;
    }
    for (slong number = before->number + 1; number <= last && parser_ok(parser); number++)
        list_vertex(vertices, parser, at, numbered_vertex(number));
}

Status read_vertices(Vertices *vertices, Reading *reading, Section section)
{
    Parser parser;
    reading_parser(&parser, reading, section, false);
    Lexer *lexer = &parser.lexer;
    parser.breaks = GAP_BREAK | lexer_entry_breaks(*lexer);
    const Token open = lexer->token;
    const bool bracketed = lexer_accept(lexer, TOKEN_OPEN);
    while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE) {
        const size_t at = lexer->token.start;
        if (lexer_accept(lexer, TOKEN_DOTS))
            parse_range(vertices, &parser, at);
        else
            list_vertex(vertices, &parser, at,
                        evaluate_vertex(&parser, parse_vertex_label(&parser, false)));
        lexer_skip_separators(lexer);
        parser_forget(&parser);
    }
    if (bracketed)
        lexer_close(lexer, open);
    vertices->listed = true;
    return parser_finish(&parser);
}

/* Numbers come first, and names stay as they are. `letter` is the place so far. */
static int in_order(const void *left, const void *right)
{
    const Vertex *a = left, *b = right;
    if (a->numbered != b->numbered)
        return a->numbered ? -1 : 1;
    const slong difference = a->numbered ? a->number - b->number : a->letter - b->letter;
    return (difference > 0) - (difference < 0);
}

void vertices_declare(Vertices *vertices, Reading *reading, Place place)
{
    Vertex *sorted = NEW_ARRAY(Vertex, vertices->length);
    for (slong i = 0; i < vertices->length; i++) {
        sorted[i] = vertices->items[i];
        sorted[i].letter = i;
    }
    if (!vertices->listed)
        qsort(sorted, (size_t)vertices->length, sizeof(Vertex), in_order);
    bool warned = vertices->listed;
    for (slong i = 0; i < vertices->length; i++) {
        vertices->items[sorted[i].letter].letter = i;
        free_algebra_add_vertex(&reading->presentation->ring, sorted[i].name);
        if (warned || i == 0 || !sorted[i].numbered || sorted[i].number == sorted[i - 1].number + 1)
            continue;
        warned = true;
        warn_at(reading->options.warnings, place,
                "the quiver is read without a vertex %ld, as no arrow has it; list all that there "
                "are under 'vertices:'",
                sorted[i - 1].number + 1);
    }
    flint_free(sorted);
}

void vertices_clear(Vertices *vertices)
{
    for (slong i = 0; i < vertices->length; i++)
        flint_free(vertices->items[i].name);
    flint_free(vertices->items);
    names_clear(&vertices->names);
}
