#include "gb/syntax/lexer.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/latex.h"
#include "gb/syntax/names.h"

/* The spellings of one token are separated by spaces. A spelling comes before its prefixes. */
static const struct {
    const char *spellings;
    TokenKind kind;
    char shape;
} SYMBOLS[] = {
    {"**", TOKEN_POWER, '*'},
    {"* · ⋅ ∙ \\cdot \\ast", TOKEN_TIMES, 0},
    {"+ {+}", TOKEN_PLUS, 0},
    {"-> → ⟶ \\to \\rightarrow \\longrightarrow", TOKEN_ARROW, 0},
    {"- {-}", TOKEN_MINUS, 0},
    {", \\and", TOKEN_COMMA, 0},
    {"^", TOKEN_POWER, 0},
    {"/ ÷", TOKEN_DIVIDE, 0},
    {"== = {=}", TOKEN_EQUALS, 0},
    {":= \\coloneqq", TOKEN_EQUALS, ':'},
    {";", TOKEN_SEMICOLON, 0},
    {"(", TOKEN_OPEN, '('},
    {")", TOKEN_CLOSE, '('},
    {"[ \\lbrack", TOKEN_OPEN, '['},
    {"] \\rbrack", TOKEN_CLOSE, '['},
    {"{ \\{ \\lbrace", TOKEN_OPEN, '{'},
    {"} \\} \\rbrace", TOKEN_CLOSE, '{'},
    {"< ⟨ 〈 \u3008 \\langle", TOKEN_OPEN, '<'},
    {"> ⟩ 〉 \u3009 \\rangle", TOKEN_CLOSE, '<'},
    {"_", TOKEN_SUBSCRIPT, 0},
    {"× \\times", TOKEN_TIMES, 'x'},
    {"⊕ \\oplus", TOKEN_PLUS, 'o'},
    {"± \\pm", TOKEN_PLUS_MINUS, '+'},
    {"∓ \\mp", TOKEN_PLUS_MINUS, '-'},
    {"!", TOKEN_FACTORIAL, 0},
    {"∘ ◦ \\circ", TOKEN_CIRCLE, 0},
    {"... .. … ⋯ \\dots \\ldots \\cdots \\dotsc \\dotsb", TOKEN_DOTS, 0},
    {"| ∣ \\mid \\vert \\lvert \\rvert", TOKEN_BAR, 0},
    {": \\colon", TOKEN_COLON, 0},
    {"\\frac \\tfrac \\dfrac \\nicefrac", TOKEN_COMMAND, FUNCTION_FRACTION},
    {"\\binom \\tbinom \\dbinom", TOKEN_COMMAND, FUNCTION_BINOMIAL},
    {"∑ ⨁ \\sum \\bigoplus", TOKEN_COMMAND, FUNCTION_SUM},
    {"∏ \\prod", TOKEN_COMMAND, FUNCTION_PRODUCT},
    {"√ \\sqrt", TOKEN_COMMAND, FUNCTION_ROOT},
    {"∞ \\infty", TOKEN_COMMAND, FUNCTION_INFINITY},
    {"\\min", TOKEN_COMMAND, FUNCTION_MINIMUM},
    {"\\max", TOKEN_COMMAND, FUNCTION_MAXIMUM},
    {"\\ad", TOKEN_COMMAND, FUNCTION_AD},
    {"∈ ≡ \\in \\equiv", TOKEN_COMPARISON, COMPARE_EQUAL},
    {"≠ ∉ ≢ \\ne \\neq \\notin \\not= \\not\\in \\not\\equiv", TOKEN_COMPARISON, COMPARE_UNEQUAL},
    {"\\lt", TOKEN_COMPARISON, COMPARE_LESS},
    {"≤ ⩽ ≦ \\le \\leq \\leqslant", TOKEN_COMPARISON, COMPARE_AT_MOST},
    {"\\gt", TOKEN_COMPARISON, COMPARE_GREATER},
    {"≥ ⩾ ≧ \\ge \\geq \\geqslant", TOKEN_COMPARISON, COMPARE_AT_LEAST},
    {"∀ \\forall", TOKEN_FOR_ALL, 0},
    {"∩ \\cap", TOKEN_INTERSECTION, 0},
    {"∅ \\emptyset \\varnothing", TOKEN_EMPTY_SET, 0},
};

static const struct {
    const char *spelling;
    int numerator, denominator;
} VULGAR[] = {{"½", 1, 2}, {"⅓", 1, 3}, {"⅔", 2, 3}, {"¼", 1, 4}, {"¾", 3, 4},
              {"⅕", 1, 5}, {"⅖", 2, 5}, {"⅗", 3, 5}, {"⅘", 4, 5}, {"⅙", 1, 6},
              {"⅚", 5, 6}, {"⅛", 1, 8}, {"⅜", 3, 8}, {"⅝", 5, 8}, {"⅞", 7, 8}};

static slong vulgar_at(const char *text)
{
    for (slong i = 0; i < COUNT_OF(VULGAR); i++)
        if (spelling_size(text, VULGAR[i].spelling))
            return i;
    return -1;
}

