/* The section "quiver:": arrows as in a: 1 -> 2, and families as in a_i: i -> i+1 for i=1..n-1. */
#include <string.h>

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/input/vertices.h"

typedef struct {
    char *name;
    slong source, target; /* among the vertices */
    size_t start;
} Arrow;

typedef struct {
    Parser parser;
    Vertices vertices;
    Arrow *arrows;
    slong length, capacity;
    bool indexed; /* it has a clause */
    /* The item that is being read. */
    Label *names, ends[2];
    slong name_count, name_capacity;
} ArrowList;

bool has_arrow(const char *line)
{
    static const char *const ARROWS[] = {
        "->", "→", "⟶", "\\to", "\\rightarrow", "\\longrightarrow"};
    for (; *line && *line != '\n'; line++)
        for (slong i = 0; i < COUNT_OF(ARROWS); i++)
            if (strncmp(line, ARROWS[i], strlen(ARROWS[i])) == 0)
                return true;
    return false;
}

void blank_arrow_shafts(char *text)
{
    for (char *head = text; (head = strstr(head, "->")); head++)
        for (char *shaft = head; shaft > text && shaft[-1] == '-';)
            *--shaft = ' ';
}

static bool has_clause(Lexer lexer)
{
    for (; lexer.token.kind != TOKEN_END; lexer_next(&lexer))
        if (lexer.token.kind == TOKEN_EQUALS || lexer.token.kind == TOKEN_COMPARISON ||
            *lexer_at(&lexer) == '<')
            return true;
    return false;
}

static void parse_names(ArrowList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    list->name_count = 0;
    do {
        if (lexer->token.kind != TOKEN_NAMES)
            lexer_expected(lexer, "the name of an arrow, as in a: 1 -> 2 (a vertex with no arrow "
                                  "goes under 'vertices:')");
        RESERVE(Label, list->names, list->name_capacity, list->name_count + 1);
        if (parser_ok(parser))
            list->names[list->name_count++] = parse_name_label(parser, list->indexed);
    } while (lexer_accept(lexer, TOKEN_COMMA));
    if (lexer->token.kind == TOKEN_TIMES)
        PARSER_FAIL(parser, lexer->token.start,
                    "* is a product: call the reverse of an arrow a^* or a'");
    if (!lexer_accept(lexer, TOKEN_COLON))
        lexer_expected(lexer, "a colon after the name of the arrow, as in a: 1 -> 2");
}

/* What follows a vertex and is no factor of it. */
static bool ends_vertex(Parser *parser)
{
    const Lexer *lexer = &parser->lexer;
    return at_clause(parser) || lexer_is_word(lexer, "mod") || *lexer_at(lexer) == '<' ||
           (lexer->token.gap && lexer_ahead(*lexer).token.kind == TOKEN_COLON);
}

static void parse_ends(ArrowList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    list->ends[0] = parse_vertex_label(parser, list->indexed);
    if (!lexer_accept(lexer, TOKEN_ARROW))
        lexer_expected(lexer, "'->' and the vertex at which the arrow ends");
    list->ends[1] = parse_vertex_label(parser, list->indexed);
    if (lexer->token.kind == TOKEN_ARROW)
        PARSER_FAIL(parser, lexer->token.start,
                    "each arrow needs its own name, as in a: 1 -> 2, b: 2 -> 3");
}

/* The modulus would not tell which numbers the vertices have. It shows on a stand-in member. */
static const Node *parse_arrow_clause(Parser *parser)
{
    const size_t at = parser->lexer.token.start;
    Node *index = node_new(&parser->pool, NODE_NUMBER, at, at);
    Node *member =
        node_of(&parser->pool, NODE_MEMBER, node_of(&parser->pool, NODE_SUM, index, NULL), NULL);
    const Node *clause = parse_clause_of(parser, member);
    if (member->first->kind != NODE_SUM || lexer_is_word(&parser->lexer, "mod"))
        PARSER_FAIL(parser, at,
                    "vertices are not taken mod n: write the arrow that closes the cycle by "
                    "itself, as in a_n: n -> 1");
    return clause;
}

