/* The names of fields. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "gb/input/field_suffix.h"
#include "gb/input/sections.h"
#include "gb/syntax/decode.h"

static const char *const RATIONALS[] = {"q",        "qq",          "rationals",
                                        "rational", "rationals()", "rationalfield()"};
/* Q, before a root or parameters. */
static const char *const EXTENDED[] = {"q", "qq", "k"};
static const char *const EVERY_CHARACTERISTIC[] = {"all"};
static const char *const INTEGERS[] = {"z",       "zz",         "integers",
                                       "integer", "integers()", "integerring()"};
/* The characteristic follows. A spelling comes before its prefixes. */
static const char *const PREFIXES[] = {"gf",   "galoisfield", "finitefield", "ff", "f",
                                       "zz/",  "z/",          "zz",          "z",  "characteristic",
                                       "char", "mod"};
enum {
    GALOIS_PREFIXES = 5, /* the first so many may have a power of a prime after them */
    MAX_ORDER_BITS = 2048
};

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

/* Replaces the number by its least root, and returns the exponent. */
static slong take_least_root(fmpz_t number)
{
    slong exponent = 1;
    for (int power; fmpz_cmp_ui(number, 1) > 0 && (power = fmpz_is_perfect_power(number, number));)
        exponent *= power;
    return exponent;
}

static void check_order(Lexer *lexer, size_t start, const char *order, const fmpz_t base,
                        slong degree, bool galois)
{
    if (fmpz_sgn(base) > 0 && fmpz_bits(base) > 63) {
        lexer_fail(lexer, start, "the characteristic is above the limit: it must be below 2^63");
        return;
    }
    const ulong p = fmpz_sgn(base) > 0 ? fmpz_get_ui(base) : 0;
    n_factor_t factors;
    n_factor_init(&factors);
    if (p > 1 && !n_is_prime(p))
        n_factor(&factors, p, 1);
    if (p < 2)
        lexer_fail(lexer, start, "the characteristic must be a prime, or the field Q");
    else if (factors.num > 0)
        lexer_fail(lexer, start, "%lu is not a prime: it is divisible by %lu", p, factors.p[0]);
    else if (degree > 1 && !galois)
        lexer_fail(lexer, start, "%s is not a prime: the field of that order is GF(%lu^%ld)", order,
                   p, degree);
    else if (degree > MAX_FIELD_DEGREE)
        lexer_fail(lexer, start, "the degree of the field is above the limit of %d",
                   MAX_FIELD_DEGREE);
}

/* Only Conway's polynomial goes without saying. */
static Field galois_field(ulong p, slong degree, const fmpz_t order)
{
    if (degree < 2)
        return field_of_characteristic(p);
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    const bool conway = finite_field_modulus(modulus, p, degree);
    Text name = {0};
    text_append(&name, "GF(");
    text_append_fmpz(&name, order);
    text_append(&name, ")");
    const Field field = field_with_root(p, modulus, "w", conway ? name.bytes : NULL);
    text_clear(&name);
    fmpz_poly_clear(modulus);
    return field;
}

/* The Z at the end of Z/7Z. */
static bool at_last_z(Parser *parser)
{
    const char *text = lexer_at(&parser->lexer);
    return *text == 'Z' && !text[1 + strspn(text + 1, " \n,;")];
}

static bool at_end_of_order(Parser *parser)
{
    return at_last_z(parser) || at_field_suffix(parser);
}

static void parse_order(Field *field, Parser *parser, size_t prefix, bool galois)
{
    Lexer *lexer = &parser->lexer;
    const bool may_be_zero = prefix == 0 || match(lexer->text, "char");
    if (prefix > 0)
        lexer_next_after(lexer, prefix - lexer->token.start);
    lexer_accept(lexer, TOKEN_SUBSCRIPT);
    const size_t start = lexer->token.start + (lexer->token.kind == TOKEN_OPEN);
    fmpz_t order, base;
    fmpz_init(order);
    fmpz_init(base);
    parser->starts_item = at_end_of_order;
    evaluate_integer(order, parser, parse_sum(parser), "the characteristic");
    if (at_last_z(parser))
        lexer_next(lexer);
    parser->starts_item = NULL;
    fmpz_set(base, order);
    if (fmpz_bits(order) > MAX_ORDER_BITS)
        lexer_fail(lexer, start, "the order of the field is above the limit of 2^%d",
                   MAX_ORDER_BITS);
    const slong degree = parser_ok(parser) ? take_least_root(base) : 1;
    Text digits = {0};
    if (parser_ok(parser))
        text_append_fmpz(&digits, order);
    if (!(may_be_zero && fmpz_is_zero(order)))
        check_order(lexer, start, text_string(&digits), base, degree, galois);
    text_clear(&digits);
    if (parser_ok(parser))
        *field = galois_field(fmpz_get_ui(base), degree, order);
    fmpz_clear(order);
    fmpz_clear(base);
}

