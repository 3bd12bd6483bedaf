#include "gb/input/numbering.h"

#include <string.h>

/* The length of digits and points that start with 1 to 9. */
static size_t number_size(const char *text)
{
    return *text >= '1' && *text <= '9' ? strspn(text, "0123456789.") : 0;
}

/* The same with brackets around them. */
static size_t bracketed_size(const char *text)
{
    const size_t size = *text == '(' ? number_size(text + 1) : 0;
    return size > 0 && text[size + 1] == ')' ? size + 2 : 0;
}

bool at_equation_number(const Lexer *lexer)
{
    const char *text = lexer->text + lexer->token.start;
    const size_t size = lexer->token.kind == TOKEN_OPEN ? bracketed_size(text) : 0;
    if (size == 0 || lexer->token.gap == 0)
        return false;
    Lexer ahead = *lexer;
    lexer_next_after(&ahead, size);
    const TokenKind kind = ahead.token.kind;
    return kind == TOKEN_END || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON ||
           (ahead.token.gap & (GAP_LINE | GAP_ROW | GAP_DISPLAY));
}

bool skip_equation_number(Lexer *lexer)
{
    const bool found = at_equation_number(lexer);
    if (found)
        lexer_next_after(lexer, bracketed_size(lexer->text + lexer->token.start));
    return found;
}

void refuse_leading_number(Lexer *lexer)
{
    const char *text = lexer->text + lexer->token.start;
    size_t size = bracketed_size(text);
    if (number_size(text) > 0 && text[number_size(text) - 1] == '.')
        size = number_size(text);
    const size_t spaces = strspn(text + size, " ");
    if (size > 0 && spaces > 0 && !strchr("\n*/^+=,;", text[size + spaces]))
        lexer_fail(
            lexer, lexer->token.start,
            "this may be the number of an equation: remove it, or write a coefficient as 2*");
}
