#include "structure/conjecture/cursor.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/read.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/latex.h"

enum { MAX_DEPTH = 64 };

static const char OPENING[] = "([{<", CLOSING[] = ")]}>";

static const char *const SPELLINGS[][2] = {
    {"⊕", "+"},      {"\\oplus", "+"},   {"⨁", "sum"},      {"\\bigoplus", "sum"},
    {"∑", "sum"},    {"\\sum", "sum"},   {"×", "\x01"},     {"\\times", "\x01"},
    {"·", "*"},      {"⋅", "*"},         {"\\cdot", "*"},   {"**", "^"},
    {"√", "sqrt"},   {"\\sqrt", "sqrt"}, {"ζ", "zeta"},     {"\\zeta", "zeta"},
    {"∞", "inf"},    {"\\infty", "inf"}, {"…", "..."},      {"\\dots", "..."},
    {"ℚ", "Q"},      {"ℝ", "R"},         {"ℂ", "C"},        {"ℍ", "H"},
    {"𝔽", "F"},      {"QQ", "Q"},        {"RR", "R"},       {"CC", "C"},
    {"⟨", "<"},      {"⟩", ">"},         {"\\langle", "<"}, {"\\rangle", ">"},
    {"\\left", ""},  {"\\right", ""},    {"\\bigl", ""},    {"\\bigr", ""},
    {"\\quad", " "}, {"\\,", " "},       {"\\;", " "},      {"\\!", ""},
    {"\\ ", " "},    {"~", " "},         {"$", ""},         {"\n", " "},
    {"\\Q", "Q"},    {"\\R", "R"},       {"\\C", "C"},      {"\\F", "F"},
};

/* Commands that only choose a font for their argument. */
static const char *const FONTS[] = {"\\mathbb", "\\mathbf", "\\mathrm", "\\operatorname", "\\text"};

