/* A list of relations, and where each one ends.
 *
 * Commas and semicolons always end one. So does a break between two operands, and a break after an
 * operator never does. The rest of this file is about a break before a sign. */
#include <string.h>

#include "gb/input/ascii.h"
#include "gb/input/expand.h"
#include "gb/input/sections.h"

typedef struct {
    Parser parser;     /* first, so that `continues` can find the list */
    bool runs_on;      /* only commas separate, as in msolve */
    bool comma_at_eol; /* the last line of relations ended with one */
    bool signed_list;  /* the first relation starts with + */
    bool has_equals;   /* the relation so far */
    size_t start;      /* of the relation */
} RelationList;

static size_t indentation(const char *text, size_t offset)
{
    size_t line = offset;
    while (line > 0 && text[line - 1] != '\n')
        line--;
    return line > 0 ? strspn(text + line, " ") : SIZE_MAX; /* the first line has the key on it */
}

/* Whether an = comes before the next row or separator. */
static bool equation_follows(Lexer lexer)
{
    slong depth = 0;
    do {
        depth += (lexer.token.kind == TOKEN_OPEN) - (lexer.token.kind == TOKEN_CLOSE);
        lexer_next(&lexer);
    } while (lexer.token.kind != TOKEN_END && lexer.token.kind != TOKEN_EQUALS &&
             lexer.token.kind != TOKEN_SEMICOLON &&
             (depth > 0 || lexer.token.kind != TOKEN_COMMA) &&
             !(lexer.token.gap & (GAP_LINE | GAP_ROW | GAP_QUAD)));
    return lexer.token.kind == TOKEN_EQUALS;
}

/* LaTeX breaks a long sum before a sign, and so do people who indent the rest. Otherwise a line is
 * a relation, unless the list's style suggests both readings. */
static bool continues(Parser *parser)
{
    const RelationList *list = (const RelationList *)parser;
    Lexer *lexer = &parser->lexer;
    const Token sign = lexer->token;
    const bool plus = sign.kind == TOKEN_PLUS;
    if (list->runs_on)
        return true;
    if (list->has_equals && equation_follows(*lexer))
        return false;
    if (sign.gap & (GAP_ROW | GAP_COLUMN))
        return true;
    if ((sign.gap & GAP_LINE) &&
        indentation(lexer->text, sign.start) > indentation(lexer->text, list->start))
        return true;
    if (plus && !list->signed_list)
        return true;
    if (list->comma_at_eol || !(sign.gap & GAP_LINE))
        lexer_fail(lexer, sign.start,
                   "this sign may start a relation or continue one: end the one before with a "
                   "comma, or put the sign before the break");
    return false;
}

/* In g_1 = a^2 - a, a numbered name that is like no generator's only labels the relation. */
static void skip_label(Parser *parser)
{
    const Token token = parser->lexer.token;
    if (token.kind != TOKEN_NAMES || token.end - token.start > MAX_NAME_BYTES)
        return;
    const char *rest = parser->lexer.text + token.end;
    if (!strchr("=&\\:\n", rest[strspn(rest, " ")]))
        return;
    Lexer ahead = parser->lexer;
    lexer_next(&ahead);
    if (ahead.token.kind != TOKEN_EQUALS)
        return;
    names_find(&parser->names, ahead.text + token.start, token.end - token.start);
    const char *key = text_string(&parser->names.key);
    bool label = is_letter(key[0]) && key[1] && key[1 + strspn(key + 1, "0123456789")] == '\0';
    for (slong i = 0; label && i < parser->ring.rank; i++)
        label = to_lower(parser->ring.names[i][0]) != to_lower(key[0]);
    if (label && names_split(&parser->names) == 0) {
        parser->lexer = ahead;
        lexer_next(&parser->lexer);
    }
}

/* A chain u = v = w stands for u - w and v - w. */
static void parse_relation(PolyList *relations, RelationList *list)
{
    Parser *parser = &list->parser;
    const slong first = relations->length;
    list->start = parser->lexer.token.start;
    list->has_equals = false;
    skip_label(parser);
    parse_sum(poly_list_append(relations), parser);
    while (lexer_accept(&parser->lexer, TOKEN_EQUALS)) {
        list->has_equals = true;
        parse_sum(poly_list_append(relations), parser);
    }
    if (list->has_equals) {
        Poly *last = relations->items + --relations->length;
        for (Poly *side = relations->items + first; side < last; side++) {
            expand_push(side, parser, list->start, &(fmpq){-1, 1}, last, EMPTY_WORD);
            poly_normalise(side, &parser->ring);
        }
        poly_clear(last);
    }
    for (slong i = first; i < relations->length; i++)
        parser_to_field(relations->items + i, parser, list->start);
}

/* A comma between digits, where the first number is a whole term, may be a decimal comma. In an
 * .ms file it is an ordinary one, unless that term is 0. */
static void refuse_decimal_comma(Lexer *lexer, bool ms)
{
    const char *comma = lexer->text + lexer->token.start;
    if (lexer->token.kind != TOKEN_COMMA || !is_digit(comma[1]))
        return;
    const char *number = comma;
    while (number > lexer->text && is_digit(number[-1]))
        number--;
    if (number < comma && (number == lexer->text || strchr(" \n+-=,;", number[-1])) &&
        (!ms || (*number == '0' && number + 1 == comma)))
        lexer_fail(lexer, lexer->token.start,
                   "this may be a decimal comma: write a point, or put a space after the comma");
}

