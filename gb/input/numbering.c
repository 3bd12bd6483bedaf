#include "gb/input/numbering.h"

#include <string.h>

#include "gb/base/ascii.h"

/* The length of digits and points that start with 1 to 9. */
static size_t number_size(const char *text)
{
    return *text >= '1' && *text <= '9' ? strspn(text, "0123456789.") : 0;
}

/* 2.1, 1a, a, iv or R1. */
static size_t label_size(const char *text)
{
    const size_t number = number_size(text), roman = strspn(text, "ivx"),
                 letters = letters_size(text);
    size_t size = number > 0 ? number + is_letter(text[number]) : 0;
    if (letters == 1 || (letters <= 3 && *text != to_lower(*text)))
        size = letters + number_size(text + letters);
    if (roman == letters && roman <= 4 && memchr(text, 'i', roman))
        size = FLINT_MAX(size, roman);
    return size > 0 ? size + strspn(text + size, "'") : 0;
}

size_t tag_size(const char *text)
{
    const size_t size = *text == '(' ? label_size(text + 1) : 0;
    return size > 0 && text[size + 1] == ')' ? size + 2 : 0;
}

/* Whether the letters of the label at this byte are generators or variables. */
static bool has_names(Parser *parser, size_t start, size_t size)
{
    const char *text = parser->lexer.text + start;
    const size_t number = number_size(text);
    const slong index = parser_binding(parser, (Slice){text + number, size - number}, false);
    return number < size && (names_find(&parser->names, text + number, size - number) >= 0 ||
                             names_split(&parser->names) > 0 ||
                             (index >= 0 && (parser->mentioned & binding_bit(index))));
}

bool at_equation_number(Parser *parser)
{
    const Lexer *lexer = &parser->lexer;
    const char *text = lexer_at(lexer);
    const size_t size = lexer->token.kind == TOKEN_OPEN && lexer->token.gap ? tag_size(text) : 0;
    if (size == 0)
        return false;
    const size_t number = number_size(text + 1);
    const bool plainly = number > 0 && ((lexer->token.gap & (GAP_WIDE | GAP_QUAD)) ||
                                        (number == 1 && text[1] == '1'));
    if (has_names(parser, lexer->token.start + 1, size - 2) &&
        (!plainly || (lexer->token.gap & GAP_LINE)))
        return false;
    Lexer ahead = *lexer;
    lexer_next_after(&ahead, size);
    const TokenKind kind = ahead.token.kind;
    return kind == TOKEN_END || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON ||
           (ahead.token.gap & (GAP_LINE | GAP_ROW | GAP_DISPLAY));
}

bool skip_equation_number(Parser *parser)
{
    const bool found = at_equation_number(parser);
    if (found)
        lexer_next_after(&parser->lexer, tag_size(lexer_at(&parser->lexer)));
    return found;
}

void skip_item_number(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const char *text = lexer_at(lexer);
    const size_t tag = tag_size(text), label = label_size(text),
                 number = number_size(text + (tag > 0));
    const size_t size = tag ? tag : label + (label > 0 && text[label] && strchr("):", text[label]));
    const size_t spaces = strspn(text + size, " ");
    const bool more = size > 0 && spaces > 0 && !strchr("\n*/^+=,;", text[size + spaces]);
    if (more && number > 0 && (tag ? tag == number + 2 : size == number && text[number - 1] == '.'))
        lexer_fail(
            lexer, lexer->token.start,
            "this may be the number of an equation: remove it, or write a coefficient as 2*");
    else if (more && (tag ? !has_names(parser, lexer->token.start + 1, tag - 2) : size > label))
        lexer_next_after(lexer, size);
}