/* The characters 0 to 9, +, -, n, p and k below and above the line. */
static const char SCRIPT_MEANINGS[] = "0123456789+-npk";
static const char *const SCRIPTS[][sizeof SCRIPT_MEANINGS - 1] = {
    {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₊", "₋", "ₙ", "ₚ", "ₖ"},
    {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻", "ⁿ", "ᵖ", "ᵏ"}};

static void emit(Cursor *cursor, const char *bytes, size_t count, size_t origin)
{
    RESERVE(size_t, cursor->origins, cursor->capacity, cursor->text.length + count + 1);
    for (size_t i = 0; i <= count; i++)
        cursor->origins[cursor->text.length + i] = origin;
    text_append_bytes(&cursor->text, bytes, count);
}

/* A run of subscripts or superscripts becomes _{...} or ^{...}. Returns the offset after it. */
static size_t respell_script(Cursor *cursor, size_t offset, int above)
{
    const size_t start = offset;
    for (slong i = 0; i < COUNT_OF(SCRIPTS[0]); i++) {
        const size_t length = spelling_size(cursor->typed.bytes + offset, SCRIPTS[above][i]);
        if (length == 0)
            continue;
        if (offset == start)
            emit(cursor, above ? "^{" : "_{", 2, offset);
        emit(cursor, SCRIPT_MEANINGS + i, 1, offset);
        offset += length;
        i = -1;
    }
    if (offset > start)
        emit(cursor, "}", 1, start);
    return offset;
}

/* Emits what stands at the offset, and returns the offset after it. */
static size_t respell(Cursor *cursor, size_t offset)
{
    const char *typed = cursor->typed.bytes + offset;
    for (slong i = 0; i < COUNT_OF(SPELLINGS); i++)
        if (spelling_size(typed, SPELLINGS[i][0])) {
            emit(cursor, SPELLINGS[i][1], strlen(SPELLINGS[i][1]), offset);
            return offset + strlen(SPELLINGS[i][0]);
        }
    for (slong i = 0; i < COUNT_OF(FONTS); i++) {
        const size_t length = spelling_size(typed, FONTS[i]);
        if (length == 0)
            continue;
        const size_t argument = typed[length] == '{' ? strcspn(typed + length + 1, "{}") : 0;
        if (argument == 0 || typed[length + 1 + argument] != '}')
            return offset + length;
        emit(cursor, typed + length + 1, argument, offset);
        return offset + length + argument + 2;
    }
    for (int above = 0; above <= 1; above++) {
        const size_t end = respell_script(cursor, offset, above);
        if (end > offset)
            return end;
    }
    emit(cursor, typed, 1, offset);
    return offset + 1;
}

static Status check_brackets(const Cursor *cursor)
{
    const char *text = text_string(&cursor->text);
    size_t open[MAX_DEPTH];
    int depth = 0;
    for (size_t i = 0; text[i]; i++) {
        const char *closing = strchr(CLOSING, text[i]);
        if (closing && (depth == 0 || text[open[--depth]] != OPENING[closing - CLOSING]))
            return error_at(cursor->error, cursor_place(cursor, i),
                            "this '%c' matches no opening bracket", text[i]);
        if (!strchr(OPENING, text[i]))
            continue;
        if (depth == MAX_DEPTH)
            return error_at(cursor->error, cursor_place(cursor, i),
                            "brackets are nested more than %d deep", MAX_DEPTH);
        open[depth++] = i;
    }
    if (depth > 0)
        return error_at(cursor->error, cursor_place(cursor, open[depth - 1]),
                        "this '%c' is never closed", text[open[depth - 1]]);
    return STATUS_OK;
}

Status cursor_init(Cursor *cursor, const char *text, Place start, Variables variables,
                   Budget *budget, Error *error)
{
    *cursor = (Cursor){.start = start, .variables = variables, .budget = budget, .error = error};
    if (text_decode(&cursor->typed, text, strlen(text), start.file, error) != STATUS_OK)
        return error->status;
    for (size_t offset = 0; offset < cursor->typed.length;)
        offset = respell(cursor, offset);
    emit(cursor, "", 0, cursor->typed.length);
    return check_brackets(cursor);
}

void cursor_clear(Cursor *cursor)
{
    text_clear(&cursor->typed);
    text_clear(&cursor->text);
    flint_free(cursor->origins);
}

Place cursor_place(const Cursor *cursor, size_t offset)
{
    return place_within(cursor->start, text_string(&cursor->typed), cursor->origins[offset]);
}

char cursor_peek(Cursor *cursor)
{
    const char *text = text_string(&cursor->text);
    cursor->at += strspn(text + cursor->at, " \t");
    return text[cursor->at];
}

bool cursor_accept(Cursor *cursor, const char *token)
{
    cursor_peek(cursor);
    const size_t length = spelling_size(text_string(&cursor->text) + cursor->at, token);
    cursor->at += length;
    return length > 0;
}

Status cursor_unexpected(Cursor *cursor, const char *what)
{
    const bool ended = cursor_peek(cursor) == '\0';
    const Place place = cursor_place(cursor, cursor->at);
    if (ended)
        return error_at(cursor->error, place, "expected %s, but the text ends", what);
    const char *typed = cursor->typed.bytes + cursor->origins[cursor->at];
    int size = 0;
    utf8_character(typed, &size);
    while (is_letter(typed[size]) && (is_letter(*typed) || *typed == '\\'))
        size++;
    return error_at(cursor->error, place, "expected %s, not '%.*s'", what, size, typed);
}

Status cursor_expect(Cursor *cursor, const char *token)
{
    char quoted[16];
    snprintf(quoted, sizeof quoted, "'%s'", token);
    return cursor_accept(cursor, token) ? STATUS_OK : cursor_unexpected(cursor, quoted);
}

size_t cursor_skip(const Cursor *cursor, size_t offset)
{
    const char *text = text_string(&cursor->text);
    int depth = 0;
    do {
        depth += (strchr(OPENING, text[offset]) != NULL) - (strchr(CLOSING, text[offset]) != NULL);
        offset++;
    } while (depth > 0);
    return offset;
}

size_t cursor_find(const Cursor *cursor, const char *characters)
{
    const char *text = text_string(&cursor->text);
    size_t offset = cursor->at;
    while (!strchr(CLOSING, text[offset]) && !strchr(characters, text[offset]))
        offset = cursor_skip(cursor, offset);
    return offset;
}

size_t cursor_operand_end(Cursor *cursor)
{
    const char first = cursor_peek(cursor);
    if (first && strchr(OPENING, first))
        return cursor_skip(cursor, cursor->at);
    size_t end = cursor->at;
    const char *text = text_string(&cursor->text);
    while (is_letter(text[end]) || is_digit(text[end]))
        end++;
    return end;
}

/* Copies the text up to `end` as the readers of numbers take it, and moves the cursor there. */
static Place take(Text *piece, Cursor *cursor, size_t end)
{
    cursor_peek(cursor);
    const Place place = cursor_place(cursor, cursor->at);
    for (; cursor->at < end; cursor->at++) {
        const char *c = cursor->text.bytes + cursor->at;
        text_append_bytes(piece, *c == TIMES ? "*" : *c == '<' ? "(" : *c == '>' ? ")" : c, 1);
    }
    return place;
}

Status cursor_rational(fmpq_t value, Cursor *cursor, size_t end)
{
    Text piece = {0};
    const Place place = take(&piece, cursor, end);
    const Status status = piece.length == 0 ? cursor_unexpected(cursor, "a number")
                                            : rational_read(value, text_string(&piece), place,
                                                            cursor->variables, cursor->error);
    text_clear(&piece);
    return status;
}

Status cursor_bounded(slong *value, Cursor *cursor, size_t end, const char *what, slong low,
                      slong high)
{
    Text piece = {0};
    const Place place = take(&piece, cursor, end);
    const Status status =
        piece.length == 0 ? cursor_unexpected(cursor, what)
                          : bounded_integer_read(value, text_string(&piece), place,
                                                 cursor->variables, what, low, high, cursor->error);
    text_clear(&piece);
    return status;
}

Status cursor_polynomial(fmpq_poly_t polynomial, Cursor *cursor, size_t end, slong max_degree)
{
    FreeAlgebra ring;
    free_algebra_init(&ring, field_of_characteristic(0));
    free_algebra_add_generator(&ring, "x", 1);
    Text piece = {0};
    Poly poly = {0};
    const Place place = take(&piece, cursor, end);
    Status status =
        poly_read(&poly, text_string(&piece), place, &ring, cursor->variables, cursor->error);
    if (status == STATUS_OK && poly_degree(&poly, &ring) > max_degree)
        status = error_at(cursor->error, place, "the degree is above the limit of %ld", max_degree);
    fmpq_poly_zero(polynomial);
    for (slong i = 0; status == STATUS_OK && i < poly_length(&poly); i++)
        fmpq_poly_set_coeff_fmpq(polynomial, poly_word(&poly, i).length,
                                 poly_coefficient(&poly, i));
    poly_clear(&poly);
    text_clear(&piece);
    free_algebra_clear(&ring);
    return status;
}

Status cursor_subscript(slong *value, Cursor *cursor, const char *what, slong low, slong high)
{
    cursor_accept(cursor, "_");
    return cursor_bounded(value, cursor, cursor_operand_end(cursor), what, low, high);
}