/* Whether one pair of brackets holds the whole list. With two entries, [u, v] is a commutator. */
static bool is_bracketed_list(Lexer *lexer)
{
    const Token open = lexer->token;
    if (open.kind != TOKEN_OPEN)
        return false;
    Lexer ahead = *lexer;
    const slong commas = lexer_skip_brackets(&ahead);
    lexer_skip_separators(&ahead);
    if (commas < 0 || ahead.token.kind != TOKEN_END || ahead.status != STATUS_OK)
        return false;
    const bool multiline = memchr(lexer->text + open.start, '\n', ahead.previous_end - open.start);
    if (commas == 1 && (open.shape == '{' || (open.shape == '[' && multiline)))
        lexer_fail(lexer, open.start,
                   "these brackets may hold two relations or be one product: leave them out, or "
                   "add = 0");
    if (commas > 1 && open.shape == '[' && !multiline) {
        /* [a, b, c] is more likely a product of three generators than a list of them. */
        Lexer entry = *lexer;
        lexer_next(&entry);
        lexer_next(&entry);
        return entry.token.kind != TOKEN_COMMA;
    }
    return commas != 1 || open.shape != '[';
}

/* Whether some line ends with an operand and the next starts with one. */
static bool has_relation_per_line(const char *text)
{
    for (const char *line = text; (line = strchr(line, '\n'));) {
        const char *before = line;
        while (before > text && before[-1] == ' ')
            before--;
        line += strspn(line, " \n");
        if (before > text && !strchr(",;+-*/^=([{", before[-1]) && *line &&
            !strchr(",;+-*/^=)]}", *line))
            return true;
    }
    return false;
}

/* Lines that all start with "- " may be a list with bullets, and then an equation changes. */
static void refuse_bullets(Lexer *lexer)
{
    const char *first = lexer->text + lexer->token.start;
    slong lines = 0;
    for (const char *line = first; *line; line += strspn(line, " \n"), lines++) {
        if (strncmp(line, "- ", 2) != 0)
            return;
        line += strcspn(line, "\n");
    }
    if (lines > 1)
        lexer_fail(
            lexer, lexer->token.start,
            "each line starts with '- ', which may be a bullet or a sign: remove the bullets, "
            "or the space after a sign");
}

void finish_item(Lexer *lexer)
{
    if (lexer_skip_separators(lexer) || lexer->token.kind == TOKEN_END ||
        lexer->token.kind == TOKEN_CLOSE || (lexer->token.gap & GAP_BREAK))
        return;
    if (lexer->token.kind == TOKEN_CIRCLE)
        lexer_fail(lexer, lexer->token.start,
                   "∘ is only read as in a∘b = c under products:; here write out ab + ba");
    lexer_expected(lexer, "an operator, a comma or a new line");
}

Status read_relations(Reading *reading, Section section, bool ms)
{
    Presentation *presentation = reading->presentation;
    RelationList list = {.runs_on = ms && !has_relation_per_line(section.text)};
    Parser *parser = &list.parser;
    Lexer *lexer = &parser->lexer;
    parser_init(parser, section.text, section.place, &presentation->ring,
                reading->options.variables, reading->error);
    parser->explicit_product = ms;
    parser->breaks = GAP_BREAK;
    parser->continues = continues;
    lexer_skip_separators(lexer);
    if (!ms)
        refuse_bullets(lexer);
    const Token open = lexer->token;
    const bool bracketed = is_bracketed_list(lexer) && lexer_accept(lexer, TOKEN_OPEN);
    list.signed_list = lexer->token.kind == TOKEN_PLUS;
    while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE) {
        parse_relation(&presentation->relations, &list);
        refuse_decimal_comma(lexer, ms);
        const bool comma = lexer->token.kind == TOKEN_COMMA || lexer->token.kind == TOKEN_SEMICOLON;
        finish_item(lexer);
        if (lexer->token.gap & GAP_LINE)
            list.comma_at_eol = comma;
        if (lexer->status == STATUS_OK && budget_exhausted(reading->options.budget)) {
            lexer_fail(lexer, list.start, "stopped while reading the relations");
            lexer->status = reading->error->status = STATUS_STOPPED;
        }
    }
    if (bracketed)
        lexer_close(lexer, open);
    lexer_skip_separators(lexer);
    return parser_finish(parser);
}

Status poly_read(Poly *poly, const char *text, Place place, const FreeAlgebra *ring,
                 Variables variables, Error *error)
{
    Parser parser;
    Poly right = {0};
    parser_init_typed(&parser, text, place, ring, variables, error);
    const size_t start = parser.lexer.token.start;
    parse_sum(poly, &parser);
    if (lexer_accept(&parser.lexer, TOKEN_EQUALS))
        parse_sum(&right, &parser);
    poly_add_multiple(poly, &(fmpq){-1, 1}, EMPTY_WORD, &right, EMPTY_WORD, &parser.ring);
    parser_to_field(poly, &parser, start);
    if (lexer_skip_separators(&parser.lexer) && parser.lexer.token.kind != TOKEN_END)
        lexer_fail(&parser.lexer, parser.lexer.token.start, "only one polynomial can stand here");
    poly_clear(&right);
    if (parser.lexer.status != STATUS_OK)
        poly_zero(poly);
    return parser_finish(&parser);
}