static void add_instance(ArrowList *list)
{
    Parser *parser = &list->parser;
    const slong source = vertices_find(&list->vertices, parser, list->ends[0]);
    const slong target = vertices_find(&list->vertices, parser, list->ends[1]);
    for (slong i = 0; i < list->name_count && parser_ok(parser); i++) {
        Text name = {0};
        label_print_name(&name, parser, list->names[i]);
        if (name.length > MAX_NAME_BYTES)
            PARSER_FAIL(parser, list->names[i].start,
                        "this name is longer than the limit of %d bytes", MAX_NAME_BYTES);
        RESERVE(Arrow, list->arrows, list->capacity, list->length + 1);
        list->arrows[list->length++] =
            (Arrow){text_release(&name), source, target, list->names[i].start};
        if (list->length + list->vertices.length > MAX_GENERATORS)
            PARSER_FAIL(parser, list->names[i].start,
                        "more vertices and arrows than the limit of %d", MAX_GENERATORS);
    }
}

static void parse_item(ArrowList *list)
{
    Parser *parser = &list->parser;
    parser->mentioned = 0;
    parse_names(list);
    parse_ends(list);
    const Node *clause = parse_arrow_clause(parser);
    BindingSet indices = 0;
    for (slong i = 0; i < list->name_count; i++)
        indices |= list->names[i].node ? node_variables(list->names[i].node) : 0;
    indices &= clause ? ~parser->bound : 0;
    const BindingSet others = clause ? node_variables(clause) & ~parser->bound & ~indices : 0;
    if (others)
        PARSER_FAIL(parser, clause->start,
                    "%s has no value: give it one with --set or --for, or make it an index of the "
                    "arrow's name",
                    parser->bindings[__builtin_ctzll(others)].name);
    Instances instances;
    instances_init(&instances, parser, NULL, clause, indices);
    instances.wanted = indices;
    while (instances_next(&instances))
        add_instance(list);
    instances_clear(&instances);
    parser_forget(parser);
}

static void declare_arrows(ArrowList *list, FreeAlgebra *ring)
{
    Parser *parser = &list->parser;
    const Vertex *vertices = list->vertices.items;
    for (slong i = 0; i < list->length && parser_ok(parser); i++) {
        const Arrow *arrow = list->arrows + i;
        const slong meaning = names_add(&list->vertices.names, arrow->name, ring->rank);
        if (meaning < ring->vertices)
            PARSER_FAIL(parser, arrow->start,
                        "%s is the idempotent of a vertex: give the arrow another name",
                        arrow->name);
        else if (meaning < ring->rank)
            PARSER_FAIL(parser, arrow->start, "the arrow %s is declared twice", arrow->name);
        free_algebra_add_arrow(
            ring, arrow->name,
            (Ends){(Letter)vertices[arrow->source].letter, (Letter)vertices[arrow->target].letter});
    }
}

static Status read_arrows(ArrowList *list, Reading *reading, Section section)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    reading_parser(parser, reading, section, false);
    parser->breaks = GAP_BREAK;
    parser->starts_item = ends_vertex;
    list->indexed = has_clause(*lexer);
    lexer_skip_separators(lexer);
    while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE) {
        parse_item(list);
        finish_item(lexer);
    }
    if (list->vertices.length == 0)
        PARSER_FAIL(parser, 0,
                    "the quiver has no vertex: give an arrow such as a: 1 -> 2, or 'vertices:'");
    if (parser_ok(parser)) {
        vertices_declare(&list->vertices, reading, lexer_place(lexer, 0));
        declare_arrows(list, &reading->presentation->ring);
    }
    return parser_finish(parser);
}

Status read_quiver(Reading *reading, Section vertices, Section arrows)
{
    ArrowList list = {0};
    Status status = vertices.text ? read_vertices(&list.vertices, reading, vertices) : STATUS_OK;
    if (status == STATUS_OK)
        status = read_arrows(&list, reading, arrows.text ? arrows : (Section){"", vertices.place});
    for (slong i = 0; i < list.length; i++)
        flint_free(list.arrows[i].name);
    flint_free(list.arrows);
    flint_free(list.names);
    vertices_clear(&list.vertices);
    return status;
}