static size_t number_size(const char *text)
{
    const size_t whole = digits_size(text);
    const size_t decimals = text[whole] == '.' ? digits_size(text + whole + 1) : 0;
    return whole + (decimals > 0) + decimals;
}

/* The size of the first of the spellings that the text starts with, or 0. */
static size_t symbol_size(const char *text, const char *spellings)
{
    for (size_t size;; spellings += size + 1) {
        bool same = true;
        for (size = 0; (unsigned char)spellings[size] > ' '; size++)
            same = same && text[size] == spellings[size];
        if (same && !(*text == '\\' && is_letter(text[size - 1]) && is_letter(text[size])))
            return size;
        if (!spellings[size])
            return 0;
    }
}

/* A dot between factors multiplies, and one before a break or an equation's number ends a sentence.
 */
static size_t scan_dot(Token *token, const char *text)
{
    const char *rest = text + 1 + strspn(text + 1, " ");
    const bool numbered = token->gap == 0 && text[1] == ' ' && *rest == '(' && is_digit(rest[1]);
    const bool stops =
        numbered || !*rest || strchr("\n$&", *rest) || (*rest == '\\' && !name_run_size(rest));
    token->kind = stops ? TOKEN_SEMICOLON : TOKEN_TIMES;
    return stops || (token->gap != 0) == (text[1] == ' ');
}

/* Sets the kind of the token at the start of the text and returns its size, or 0. */
static size_t scan(Token *token, const char *text)
{
    size_t size;
    token->kind = TOKEN_NAMES;
    if ((size = name_run_size(text)))
        return size;
    token->kind = TOKEN_NUMBER;
    if ((size = number_size(text)))
        return size;
    /* The first spelling of a token is the one in ASCII, if it has any. */
    const bool ascii = *text != '\\' && *text != '{' && !(*text & 0x80);
    for (slong i = 0; i < COUNT_OF(SYMBOLS); i++)
        if ((!ascii || *text == *SYMBOLS[i].spellings) &&
            (size = symbol_size(text, SYMBOLS[i].spellings))) {
            token->kind = SYMBOLS[i].kind;
            token->shape = SYMBOLS[i].shape;
            return size;
        }
    token->kind = TOKEN_MARK;
    if ((size = mark_size(text)))
        return size;
    token->kind = TOKEN_VULGAR;
    const slong vulgar = vulgar_at(text);
    if (vulgar >= 0)
        return strlen(VULGAR[vulgar].spelling);
    return *text == '.' ? scan_dot(token, text) : latex_matrix_edge(token, text);
}

static void fail_on_character(Lexer *lexer, size_t offset)
{
    const char *text = lexer->text + offset;
    int size;
    const uint32_t character = utf8_character(text, &size);
    if (character == '\\') {
        while (is_letter(text[size]) && size < 40)
            size++;
        lexer_fail(lexer, offset, "the LaTeX command '%.*s' has no meaning here", size, text);
    } else if (character < 0x80) {
        lexer_fail(lexer, offset, "unexpected character '%c'", *text);
    } else {
        lexer_fail(lexer, offset, "unexpected character '%.*s' (U+%04X)", size, text,
                   (unsigned)character);
    }
}

void lexer_next_after(Lexer *lexer, size_t size)
{
    if (lexer->status != STATUS_OK)
        return;
    size_t at = lexer->previous_end = lexer->token.start + size;
    Token token = {0};
    for (size_t step = 1; step > 0; at += step) {
        const char c = lexer->text[at];
        step = c == ' ' || c == '\n';
        if (c == '\n')
            token.gap |= lexer->displays > 0 ? GAP_WRAP : GAP_LINE;
        else if (c == ' ' && lexer->text[at + 1] == ' ')
            token.gap |= GAP_WIDE;
        else if (c == '\\' || c == '&' || c == '$' || c == '~')
            step = latex_layout(&token.gap, &lexer->displays, lexer->text + at);
        token.gap |= step > 0 ? GAP_SPACE : 0;
    }
    token.start = token.end = at;
    if (lexer->text[at])
        token.end += scan(&token, lexer->text + at);
    lexer->token = token;
    if (lexer->text[at] && token.end == at)
        fail_on_character(lexer, at);
}

void lexer_next(Lexer *lexer)
{
    lexer_next_after(lexer, lexer->token.end - lexer->token.start);
}

Lexer lexer_ahead(Lexer lexer)
{
    lexer_next(&lexer);
    return lexer;
}

void lexer_init(Lexer *lexer, Respelling *respelling, Error *error)
{
    *lexer = (Lexer){.respelling = respelling, .text = respelling->text, .error = error};
    lexer_next(lexer);
}

bool lexer_accept(Lexer *lexer, TokenKind kind)
{
    if (lexer->token.kind != kind)
        return false;
    lexer_next(lexer);
    return true;
}

