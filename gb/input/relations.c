/* A list of relations, and where each one ends.
 *
 * Commas and semicolons always end one. So does a break between two operands, and a break after an
 * operator never does. The rest of this file is about a break before a sign. */
#include <math.h>
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/evaluation/expand.h"
#include "gb/input/numbering.h"
#include "gb/input/sections.h"

/* How the list separates its relations where there is no doubt. */
typedef struct {
    bool known;
    unsigned bare_breaks;  /* the gaps that stand alone between two relations */
    bool punctuated;       /* it has a comma, a semicolon or a full stop */
    bool punctuated_lines; /* one of them ends a line, and more follows */
} Style;

typedef struct {
    Parser parser; /* first, so that `continues` can find the list */
    bool ms;
    Lexer beginning;
    Style style;
    /* Of the relation being read: */
    size_t start;
    bool has_equals;
    size_t hanging_indent; /* of its last line that started with a sign and went on; or 0 */
} RelationList;

static bool is_operand(TokenKind kind)
{
    return kind == TOKEN_NAMES || kind == TOKEN_NUMBER || kind == TOKEN_VULGAR;
}

static Style style_of(Lexer lexer)
{
    Style style = {.known = true};
    for (slong depth = 0; lexer.token.kind != TOKEN_END;) {
        const TokenKind before = lexer.token.kind;
        depth += (before == TOKEN_OPEN) - (before == TOKEN_CLOSE);
        lexer_next(&lexer);
        const Token after = lexer.token;
        if (depth == 0 && (before == TOKEN_COMMA || before == TOKEN_SEMICOLON)) {
            style.punctuated = true;
            style.punctuated_lines |= (after.gap & GAP_LINE) && after.kind != TOKEN_END;
        } else if (depth == 0 &&
                   (is_operand(before) || before == TOKEN_CLOSE || before == TOKEN_SUPERSCRIPT) &&
                   (is_operand(after.kind) || after.kind == TOKEN_OPEN ||
                    after.kind == TOKEN_FRACTION)) {
            style.bare_breaks |= after.gap & GAP_BREAK;
        }
    }
    return style;
}

/* Whether an = comes before the next break or separator. */
static bool equation_follows(Lexer lexer)
{
    do {
        if (lexer.token.kind == TOKEN_OPEN)
            lexer_skip_brackets(&lexer);
        else
            lexer_next(&lexer);
    } while (lexer.token.kind != TOKEN_END && lexer.token.kind != TOKEN_EQUALS &&
             lexer.token.kind != TOKEN_SEMICOLON && lexer.token.kind != TOKEN_COMMA &&
             !(lexer.token.gap & GAP_BREAK));
    return lexer.token.kind == TOKEN_EQUALS;
}

/* One more than the spaces that start this byte's line. The key's own line counts as the deepest.
 */
static size_t indentation(const char *text, size_t offset)
{
    while (offset > 0 && text[offset - 1] != '\n')
        offset--;
    return offset > 0 ? 1 + strspn(text + offset, " ") : SIZE_MAX;
}

typedef enum { SIGN_STARTS, SIGN_CONTINUES, SIGN_AMBIGUOUS } SignRole;

/* LaTeX breaks a long sum before a sign, and punctuates its lists. */
static SignRole role_in_latex(Style style, unsigned gap)
{
    if (!(gap & (GAP_ROW | GAP_COLUMN)))
        return SIGN_AMBIGUOUS;
    if (gap & GAP_QUAD)
        return SIGN_CONTINUES;
    if (style.bare_breaks & gap & GAP_ROW)
        return SIGN_STARTS;
    return style.punctuated ? SIGN_CONTINUES : SIGN_AMBIGUOUS;
}

/* A line is a relation, unless it is indented further or the other lines end with commas. */
static SignRole role_on_line(const RelationList *list, size_t indent)
{
    if (list->hanging_indent)
        return indent == list->hanging_indent ? SIGN_CONTINUES : SIGN_AMBIGUOUS;
    if (indent > indentation(list->beginning.text, list->start))
        return SIGN_AMBIGUOUS;
    return list->style.punctuated_lines && !(list->style.bare_breaks & GAP_LINE) ? SIGN_AMBIGUOUS
                                                                                 : SIGN_STARTS;
}

static SignRole role_of_sign(RelationList *list, Token sign)
{
    const char *text = list->beginning.text;
    if (!list->style.known)
        list->style = style_of(list->beginning);
    if (list->ms && !(list->style.bare_breaks & GAP_LINE))
        return SIGN_CONTINUES; /* as in msolve, where only commas separate */
    if ((sign.gap & GAP_DISPLAY) || (list->has_equals && equation_follows(list->parser.lexer)))
        return SIGN_STARTS;
    const bool on_line = (sign.gap & GAP_BREAK) == GAP_LINE;
    if (sign.kind == TOKEN_MINUS || list->beginning.token.kind == TOKEN_PLUS)
        return on_line ? role_on_line(list, indentation(text, sign.start))
                       : role_in_latex(list->style, sign.gap);
    if (on_line && !list->hanging_indent) {
        const size_t indent = indentation(text, sign.start);
        list->hanging_indent = indent != indentation(text, list->start) ? indent : SIZE_MAX;
    }
    return SIGN_CONTINUES;
}

static bool continues(Parser *parser)
{
    const SignRole role = role_of_sign((RelationList *)parser, parser->lexer.token);
    if (role == SIGN_AMBIGUOUS)
        lexer_fail(&parser->lexer, parser->lexer.token.start,
                   "this sign may start a relation or continue one: end the one before with a "
                   "comma, or put the sign before the break");
    return role == SIGN_CONTINUES;
}

