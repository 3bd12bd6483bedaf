#include "structure/report/render/typeset.h"

#include <ctype.h>
#include <string.h>

#include "gb/base/memory.h"
#include "gb/syntax/decode.h"

/* Brackets that enclose more bytes than this are set as loose symbols, so that a line can break
 * between them. This also bounds the depth of the recursion. */
enum { LONGEST_GROUP = 64, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct {
    const char *at, *end;
    const Markup *markup;
    bool algebra; /* + is the direct sum, and Q, R, C and H are the classical algebras */
    bool nested, in_script;
} Reader;

typedef struct {
    const char *typed, *meant;
} Spelling;

static const Spelling RELATIONS[] = {{">=", "≥"}, {"<=", "≤"},  {"!=", "≠"}, {"->", "→"},
                                     {"+-", "±"}, {"...", "…"}, {"-", "−"}};
static const Spelling MARKS[] = {{"⁺", "+"}, {"⁻", "−"}, {"†", "†"}, {"⋆", "⋆"}};
static const Spelling LARGE_OPERATORS[] = {{"prod_", "∏"}, {"sum_", "∑"}, {"⨁_", "⨁"}};
/* Each is upright only before the character shown: otherwise it may be a product of generators. */
static const char *const WORDS[] = {"GF(",  "Sym(", "Skew(", "Upper(", "Div_",
                                    "dim_", "dim ", "min(",  "max(",   "factorial("};

static void set_row(Text *out, Reader *reader);

static void fill(Text *out, const char *pattern, const Text *first, const Text *second,
                 const Text *third)
{
    const Text *const arguments[] = {first, second, third};
    for (slong used = 0; *pattern; pattern++) {
        if (*pattern == '@' && used < COUNT_OF(arguments) && arguments[used])
            text_append(out, text_string(arguments[used++]));
        else
            text_append_bytes(out, pattern, 1);
    }
}

/* A file's name need not be UTF-8: a byte that starts no character is replaced. */
static uint32_t take_character(const char **at, const char *end)
{
    const unsigned char first = **at;
    int size = first < 0x80 ? 1 : first < 0xC2 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    bool valid = size > 0 && first < 0xF5 && size <= end - *at;
    for (int i = 1; valid && i < size; i++)
        valid = ((*at)[i] & 0xC0) == 0x80;
    const uint32_t character = valid ? utf8_character(*at, &size) : REPLACEMENT_CHARACTER;
    *at += valid ? size : 1;
    if (character > 0x10FFFF || (character >= 0xD800 && character < 0xE000))
        return REPLACEMENT_CHARACTER;
    return character < ' ' || character == 0x7F ? ' ' : character;
}

static void set_characters(Text *out, const char *pattern, const char *start, const char *end,
                           const Markup *markup, bool in_formula)
{
    Text escaped = {0};
    while (start < end)
        markup->character(&escaped, take_character(&start, end), in_formula);
    fill(out, pattern, &escaped, NULL, NULL);
    text_clear(&escaped);
}

static void set_token(Text *out, const char *pattern, const char *token, const Reader *reader)
{
    set_characters(out, pattern, token, token + strlen(token), reader->markup, true);
}

/* Sets all from the reader's place up to `end` as one token. */
static void take_token(Text *out, const char *pattern, Reader *reader, const char *end)
{
    set_characters(out, pattern, reader->at, end, reader->markup, true);
    reader->at = end;
}

static int peek(const Reader *reader, ptrdiff_t offset)
{
    return offset < reader->end - reader->at ? (unsigned char)reader->at[offset] : 0;
}

static bool sees(const Reader *reader, const char *string)
{
    const size_t length = strlen(string);
    return length <= (size_t)(reader->end - reader->at) && memcmp(reader->at, string, length) == 0;
}

static bool accept(Reader *reader, const char *string)
{
    if (!sees(reader, string))
        return false;
    reader->at += strlen(string);
    return true;
}

static const char *end_of_number(const Reader *reader)
{
    ptrdiff_t length = 0;
    while (isdigit(peek(reader, length)) ||
           (length > 0 && peek(reader, length) == '.' && isdigit(peek(reader, length + 1))))
        length++;
    return reader->at + length;
}

/* The bracket that closes the one at the reader's place, or NULL if there is none nearby. */
static const char *closing_bracket(const Reader *reader, const char *openers)
{
    if (!peek(reader, 0) || !strchr(openers, peek(reader, 0)))
        return NULL;
    const int open = peek(reader, 0), close = open == '(' ? ')' : open + 2;
    for (ptrdiff_t i = 0, depth = 0; i < LONGEST_GROUP && peek(reader, i); i++) {
        depth += (peek(reader, i) == open) - (peek(reader, i) == close);
        if (depth == 0)
            return reader->at + i;
    }
    return NULL;
}

/* Sets what lies strictly between the reader's place and `close`, and moves past that. */
static void take_inside(Text *out, Reader *reader, const char *close, bool in_script)
{
    Reader inner = *reader;
    inner.at++;
    inner.end = close;
    inner.nested = true;
    inner.in_script |= in_script;
    set_row(out, &inner);
    reader->at = close + 1;
}

static bool take_function(Text *out, Reader *reader)
{
    Reader call = *reader;
    const bool root = accept(&call, "sqrt");
    const char *close = root || accept(&call, "binomial") ? closing_bracket(&call, "(") : NULL;
    const char *comma = close ? memchr(call.at, ',', close - call.at) : NULL;
    if (!close || root == (comma != NULL))
        return false;
    Text first = {0}, second = {0};
    if (comma) {
        take_inside(&first, &call, comma, false);
        call.at--;
    }
    take_inside(comma ? &second : &first, &call, close, false);
    fill(out, root ? reader->markup->root : reader->markup->binomial, &first, &second, NULL);
    text_clear(&first);
    text_clear(&second);
    *reader = call;
    return true;
}

static bool take_named(Text *out, Reader *reader)
{
    const Markup *markup = reader->markup;
    for (slong i = 0; i < COUNT_OF(LARGE_OPERATORS); i++)
        if (sees(reader, LARGE_OPERATORS[i].typed) &&
            peek(reader, (ptrdiff_t)strlen(LARGE_OPERATORS[i].typed)) == '{') {
            reader->at += strlen(LARGE_OPERATORS[i].typed) - 1;
            set_token(out, markup->large_operator, LARGE_OPERATORS[i].meant, reader);
            return true;
        }
    for (slong i = 0; i < COUNT_OF(WORDS); i++)
        if (sees(reader, WORDS[i])) {
            take_token(out, markup->word, reader, reader->at + strlen(WORDS[i]) - 1);
            if (peek(reader, 0) == ' ')
                text_append(out, markup->space);
            return true;
        }
    if (sees(reader, "zeta_") && accept(reader, "zeta"))
        set_token(out, markup->letter, "ζ", reader);
    else if (reader->algebra && accept(reader, "inf"))
        set_token(out, markup->letter, "∞", reader);
    else if (reader->algebra && peek(reader, 0) && strchr("QRCH", peek(reader, 0)))
        take_token(out, markup->blackboard, reader, reader->at + 1);
    else
        return take_function(out, reader);
    return true;
}

/* Also ∞ and ⨁, which take a letter's place. */
static bool is_operand(uint32_t character)
{
    if (character < 0x80)
        return isalpha((int)character);
    return (character >= 0xC0 && character < 0x2000 && character != 0xD7 &&
            (character < 0x300 || character >= 0x370)) ||
           character == 0x2113 || character == 0x2202 || character == 0x2207 ||
           character == 0x221E || character == 0x2A01 || character >= 0x2C00;
}

static bool sees_factor(const Reader *reader)
{
    const char *at = reader->at;
    return at < reader->end && (isdigit(peek(reader, 0)) || closing_bracket(reader, "([") ||
                                is_operand(take_character(&at, reader->end)));
}

static void take_one(Text *out, const char *pattern, Reader *reader)
{
    const char *end = reader->at;
    take_character(&end, reader->end);
    take_token(out, pattern, reader, end);
}

/* A letter takes the combining characters U+0300 to U+033F after it. */
static void take_letter(Text *out, Reader *reader)
{
    const Markup *markup = reader->markup;
    const char *end = reader->at;
    take_character(&end, reader->end);
    const char *accents = end;
    while (end + 1 < reader->end && *end == '\xCC')
        end += 2;
    if (!markup->accented || end == accents) {
        take_token(out, markup->letter, reader, end);
        return;
    }
    Text letter = {0};
    take_token(&letter, markup->letter, reader, accents);
    while (reader->at < end) {
        Text accent = {0}, both = {0};
        take_token(&accent, "@", reader, reader->at + 2);
        fill(&both, markup->accented, &accent, &letter, NULL);
        text_clear(&accent);
        text_clear(&letter);
        letter = both;
    }
    text_append(out, text_string(&letter));
    text_clear(&letter);
}

static void take_base(Text *out, Reader *reader)
{
    const char *close = closing_bracket(reader, "([");
    const Markup *markup = reader->markup;
    if (close) {
        Text group = {0};
        set_characters(&group, markup->bracket, reader->at, reader->at + 1, markup, true);
        take_inside(&group, reader, close, false);
        set_characters(&group, markup->bracket, close, close + 1, markup, true);
        fill(out, markup->group, &group, NULL, NULL);
        text_clear(&group);
    } else if (isdigit(peek(reader, 0))) {
        take_token(out, markup->number, reader, end_of_number(reader));
    } else if (!take_named(out, reader)) {
        if (sees_factor(reader))
            take_letter(out, reader);
        else
            take_one(out, markup->bracket, reader);
    }
}

/* Reads the script that follows `mark`, if there is one. */
static void take_script(Text *out, Reader *reader, int mark)
{
    Reader script = *reader;
    if (peek(reader, 0) != mark)
        return;
    script.at++;
    script.nested = script.in_script = true;
    const char *close = closing_bracket(&script, "({<");
    if (close)
        take_inside(out, &script, close, true);
    else if (sees_factor(&script))
        take_base(out, &script);
    else if (peek(&script, 0) == '+' || peek(&script, 0) == '?')
        take_one(out, reader->markup->sign, &script);
    else if (peek(&script, 0) == '-' && isdigit(peek(&script, 1)) && accept(&script, "-")) {
        set_token(out, reader->markup->sign, "−", reader);
        take_base(out, &script);
    }
    /* The centre of a quaternion algebra, as in (a,b)_Q(sqrt(2)), is all in the subscript. */
    if (reader->algebra && script.at[-1] == 'Q' && closing_bracket(&script, "("))
        take_base(out, &script);
    if (out->length > 0)
        reader->at = script.at;
}

/* Clears the three. */
static void fill_scripts(Text *out, const Markup *markup, Text *base, Text *below, Text *above)
{
    if (below->length > 0)
        fill(out, above->length > 0 ? markup->both_scripts : markup->subscript, base, below, above);
    else
        fill(out, above->length > 0 ? markup->superscript : "@", base, above, NULL);
    text_clear(base);
    text_clear(below);
    text_clear(above);
}

/* A base with its scripts. Digits after a letter are its subscript, and x_1_2 has two indices. */
static void take_factor(Text *out, Reader *reader)
{
    const Markup *markup = reader->markup;
    const bool indexed = isalpha(peek(reader, 0)) || peek(reader, 0) >= 0x80;
    Text base = {0}, below = {0}, above = {0};
    take_base(&base, reader);
    if (indexed && isdigit(peek(reader, 0)) && reader->at[-1] != ')')
        take_token(&below, markup->number, reader, end_of_number(reader));
    else
        take_script(&below, reader, '_');
    while (below.length > 0 && peek(reader, 0) == '_' && isdigit(peek(reader, 1)) &&
           accept(reader, "_")) {
        set_token(&below, markup->bracket, ",", reader);
        take_token(&below, markup->number, reader, end_of_number(reader));
    }
    for (slong i = 0; i < COUNT_OF(MARKS); i++)
        if (accept(reader, MARKS[i].typed))
            set_token(&above, markup->sign, MARKS[i].meant, reader);
    if (above.length > 0 && peek(reader, 0) == '^') {
        Text marked = {0};
        set_token(&marked, markup->bracket, "(", reader);
        fill_scripts(&marked, markup, &base, &below, &above);
        set_token(&marked, markup->bracket, ")", reader);
        fill(&base, markup->group, &marked, NULL, NULL);
        text_clear(&marked);
    }
    take_script(&above, reader, '^');
    fill_scripts(out, markup, &base, &below, &above);
}

/* A numerator or denominator that is one group loses its brackets. */
static void set_bare(Text *out, Reader part)
{
    part.nested = true;
    if (closing_bracket(&part, "(") == part.end - 1)
        take_inside(out, &part, part.end - 1, false);
    else
        while (part.at < part.end)
            take_factor(out, &part);
}

/* The product from `start` is followed by a slash. They are stacked if a number or a group is next.
 */
static bool take_fraction(Text *out, Reader *reader, const char *start)
{
    Reader above = *reader, below = *reader;
    if (reader->in_script || reader->at - start > LONGEST_GROUP || !accept(&below, "/"))
        return false;
    const bool numbers = isdigit((unsigned char)*start) && isdigit(peek(&below, 0));
    if (!numbers &&
        (reader->algebra || !(isdigit(peek(&below, 0)) || closing_bracket(&below, "("))))
        return false;
    Text numerator = {0}, denominator = {0};
    Reader rest = below;
    take_factor(&denominator, &rest);
    text_truncate(&denominator, 0);
    above.at = start;
    above.end = reader->at;
    below.end = reader->at = rest.at;
    set_bare(&numerator, above);
    set_bare(&denominator, below);
    fill(out, numbers || reader->nested ? reader->markup->small_fraction : reader->markup->fraction,
         &numerator, &denominator, NULL);
    text_clear(&numerator);
    text_clear(&denominator);
    return true;
}

static void take_product(Text *out, Reader *reader)
{
    const char *start = reader->at;
    Text product = {0};
    do {
        take_factor(&product, reader);
        if (reader->algebra && accept(reader, "bar")) {
            fill(out, reader->markup->closure, &product, NULL, NULL);
            text_truncate(&product, 0);
        }
    } while (sees_factor(reader) && reader->at - start <= LONGEST_GROUP);
    if (!take_fraction(out, reader, start))
        text_append(out, text_string(&product));
    text_clear(&product);
}

/* A star is needed before a number, and between names of several letters. */
static void take_star(Text *out, Reader *reader, const char *row)
{
    const bool after_word = reader->at - row >= 2 && isalpha((unsigned char)reader->at[-1]) &&
                            isalpha((unsigned char)reader->at[-2]);
    const bool after_number = reader->at > row && isdigit((unsigned char)reader->at[-1]);
    reader->at++;
    if (isdigit(peek(reader, 0)) || after_word || !sees_factor(reader) ||
        (!after_number && isalpha(peek(reader, 0)) && isalpha(peek(reader, 1))))
        set_token(out, reader->markup->symbol, "·", reader);
    else if (reader->algebra)
        text_append(out, reader->markup->space);
}

static void take_symbol(Text *out, Reader *reader, bool after_operand)
{
    const Markup *markup = reader->markup;
    const char *pattern = after_operand ? markup->symbol : markup->sign;
    if (peek(reader, 0) && strchr("()[]/!'|", peek(reader, 0)) && !sees(reader, "!=")) {
        take_factor(out, reader);
        return;
    }
    const Spelling *found = NULL;
    for (slong i = 0; !found && i < COUNT_OF(RELATIONS); i++)
        found = accept(reader, RELATIONS[i].typed) ? RELATIONS + i : NULL;
    if (found)
        set_token(out, pattern, found->meant, reader);
    else if (reader->algebra && !reader->nested && accept(reader, "+"))
        set_token(out, pattern, "⊕", reader);
    else
        take_one(out, pattern, reader);
    if (after_operand && !reader->nested && reader->at < reader->end)
        text_append(out, markup->may_break);
}

static void set_row(Text *out, Reader *reader)
{
    const char *row = reader->at;
    bool after_operand = false;
    while (reader->at < reader->end) {
        const int next = peek(reader, 0);
        if (sees(reader, " mod ")) {
            text_append(out, reader->markup->space);
            reader->at++;
            take_token(out, reader->markup->word, reader, reader->at + strlen("mod"));
        } else if (accept(reader, " ")) {
            if (after_operand && sees_factor(reader))
                text_append(out, reader->markup->space);
        } else if (next == '*') {
            take_star(out, reader, row);
        } else if (sees_factor(reader)) {
            take_product(out, reader);
            after_operand = true;
        } else {
            take_symbol(out, reader, after_operand);
            after_operand = next == ')' || next == ']' || next == '!' || next == '\'';
        }
    }
}

void typeset(Text *out, const char *prose, const Markup *markup)
{
    for (ProseSpan span; prose_next_span(&span, &prose);) {
        const char *end = span.bytes + span.length;
        if (span.mark != MARK_MATH && span.mark != MARK_ALGEBRA) {
            set_characters(out, span.mark ? markup->code : "@", span.bytes, end, markup, false);
        } else if (strspn(span.bytes, " ") < span.length) {
            Reader reader = {span.bytes, end, markup, .algebra = span.mark == MARK_ALGEBRA};
            text_append(out, markup->formula_start);
            set_row(out, &reader);
            text_append(out, markup->formula_end);
        }
    }
}

slong prose_width(const char *prose)
{
    slong width = 0;
    for (ProseSpan span; prose_next_span(&span, &prose);)
        for (size_t i = 0; i < span.length; i++) {
            const bool formula = span.mark == MARK_MATH || span.mark == MARK_ALGEBRA;
            width += (span.bytes[i] & 0xC0) != 0x80 && !(formula && strchr("^_*{}", span.bytes[i]));
        }
    return width;
}
