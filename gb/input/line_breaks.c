/* Where each relation of a list ends.
 *
 * Commas and semicolons always end one. So does a break between two operands, and a break after an
 * operator never does. Most of this file is about a break before a sign. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/input/list.h"

static bool is_operand(TokenKind kind)
{
    return kind == TOKEN_NAMES || kind == TOKEN_NUMBER || kind == TOKEN_VULGAR;
}

static Punctuation punctuation_of(Lexer lexer)
{
    Punctuation style = {.known = true};
    for (slong depth = 0; lexer.token.kind != TOKEN_END;) {
        const TokenKind before = lexer.token.kind;
        depth += lexer_bracket_step(&lexer, false);
        lexer_next(&lexer);
        const Token after = lexer.token;
        if (depth == 0 && (before == TOKEN_COMMA || before == TOKEN_SEMICOLON)) {
            style.punctuated = true;
            style.punctuated_lines |= (after.gap & GAP_LINE) && after.kind != TOKEN_END;
        } else if (depth == 0 && (is_operand(before) || before == TOKEN_CLOSE) &&
                   (is_operand(after.kind) || after.kind == TOKEN_OPEN ||
                    after.kind == TOKEN_COMMAND)) {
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
static SignRole role_in_latex(Punctuation style, unsigned gap)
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
    return list->punctuation.punctuated_lines && !(list->punctuation.bare_breaks & GAP_LINE)
               ? SIGN_AMBIGUOUS
               : SIGN_STARTS;
}

/* Whether the relation is an equation so far. */
static bool has_equals(const RelationList *list)
{
    const Lexer *lexer = &list->parser.lexer;
    return memchr(lexer->text + list->start, '=', lexer->token.start - list->start);
}

static SignRole role_of_sign(RelationList *list, Token sign)
{
    const char *text = list->beginning.text;
    if (!list->punctuation.known)
        list->punctuation = punctuation_of(list->beginning);
    if (list->style == LIST_OF_MS && !(list->punctuation.bare_breaks & GAP_LINE))
        return SIGN_CONTINUES; /* as in msolve, where only commas separate */
    if ((sign.gap & GAP_DISPLAY) || (has_equals(list) && equation_follows(list->parser.lexer)))
        return SIGN_STARTS;
    const bool on_line = (sign.gap & GAP_BREAK) == GAP_LINE;
    if (sign.kind == TOKEN_MINUS || list->beginning.token.kind == TOKEN_PLUS)
        return on_line ? role_on_line(list, indentation(text, sign.start))
                       : role_in_latex(list->punctuation, sign.gap);
    if (on_line && !list->hanging_indent) {
        const size_t indent = indentation(text, sign.start);
        list->hanging_indent = indent != indentation(text, list->start) ? indent : SIZE_MAX;
    }
    return SIGN_CONTINUES;
}

bool relation_continues(Parser *parser)
{
    RelationList *list = (RelationList *)parser;
    const Token sign = parser->lexer.token;
    const SignRole role = role_of_sign(list, sign);
    const bool spaced = parser->lexer.text[sign.end] == ' ' || (sign.gap & GAP_COLUMN);
    if (role == SIGN_STARTS && !equation_follows(parser->lexer) &&
        (has_equals(list) || (spaced && !(sign.gap & GAP_DISPLAY))))
        parser_warn(parser, sign.start,
                    "this sign is read as the start of a new relation; end the one before with a "
                    "comma for that, or put the sign before the break to continue it");
    if (role == SIGN_AMBIGUOUS)
        lexer_fail(&parser->lexer, parser->lexer.token.start,
                   "this sign may start a relation or continue one: end the one before with a "
                   "comma, or put the sign before the break");
    return role == SIGN_CONTINUES;
}

/* A comma between digits, where the first number is a whole term, may be a decimal comma. In an
 * .ms file it is an ordinary one, unless that term is 0. */
void refuse_decimal_comma(RelationList *list)
{
    Lexer *lexer = &list->parser.lexer;
    const bool ms = list->style == LIST_OF_MS;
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

/* Lines that all start with "- " may be a list with bullets, and then an equation changes. */
void refuse_bullets(Lexer *lexer)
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