void lexer_close(Lexer *lexer, Token open)
{
    const Token token = lexer->token;
    const int size = quoted_size(lexer->text + open.start, open.end - open.start);
    if (token.kind == TOKEN_CLOSE && token.shape == open.shape)
        lexer_next(lexer);
    else if (token.kind == TOKEN_CLOSE)
        lexer_fail(lexer, token.start, "'%.*s' does not match the '%.*s' that it closes",
                   quoted_size(lexer->text + token.start, token.end - token.start),
                   lexer->text + token.start, size, lexer->text + open.start);
    else
        lexer_fail(lexer, open.start, "this '%.*s' is not closed", size, lexer->text + open.start);
}

int lexer_bracket_step(const Lexer *lexer, bool angles)
{
    if (!angles && (*lexer_at(lexer) == '<' || *lexer_at(lexer) == '>'))
        return 0;
    return (lexer->token.kind == TOKEN_OPEN) - (lexer->token.kind == TOKEN_CLOSE);
}

slong lexer_skip_brackets(Lexer *lexer)
{
    const bool angles = *lexer_at(lexer) == '<';
    slong depth = 0;
    slong commas = 0;
    do {
        depth += lexer_bracket_step(lexer, angles);
        commas += depth == 1 && lexer->token.kind == TOKEN_COMMA;
        lexer_next(lexer);
    } while (depth > 0 && lexer->token.kind != TOKEN_END);
    return depth > 0 ? -1 : commas;
}

bool lexer_skip_separators(Lexer *lexer)
{
    unsigned gap = 0;
    bool any = false;
    for (; lexer->token.kind == TOKEN_COMMA || lexer->token.kind == TOKEN_SEMICOLON; any = true) {
        gap |= lexer->token.gap;
        lexer_next(lexer);
    }
    lexer->token.gap |= gap;
    return any;
}

unsigned lexer_entry_breaks(Lexer lexer)
{
    while (lexer.token.kind != TOKEN_END && lexer.token.kind != TOKEN_CLOSE) {
        const bool comma = lexer.token.kind == TOKEN_COMMA;
        if (lexer.token.kind == TOKEN_OPEN)
            lexer_skip_brackets(&lexer);
        else
            lexer_next(&lexer);
        if (lexer.token.kind != TOKEN_END && (comma || (lexer.token.gap & GAP_COLUMN)))
            return GAP_BREAK;
    }
    return GAP_SPACE;
}

bool lexer_is_word(const Lexer *lexer, const char *word)
{
    const char *text = lexer->text + lexer->token.start;
    size_t i = 0;
    while (word[i] && to_lower(text[i]) == to_lower(word[i]))
        i++;
    return !word[i] && i == lexer->token.end - lexer->token.start;
}

Place lexer_place(const Lexer *lexer, size_t offset)
{
    return respelling_place(lexer->respelling, offset);
}

void lexer_fail(Lexer *lexer, size_t offset, const char *format, ...)
{
    if (lexer->status != STATUS_OK)
        return;
    Text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    lexer->status = error_at(lexer->error, lexer_place(lexer, offset), "%s", text_string(&cause));
    lexer->token = (Token){.kind = TOKEN_END, .start = offset, .end = offset};
    text_clear(&cause);
}

int quoted_size(const char *text, size_t size)
{
    if (size <= 40)
        return (int)size;
    int kept = 40;
    while ((text[kept] & 0xC0) == 0x80)
        kept--;
    return kept;
}

void lexer_expected(Lexer *lexer, const char *what)
{
    const Token token = lexer->token;
    const char *text = lexer->text + token.start;
    if (token.kind == TOKEN_END)
        lexer_fail(lexer, lexer->previous_end, "expected %s, but nothing follows", what);
    else if (token.kind == TOKEN_DOTS)
        lexer_fail(lexer, token.start,
                   "dots cannot be filled in here: write out what they omit, or use an index, as "
                   "in sum_{k=1}^{n} x_k or x_i^2 for i=1..n");
    else if (token.kind == TOKEN_SUBSCRIPT)
        lexer_fail(lexer, token.start,
                   "a subscript must follow a name directly, as in x_1^2 or x_{12}");
    else if (token.kind == TOKEN_MARK)
        lexer_fail(
            lexer, token.start,
            "%.*s can only be part of a generator's name: write out the image of a sum or product",
            (int)mark_size(text), text);
    else
        lexer_fail(lexer, token.start, "expected %s, not '%.*s'", what,
                   quoted_size(text, token.end - token.start), text);
}

void literal_value(fmpq_t value, const char *text, size_t size)
{
    const slong vulgar = is_digit(*text) ? -1 : vulgar_at(text);
    if (vulgar >= 0) {
        fmpq_set_si(value, VULGAR[vulgar].numerator, VULGAR[vulgar].denominator);
        return;
    }
    const size_t whole = FLINT_MIN(digits_size(text), size),
                 decimals = size - whole - (whole < size);
    Text digits = {0};
    text_append_bytes(&digits, text, whole);
    text_append_bytes(&digits, text + size - decimals, decimals);
    fmpz_set_str(fmpq_numref(value), text_string(&digits), 10);
    fmpz_set_ui(fmpq_denref(value), 10);
    fmpz_pow_ui(fmpq_denref(value), fmpq_denref(value), decimals);
    fmpq_canonicalise(value);
    text_clear(&digits);
}
