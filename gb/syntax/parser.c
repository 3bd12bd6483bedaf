#include "gb/syntax/parser.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/evaluation/expand.h"
#include "gb/syntax/decode.h"

void parser_init(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                 Variables variables, Error *error)
{
    *parser = (Parser){
        .variables = variables,
        .allowance = MAX_EXPANSION_BYTES + EXPANSION_PER_BYTE * (double)strlen(text),
    };
    lexer_init(&parser->lexer, text, place, error);
    if (ring) {
        parser->ring = *ring;
        parser->field = ring->field;
        parser->ring.field = field_of_characteristic(0);
    }
    const slong rank = parser->ring.rank;
    for (slong i = 0; i < rank; i++)
        names_add(&parser->names, parser->ring.names[i], i);
    for (slong i = 0; i < variables.length; i++)
        if (names_add(&parser->names, variables.items[i].name, rank + i) < rank)
            lexer_fail(&parser->lexer, parser->lexer.token.start,
                       "'%s' is both a generator and a variable of the sweep",
                       variables.items[i].name);
    for (slong i = 0; i < rank + variables.length; i++)
        names_add_greek_alias(&parser->names,
                              i < rank ? parser->ring.names[i] : variables.items[i - rank].name, i);
}

void parser_init_typed(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                       Variables variables, Error *error)
{
    Text decoded = {0};
    if (text_decode(&decoded, text, strlen(text), place.file, error) == STATUS_OK)
        parser_init(parser, decoded.bytes, place, ring, variables, error);
    else
        *parser = (Parser){.lexer = {.text = "", .status = error->status, .error = error}};
    parser->decoded = decoded;
}

Status parser_finish(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (lexer->token.kind == TOKEN_CLOSE)
        lexer_fail(lexer, lexer->token.start, "this bracket closes nothing");
    else if (lexer->token.kind != TOKEN_END)
        lexer_expected(lexer, "an operator or the end");
    names_clear(&parser->names);
    text_clear(&parser->decoded);
    flint_free(parser->letters);
    return lexer->status;
}

bool always_continues(Parser *parser)
{
    (void)parser;
    return true;
}

void parser_to_field(Poly *poly, Parser *parser, size_t start)
{
    if (!parser->field.characteristic)
        return;
    for (slong i = 0; i < poly_length(poly); i++)
        if (!field_from_rational(poly->coefficients + i, poly->coefficients + i, &parser->field)) {
            const ulong p = parser->field.characteristic;
            lexer_fail(&parser->lexer, start,
                       "a denominator is divisible by %lu, so this has no meaning over GF(%lu)", p,
                       p);
            poly_zero(poly);
        }
    poly_normalise(poly, &parser->ring); /* drops the zeros; there is nothing to add up */
}

void parse_rational(fmpq_t value, Parser *parser, const char *what)
{
    const size_t start = parser->lexer.token.start;
    Poly poly = {0};
    fmpq_zero(value);
    parse_sum(&poly, parser);
    if (!poly_is_number(value, &poly))
        lexer_fail(&parser->lexer, start, "%s must be a number", what);
    poly_clear(&poly);
}

void parse_integer(fmpz_t value, Parser *parser, const char *what)
{
    const size_t start = parser->lexer.token.start;
    fmpq_t rational;
    fmpq_init(rational);
    parse_rational(rational, parser, what);
    if (!fmpz_is_one(fmpq_denref(rational)))
        lexer_fail(&parser->lexer, start, "%s must be an integer", what);
    fmpz_set(value, fmpq_numref(rational));
    fmpq_clear(rational);
}

slong parse_bounded_integer(Parser *parser, const char *what, slong low, slong high)
{
    const size_t start = parser->lexer.token.start;
    fmpz_t value;
    fmpz_init(value);
    parse_integer(value, parser, what);
    if (fmpz_cmp_si(value, low) < 0)
        lexer_fail(&parser->lexer, start, "%s must be at least %ld", what, low);
    else if (fmpz_cmp_si(value, high) > 0)
        lexer_fail(&parser->lexer, start, "%s is above the limit of %ld", what, high);
    const slong result = parser->lexer.status == STATUS_OK ? fmpz_get_si(value) : low;
    fmpz_clear(value);
    return result;
}
