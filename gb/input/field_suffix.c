#include "gb/input/field_suffix.h"

#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/base/univariate.h"
#include "gb/coefficients/domain.h"
#include "gb/evaluation/number.h"
#include "gb/syntax/grammar.h"

static bool is_variable(Parser *parser, const Lexer *lexer)
{
    return names_find(&parser->variable_names, lexer_at(lexer),
                      lexer->token.end - lexer->token.start) >= 0;
}

bool at_field_suffix(Parser *parser)
{
    const Lexer inside = lexer_ahead(parser->lexer);
    return parser->depth == 0 && parser->lexer.token.kind == TOKEN_OPEN &&
           (inside.token.kind == TOKEN_COMMAND ||
            (inside.token.kind == TOKEN_NAMES &&
             (!is_variable(parser, &inside) || lexer_ahead(inside).token.kind == TOKEN_CLOSE ||
              lexer_ahead(inside).token.kind == TOKEN_COMMA)));
}

/* Sets a proper factor, if there is one. Over GF(p) the polynomial is first reduced. */
static bool is_reducible(fmpz_poly_t factor, fmpz_poly_t modulus, ulong p)
{
    fmpz_poly_zero(factor);
    if (p) {
        nmod_poly_t image;
        nmod_poly_factor_t factors;
        nmod_poly_init(image, p);
        nmod_poly_factor_init(factors);
        fmpz_poly_get_nmod_poly(image, modulus);
        fmpz_poly_set_nmod_poly_unsigned(modulus, image);
        if (image->length > 1)
            nmod_poly_factor(factors, image);
        if (factors->num > 0)
            fmpz_poly_set_nmod_poly(factor, factors->p);
        nmod_poly_factor_clear(factors);
        nmod_poly_clear(image);
    } else if (modulus->length > 1) {
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, modulus);
        fmpz_poly_set(factor, factors->p);
        fmpz_poly_factor_clear(factors);
    }
    return factor->length > 0 && factor->length < modulus->length;
}

static void give_value(VariableList *values, Parser *parser, size_t at, const char *name,
                       const fmpz_poly_t linear)
{
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_fmpz_frac(value, linear->coeffs, linear->coeffs + 1);
    if (fmpq_height_bits(value) >= FLINT_BITS)
        PARSER_FAIL(parser, at, "a value of %s is above the limit of 2^63 - 1", name);
    else
        variable_list_append(
            values,
            (Variable){name, -fmpz_get_si(fmpq_numref(value)),
                       fmpz_is_one(fmpq_denref(value)) ? 0 : fmpz_get_si(fmpq_denref(value)),
                       false});
    fmpq_clear(value);
}

/* If `named`, the field is called F(root), and if the modulus has degree 1 the root is understood
 * without a value. */
static void adjoin_root(Field *field, Parser *parser, size_t at, fmpz_poly_t modulus,
                        const char *root, bool named, VariableList *values)
{
    Text name = {0}, text = {0};
    field_print(&name, field);
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    if (field->extension) {
        PARSER_FAIL(parser, at,
                    "a field has one root, before any parameters: give a primitive element, as in "
                    "Q(zeta_8) or Q[w]/(w^4 - 10w^2 + 1)(q)");
    } else if (fmpz_poly_degree(modulus) > MAX_FIELD_DEGREE) {
        PARSER_FAIL(parser, at, "the degree of the field is above the limit of %d",
                    MAX_FIELD_DEGREE);
    } else if (is_reducible(factor, modulus, field->characteristic)) {
        univariate_print(&text, factor, named ? "x" : root, POWERS_DESCENDING);
        PARSER_FAIL(parser, at,
                    "the %s%s is reducible over %s, so this is no field: it has the factor %.200s",
                    named ? "polynomial of " : "modulus", named ? root : "", name.bytes,
                    text.bytes);
    } else if (modulus->length < 2) {
        PARSER_FAIL(parser, at, "the modulus is constant over %s, so this is no field", name.bytes);
    } else if (modulus->length > 2) {
        text_printf(&name, "(%s)", root);
        *field = field_with_root(field->characteristic, modulus, root, named ? name.bytes : NULL);
    } else if (!named) {
        give_value(values, parser, at, root, modulus);
    }
    fmpz_poly_clear(factor);
    text_clear(&name);
    text_clear(&text);
}

/* Sets a name for a root that is written as a function, and its polynomial. */
static void read_radical(Text *root, fmpz_poly_t modulus, Parser *parser, const Node *call)
{
    fmpq_t value;
    fmpq_init(value);
    if (node_is_call(call, FUNCTION_ROOT_OF_UNITY)) {
        const slong order = evaluate_bounded(parser, call->first, "the order of a root of unity", 1,
                                             6 * MAX_FIELD_DEGREE);
        fmpz_poly_cyclotomic(modulus, order);
        text_printf(root, "zeta_%ld", order);
    } else if (node_is_call(call, FUNCTION_ROOT)) {
        evaluate_rational(value, parser, call->first, "what is under a root");
        fmpz_poly_set_fmpz(modulus, fmpq_numref(value));
        fmpz_poly_neg(modulus, modulus);
        fmpz_poly_set_coeff_fmpz(modulus, 2, fmpq_denref(value));
        text_append(root, "sqrt(");
        text_append_fmpq(root, value);
        text_append(root, ")");
    } else {
        PARSER_FAIL(parser, call->start, "expected a name, or a root such as sqrt(2) or zeta_5");
    }
    fmpq_clear(value);
}