static void parse_base_field(Field *field, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const char *text = lexer->text, *name = lexer_at(lexer);
    const size_t run = name_run_size(name);
    if (is_digit(*name) || *name == '-' || *name == '(' ||
        (names_find(&parser->variable_names, name, run) >= 0 && name[run] != '(')) {
        parse_order(field, parser, 0, false);
        return;
    }
    if (is_one_of(text, RATIONALS, COUNT_OF(RATIONALS))) {
        lexer_next_after(lexer, strlen(name));
        return;
    }
    for (slong i = 0; i < COUNT_OF(EXTENDED); i++) {
        const size_t size = match(text, EXTENDED[i]);
        if (size > 0 && text[size] && strchr("([\\", text[size])) {
            lexer_next_after(lexer, size - lexer->token.start);
            return;
        }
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
            parse_order(field, parser, size, i < GALOIS_PREFIXES);
            return;
        }
    }
    lexer_fail(lexer, lexer->token.start,
               "unknown field '%.*s': write Q, or GF(p) for a prime p, or an extension such as "
               "GF(4), Q(i) or Q(q)%s",
               quoted_size(name, strcspn(name, "\n")), name,
               *name && strchr("RC", *name) ? "; --over R and --over C extend the scalars" : "");
}

Status field_read_into(Presentation *presentation, Section section, Variables variables,
                       Error *error)
{
    Field *field = &presentation->ring.field;
    Text decoded = {0};
    Status status =
        text_decode(&decoded, section.text, strlen(section.text), section.place.file, error);
    for (char *quote = decoded.bytes; status == STATUS_OK && (quote = strpbrk(quote, "$\"'"));
         quote++)
        if (*quote != '\'' || !strchr(quote, ')') ||
            strchr(decoded.bytes, '(') > quote) /* no prime */
            *quote = ' ';
    const bool all = status == STATUS_OK && is_one_of(decoded.bytes, EVERY_CHARACTERISTIC, 1);
    if (status == STATUS_OK && !all) {
        Parser parser;
        parser_init(&parser, decoded.bytes, section.place, NULL, variables, error);
        parse_base_field(field, &parser);
        parse_field_suffixes(field, &parser, &presentation->variables);
        lexer_skip_separators(&parser.lexer);
        status = parser_finish(&parser);
    }
    presentation->every_characteristic = all;
    if (status != STATUS_OK)
        field_clear(field);
    text_clear(&decoded);
    return status;
}

Status field_read(Field *field, const char *text, Place place, Variables variables, Error *error)
{
    Presentation scratch = {0};
    const Status status = field_read_into(&scratch, (Section){text, place}, variables, error);
    *field = field_copy(&scratch.ring.field);
    presentation_clear(&scratch);
    return status;
}

Status read_field(Reading *reading, Section section)
{
    Presentation *presentation = reading->presentation;
    if (reading->options.field)
        section = (Section){reading->options.field, {"--field", 1, 1}};
    if (!section.text)
        return STATUS_OK;
    const Status status =
        field_read_into(presentation, section, reading->options.variables, reading->error);
    reading->options.variables = variable_list_view(&presentation->variables);
    reading->field_place = section.place;
    return status;
}

Status read_parameters(Reading *reading, Section section)
{
    Field *field = &reading->presentation->ring.field;
    Parser parser;
    reading_parser(&parser, reading, section, false);
    parse_parameters(field, &parser);
    if (field->extension && reading->presentation->every_characteristic)
        PARSER_FAIL(&parser, 0,
                    "the field 'all' takes no parameters: give them values with --set, or name "
                    "one characteristic");
    reading->field_place = section.place;
    return parser_finish(&parser);
}

static bool is_taken(const char *name, const FreeAlgebra *ring)
{
    bool taken = field_has_name(&ring->field, name);
    for (slong i = 0; i < ring->rank; i++)
        taken |= strcmp(ring->names[i], name) == 0;
    return taken;
}

void rename_hidden_elements(Reading *reading)
{
    const FreeAlgebra *ring = &reading->presentation->ring;
    const Field *field = &ring->field;
    const slong count = field_parameter_count(field);
    for (slong i = 0; i < count + (field_degree(field) > 1); i++) {
        const char *own = i < count ? field_parameter_name(field, i) : field_root_name(field);
        slong generator = 0;
        while (generator < ring->rank && strcmp(ring->names[generator], own) != 0)
            generator++;
        if (generator == ring->rank)
            continue;
        Text name = {0};
        const Field constants = field_constants(field);
        field_print(&name, &constants);
        const bool imaginary = i == count && strstr(name.bytes, "(i)");
        text_truncate(&name, 0);
        text_append(&name, imaginary ? "sqrt(-1)" : own);
        while (is_taken(name.bytes, ring))
            text_append(&name, "'");
        if (!imaginary)
            warn_at(reading->options.warnings, reading->field_place,
                    "%s is read as the generator, and the element of the field is printed as %s; "
                    "give the two different names",
                    own, name.bytes);
        field_rename(field, ring->names[generator], name.bytes);
        text_clear(&name);
    }
}
