/* The names of Q and of the prime fields. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/sections.h"
#include "gb/syntax/decode.h"

static const char *const RATIONALS[] = {"q",        "qq",          "rationals",
                                        "rational", "rationals()", "rationalfield()"};
static const char *const INTEGERS[] = {"z",       "zz",         "integers",
                                       "integer", "integers()", "integerring()"};
/* The characteristic follows. A spelling comes before its prefixes. */
static const char *const PREFIXES[] = {"gf",   "galoisfield", "finitefield", "ff", "f",
                                       "zz/",  "z/",          "zz",          "z",  "characteristic",
                                       "char", "mod"};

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

static bool is_one_of(const char *text, const char *const *names, slong count)
{
    for (slong i = 0; i < count; i++) {
        const size_t size = match(text, names[i]);
        if (size > 0 && text[size + strspn(text + size, " \n,;.")] == '\0')
            return true;
    }
    return false;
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

/* The Z at the end of Z/7Z. */
static bool at_last_z(Parser *parser)
{
    const char *text = lexer_at(&parser->lexer);
    return *text == 'Z' && !text[1 + strspn(text + 1, " \n,;")];
}

static void parse_characteristic(Field *field, Parser *parser, size_t prefix)
{
    Lexer *lexer = &parser->lexer;
    const bool may_be_zero = prefix == 0 || match(lexer->text, "char");
    if (prefix > 0)
        lexer_next_after(lexer, prefix - lexer->token.start);
    lexer_accept(lexer, TOKEN_SUBSCRIPT);
    const size_t start = lexer->token.start + (lexer->token.kind == TOKEN_OPEN);
    fmpz_t order;
    fmpz_init(order);
    parser->starts_item = at_last_z;
    evaluate_integer(order, parser, parse_sum(parser), "the characteristic");
    if (at_last_z(parser))
        lexer_next(lexer);
    lexer_skip_separators(lexer);
    if (!(may_be_zero && fmpz_is_zero(order)))
        check_prime(lexer, start, order);
    if (parser_ok(parser))
        *field = field_of_characteristic(fmpz_get_ui(order));
    fmpz_clear(order);
}

static void parse_field(Field *field, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const char *text = lexer->text, *name = lexer_at(lexer);
    const size_t run = name_run_size(name);
    if (is_digit(*name) || *name == '-' || *name == '(' ||
        (names_find(&parser->variable_names, name, run) >= 0 && name[run] != '(')) {
        parse_characteristic(field, parser, 0);
        return;
    }
    if (is_one_of(text, RATIONALS, COUNT_OF(RATIONALS))) {
        lexer_next_after(lexer, strlen(name));
        return;
    }
    if (is_one_of(text, INTEGERS, COUNT_OF(INTEGERS)))
        lexer_fail(lexer, lexer->token.start,
                   "the coefficients must be a field, and the integers are none: write Q for the "
                   "rank, or GF(p) for the reduction modulo a prime p");
    for (slong i = 0; i < COUNT_OF(PREFIXES); i++) {
        const size_t size = match(text, PREFIXES[i]);
        const char *rest = text + size;
        const bool variable =
            parser->given_count > 1 && is_letter(*rest) && (!is_letter(rest[1]) || rest[1] == 'Z');
        if (size > 0 && (!is_letter(*rest) || variable)) {
            parse_characteristic(field, parser, size);
            return;
        }
    }
    lexer_fail(lexer, lexer->token.start, "unknown field '%.*s': write Q, or GF(p) for a prime p%s",
               quoted_size(name, strcspn(name, "\n")), name,
               *name && strchr("RC", *name) ? "; --over R and --over C extend the scalars" : "");
}

Status field_read(Field *field, const char *text, Place place, Variables variables, Error *error)
{
    Text decoded = {0};
    *field = field_of_characteristic(0);
    Status status = text_decode(&decoded, text, strlen(text), place.file, error);
    if (status == STATUS_OK) {
        for (char *quote = decoded.bytes; (quote = strpbrk(quote, "$\"'"));)
            *quote = ' ';
        Parser parser;
        parser_init(&parser, decoded.bytes, place, NULL, variables, error);
        parse_field(field, &parser);
        status = parser_finish(&parser);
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