static bool accept_named_root(Field *field, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const size_t at = lexer->token.start;
    const bool imaginary = lexer->token.end == at + 1 && *lexer_at(lexer) == 'i';
    size_t size = 0;
    const Function function = function_at(parser, &size);
    if (!imaginary && function != FUNCTION_ROOT && function != FUNCTION_ROOT_OF_UNITY)
        return false;
    Text root = {0};
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    if (imaginary) {
        lexer_next(lexer);
        fmpz_poly_cyclotomic(modulus, 4);
        text_append(&root, "i");
    } else {
        read_radical(&root, modulus, parser, parse_call(parser, function, size));
    }
    if (parser_ok(parser))
        adjoin_root(field, parser, at, modulus, root.bytes, true, NULL);
    fmpz_poly_clear(modulus);
    text_clear(&root);
    return true;
}

/* Takes the token. */
static void parse_name(Text *name, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const size_t size = lexer->token.end - lexer->token.start;
    if (lexer->token.kind != TOKEN_NAMES)
        lexer_expected(lexer, "a name such as q");
    else if (size > MAX_NAME_BYTES - 2)
        PARSER_FAIL(parser, lexer->token.start, "this name is above the limit of %d bytes",
                    MAX_NAME_BYTES - 2);
    else
        name_print(name, lexer_at(lexer), size);
    lexer_next(lexer);
}

static void add_parameter(Field *field, Parser *parser, size_t at, const char *name)
{
    const slong count = field_parameter_count(field);
    const char *names[MAX_PARAMETERS + 1] = {0};
    for (slong i = 0; i < count; i++)
        names[i] = field_parameter_name(field, i);
    if (field_has_name(field, name))
        return;
    if (count == MAX_PARAMETERS) {
        PARSER_FAIL(parser, at, "more parameters than the limit of %d", MAX_PARAMETERS);
        return;
    }
    names[count] = name;
    const Field constants = field_constants(field);
    const Field larger = field_with_parameters(&constants, names, count + 1);
    field_clear(field);
    *field = larger;
}

static void parse_parameter(Field *field, Parser *parser)
{
    const size_t at = parser->lexer.token.start;
    const bool has_value = is_variable(parser, &parser->lexer);
    Text name = {0};
    parse_name(&name, parser);
    if (parser_ok(parser) && !has_value)
        add_parameter(field, parser, at, name.bytes);
    text_clear(&name);
}

void parse_parameters(Field *field, Parser *parser)
{
    do {
        parse_parameter(field, parser);
        lexer_skip_separators(&parser->lexer);
    } while (parser->lexer.token.kind != TOKEN_END && parser_ok(parser));
}

/* The brackets at the token, as a polynomial in the name. */
static void read_modulus(fmpz_poly_t modulus, Parser *parser, const char *name, ulong p)
{
    const Field rationals = field_of_characteristic(0);
    Field functions = field_with_parameters(&rationals, &name, 1);
    const FieldExtension *domain = functions.extension;
    parser_set_field(parser, &functions);
    if (parser->lexer.token.kind != TOKEN_OPEN)
        lexer_expected(&parser->lexer, "the modulus in brackets");
    const Node *node = parse_brackets(parser);
    fmpq_t value;
    fmpq_init(value);
    evaluate_element(value, parser, node, "the modulus");
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    fraction_get(parts, parts + 1, value, domain);
    if (!fmpz_mpoly_is_fmpz(parts + 1, domain->context) ||
        (p && fmpz_fdiv_ui(parts[1].coeffs, p) == 0))
        PARSER_FAIL(parser, node->start, "the modulus must be a polynomial in %s over the field",
                    name);
    fmpz_mpoly_get_fmpz_poly(modulus, parts, 1, domain->context);
    domain_vector_free(parts, 2, domain);
    fmpq_clear(value);
    parser_set_field(parser, &rationals);
    field_clear(&functions);
}

static void parse_quotient(Field *field, Parser *parser, VariableList *values)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    lexer_next(lexer);
    if (is_variable(parser, lexer))
        PARSER_FAIL(parser, lexer->token.start, "this name already has a value");
    Text name = {0};
    parse_name(&name, parser);
    lexer_close(lexer, open);
    lexer_next(lexer);
    const size_t at = lexer->token.start;
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    if (parser_ok(parser) && !field->extension)
        read_modulus(modulus, parser, name.bytes, field->characteristic);
    if (parser_ok(parser))
        adjoin_root(field, parser, at, modulus, name.bytes, false, values);
    fmpz_poly_clear(modulus);
    text_clear(&name);
}

static void parse_adjoined(Field *field, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    lexer_next(lexer);
    do {
        if (accept_named_root(field, parser))
            continue;
        if (open.shape == '[')
            PARSER_FAIL(parser, open.start,
                        "the coefficients must be a field, and polynomials are none: write Q(q) "
                        "for a parameter, or Q[w]/(w^2 + 1) for a root");
        parse_parameter(field, parser);
    } while (lexer_accept(lexer, TOKEN_COMMA));
    lexer_close(lexer, open);
}

void parse_field_suffixes(Field *field, Parser *parser, VariableList *values)
{
    while (parser->lexer.token.kind == TOKEN_OPEN && parser_ok(parser)) {
        Lexer ahead = parser->lexer;
        lexer_skip_brackets(&ahead);
        if (ahead.token.kind == TOKEN_DIVIDE)
            parse_quotient(field, parser, values);
        else
            parse_adjoined(field, parser);
    }
}