/* Whether the token is a letter that starts no generator's name, then primes and digits, and then
 * "=". It is `numbered` if it must have a digit. */
static bool at_label(Parser *parser, bool numbered)
{
    const Token token = parser->lexer.token;
    const char *name = parser->lexer.text + token.start;
    const char *rest = parser->lexer.text + token.end;
    if (token.kind != TOKEN_NAMES || !strchr("=&\\:\n", rest[strspn(rest, " ")]))
        return false;
    Lexer ahead = parser->lexer;
    lexer_next(&ahead);
    names_find(&parser->names, name, token.end - token.start);
    const char *key = text_string(&parser->names.key);
    bool label = ahead.token.kind == TOKEN_EQUALS && is_letter(key[0]) &&
                 key[1 + strspn(key + 1, "0123456789'_")] == '\0' &&
                 (!numbered || strpbrk(key, "0123456789")) && names_split(&parser->names) == 0;
    for (slong i = 0; label && i < parser->ring.rank; i++)
        label = to_lower(parser->ring.names[i][0]) != to_lower(key[0]);
    return label;
}

/* As in g_1 = a^2 - a. */
static bool at_relation_label(Parser *parser)
{
    return at_label(parser, true);
}

static bool at_label_or_number(Parser *parser)
{
    return at_relation_label(parser) || (parser->depth == 0 && at_equation_number(&parser->lexer));
}

static void skip_label(Lexer *lexer)
{
    lexer_next(lexer);
    lexer_next(lexer);
}

/* A chain u = v = w stands for u - w and v - w. */
static void parse_relation(PolyList *relations, RelationList *list)
{
    Parser *parser = &list->parser;
    const slong first = relations->length;
    list->start = parser->lexer.token.start;
    list->has_equals = false;
    list->hanging_indent = 0;
    refuse_leading_number(&parser->lexer);
    if (at_relation_label(parser))
        skip_label(&parser->lexer);
    parse_sum(poly_list_append(relations), parser);
    while (lexer_accept(&parser->lexer, TOKEN_EQUALS)) {
        list->has_equals = true;
        parse_sum(poly_list_append(relations), parser);
    }
    if (list->has_equals) {
        Poly *last = relations->items + --relations->length;
        for (Poly *side = relations->items + first;
             side < last && parser->lexer.status == STATUS_OK; side++) {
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
    if (number < comma &&
        (number == lexer->text || strchr(" \n+-=,;", number[-1]) ||
         (number[-1] == '*' && number[-2] != '*')) &&
        (!ms || (*number == '0' && number + 1 == comma)))
        lexer_fail(lexer, lexer->token.start,
                   "this may be a decimal comma: write a point, or put a space after the comma");
}

/* Whether one pair of brackets holds the whole list. With two entries, [u, v] is a commutator. */
static bool is_bracketed_list(Lexer *lexer, bool labelled)
{
    const Token open = lexer->token;
    if (open.kind != TOKEN_OPEN)
        return false;
    Lexer ahead = *lexer;
    const slong commas = lexer_skip_brackets(&ahead);
    lexer_skip_separators(&ahead);
    if (commas < 0 || ahead.token.kind != TOKEN_END || ahead.status != STATUS_OK)
        return false;
    const size_t size = ahead.previous_end - open.start;
    if (memchr(lexer->text + open.start, '=', size) || (labelled && open.shape != '['))
        return true;
    const bool multiline = memchr(lexer->text + open.start, '\n', size);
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

/* Moves past the "{" or "G = {" of a list in brackets, and returns the bracket if there is one. */
static Token open_list(Parser *parser)
{
    Lexer lexer = parser->lexer;
    const char initial = lexer.text[lexer.token.start];
    const bool labelled = initial != to_lower(initial) && at_label(parser, false);
    if (labelled)
        skip_label(&lexer);
    const Token open = lexer.token;
    const bool bracketed = is_bracketed_list(&lexer, labelled);
    if (bracketed || lexer.status != STATUS_OK) {
        lexer_next(&lexer);
        parser->lexer = lexer;
    }
    return bracketed ? open : (Token){.kind = TOKEN_END};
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
    RelationList list = {.ms = ms};
    Parser *parser = &list.parser;
    Lexer *lexer = &parser->lexer;
    parser_init(parser, section.text, section.place, &presentation->ring,
                reading->options.variables, reading->error);
    parser->allowance -= reading->expanded;
    const double allowance = parser->allowance;
    parser->explicit_product = ms;
    parser->breaks = GAP_BREAK;
    parser->continues = continues;
    parser->starts_item = at_label_or_number;
    lexer_skip_separators(lexer);
    if (!ms)
        refuse_bullets(lexer);
    const Token open = open_list(parser);
    list.beginning = *lexer;
    while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE) {
        parse_relation(&presentation->relations, &list);
        refuse_decimal_comma(lexer, ms);
        skip_equation_number(lexer);
        if (!at_relation_label(parser))
            finish_item(lexer);
        if (!(lexer->token.gap & GAP_LINE) && skip_equation_number(lexer))
            lexer_skip_separators(lexer);
        if (lexer->status == STATUS_OK && budget_exhausted(reading->options.budget)) {
            lexer_fail(lexer, list.start, "stopped while reading the relations");
            lexer->status = reading->error->status = STATUS_STOPPED;
        }
    }
    if (open.kind == TOKEN_OPEN)
        lexer_close(lexer, open);
    lexer_skip_separators(lexer);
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
