/* The names of Q and of the prime fields. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/sections.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/latex.h"

/* These only choose a typeface, or quote. */
static const char *const DECORATIONS[] = {"\\mathbb", "\\mathbf", "\\mathrm", "\\operatorname",
                                          "$",        "\"",       "'"};
static const char *const RATIONALS[] = {
    "q", "qq", "ℚ", "rationals", "rational", "rationals()", "rationalfield()"};
/* The characteristic follows. A spelling comes before its prefixes. */
static const char *const PREFIXES[] = {
    "gf", "galoisfield", "finitefield",    "ff",   "f",  "𝔽", "zz/", "z/", "ℤ/", "zz",
    "z",  "ℤ",           "characteristic", "char", "mod"};

/* How many bytes of the text spell the word in either case, around spaces and a closed {…}. */
static size_t match(const char *text, const char *word)
{
    size_t size = strspn(text, " \n");
    const bool braced = text[size] == '{';
    for (size += braced; *word; word++, size++)
        if (to_lower(text[size]) != *word)
            return 0;
    if (braced && text[size++] != '}')
        return 0;
    return size + strspn(text + size, " \n");
}

static void blank_decorations(char *text)
{
    for (slong i = 0; i < COUNT_OF(DECORATIONS); i++)
        for (char *found = text; (found = strstr(found, DECORATIONS[i]));)
            memset(found, ' ', strlen(DECORATIONS[i]));
}

/* Appends what follows the prefix in F_7, F₇ or Z/7Z as an expression. */
static void append_characteristic(Text *expression, const char *text)
{
    for (int size; *text; text += size) {
        const uint32_t character = utf8_character(text, &size);
        const bool last = text[size + strspn(text + size, " \n,;")] == '\0';
        if (character >= 0x2080 && character <= 0x2089)
            utf8_append(expression, character - 0x2080 + '0');
        else if ((character == '_' && expression->length == 0) ||
                 (last && (character == 'Z' || character == 0x2124)))
            text_append(expression, " ");
        else
            text_append_bytes(expression, text, size);
    }
}

static void check_prime(Lexer *lexer, size_t start, const fmpz_t order)
{
    if (fmpz_sgn(order) > 0 && fmpz_bits(order) > 63) {
        lexer_fail(lexer, start, "the characteristic is above the limit: it must be below 2^63");
        return;
    }
    const ulong p = fmpz_sgn(order) > 0 ? fmpz_get_ui(order) : 0;
    n_factor_t factors;
    n_factor_init(&factors);
    if (p > 1 && !n_is_prime(p))
        n_factor(&factors, p, 1);
    if (p < 2)
        lexer_fail(lexer, start, "the characteristic must be a prime, or the field Q");
    else if (factors.num == 1)
        lexer_fail(lexer, start,
                   "%lu is not a prime: the field must be Q or a prime field, such as GF(%lu)", p,
                   factors.p[0]);
    else if (factors.num > 1)
        lexer_fail(lexer, start, "%lu is not a prime: it is divisible by %lu", p, factors.p[0]);
}

static Status read_characteristic(Field *field, const char *text, size_t prefix, Place place,
                                  Variables variables, Error *error)
{
    Text expression = {0};
    append_characteristic(&expression, text + prefix);
    Parser parser;
    parser_init(&parser, text_string(&expression), place_within(place, text, prefix), NULL,
                variables, error);
    const size_t start = parser.lexer.token.start + (parser.lexer.token.kind == TOKEN_OPEN);
    const bool may_be_zero = prefix == 0 || match(text, "char");
    fmpz_t order;
    fmpz_init(order);
    parse_integer(order, &parser, "the characteristic");
    lexer_skip_separators(&parser.lexer);
    if (!(may_be_zero && fmpz_is_zero(order)))
        check_prime(&parser.lexer, start, order);
    const Status status = parser_finish(&parser);
    if (status == STATUS_OK)
        *field = field_of_characteristic(fmpz_get_ui(order));
    fmpz_clear(order);
    text_clear(&expression);
    return status;
}

static Status refuse_name(const char *text, Place place, Error *error)
{
    const size_t start = strspn(text, " \n");
    const char *name = text + start;
    const int size = quoted_size(name, strcspn(name, "\n"));
    const bool extension = strchr("RC", *name) || match(name, "ℝ") || match(name, "ℂ");
    return error_at(error, place_within(place, text, start),
                    "unknown field '%.*s': write Q, or GF(p) for a prime p%s", size, name,
                    *name && extension ? "; --over R and --over C extend the scalars" : "");
}

static Status read_name(Field *field, const char *text, Place place, Variables variables,
                        Error *error)
{
    const char *start = text + strspn(text, " \n");
    bool numeric = is_digit(*start) || *start == '-' || *start == '(';
    for (slong i = 0; i < variables.length; i++) {
        const size_t size = spelling_size(start, variables.items[i].name);
        numeric |= size > 0 && size == name_run_size(start) && start[size] != '(';
    }
    if (numeric)
        return read_characteristic(field, text, 0, place, variables, error);
    for (slong i = 0; i < COUNT_OF(RATIONALS); i++) {
        const size_t size = match(text, RATIONALS[i]);
        if (size > 0 && text[size + strspn(text + size, " \n,;.")] == '\0')
            return STATUS_OK;
    }
    for (slong i = 0; i < COUNT_OF(PREFIXES); i++) {
        const size_t size = match(text, PREFIXES[i]);
        const char *rest = text + size;
        const bool starts_with_variable =
            variables.length > 0 && is_letter(*rest) && !is_letter(rest[1]);
        if (size > 0 && (!is_letter(*rest) || starts_with_variable))
            return read_characteristic(field, text, size, place, variables, error);
    }
    return refuse_name(text, place, error);
}

Status field_read(Field *field, const char *text, Place place, Variables variables, Error *error)
{
    Text decoded = {0};
    *field = field_of_characteristic(0);
    Status status = text_decode(&decoded, text, strlen(text), place.file, error);
    if (status == STATUS_OK) {
        blank_decorations(decoded.bytes);
        status = read_name(field, decoded.bytes, place, variables, error);
    }
    text_clear(&decoded);
    return status;
}

Status read_field(Reading *reading, Section section)
{
    if (reading->options.field)
        section = (Section){reading->options.field, {"--field", 1, 1}};
    return section.text ? field_read(&reading->presentation->ring.field, section.text,
                                     section.place, reading->options.variables, reading->error)
                        : STATUS_OK;
}
