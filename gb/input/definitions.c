/* Lists of definitions, and the section "products:". */
#include "gb/base/memory.h"
#include "gb/evaluation/expand.h"
#include "gb/input/sections.h"
#include "gb/syntax/decode.h"

Definition *definitions_append(Definitions *definitions, const Lexer *lexer, size_t *counted)
{
    const Place from =
        definitions->length > 0 ? definitions->items[definitions->length - 1].place : lexer->place;
    const size_t start = FLINT_MAX(lexer->token.start, *counted);
    RESERVE(Definition, definitions->items, definitions->capacity, definitions->length + 1);
    Definition *definition = definitions->items + definitions->length++;
    *definition =
        (Definition){.place = place_within(from, lexer->text + *counted, start - *counted)};
    *counted = start;
    return definition;
}

void definitions_clear(Definitions *definitions)
{
    for (slong i = 0; i < definitions->length; i++)
        poly_clear(&definitions->items[i].value);
    flint_free(definitions->items);
}

static Letter parse_generator(Parser *parser)
{
    const size_t start = parser->lexer.token.start;
    Poly poly = {0};
    parse_sum(&poly, parser);
    const bool single = poly_length(&poly) == 1 && poly_word(&poly, 0).length == 1 &&
                        fmpq_is_one(poly_coefficient(&poly, 0));
    const Letter generator = single ? poly_word(&poly, 0).letters[0] : 0;
    if (!single)
        lexer_fail(&parser->lexer, start,
                   "a product is given on single generators, as in [a, b] = 2c");
    poly_clear(&poly);
    return generator;
}

/* [a, b, c] in brackets of any shape, or a∘b. */
static void parse_arguments(Letter *letters, Parser *parser, const Operation *operation)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    const bool bracketed = lexer_accept(lexer, TOKEN_OPEN);
    slong count = 0;
    do {
        const Letter generator = parse_generator(parser);
        if (count < MAX_PRODUCT_ARITY)
            letters[count] = generator;
        count++;
    } while (lexer_accept(lexer, bracketed ? TOKEN_COMMA : TOKEN_CIRCLE));
    if (bracketed)
        lexer_close(lexer, open);
    if (count != operation_arity(operation))
        lexer_fail(lexer, open.start, "the operation %.100s takes %ld arguments, and this has %ld",
                   operation->name, operation_arity(operation), count);
}

/* Whether the next side of an equation is a product again, as in [a, b] = [c, d] = 0. */
static bool at_product(Lexer lexer)
{
    const TokenKind joint = lexer_accept(&lexer, TOKEN_OPEN) ? TOKEN_COMMA : TOKEN_CIRCLE;
    return lexer_accept(&lexer, TOKEN_NAMES) && lexer.token.kind == joint;
}

static void parse_value(Poly *value, Parser *parser)
{
    const size_t start = parser->lexer.token.start;
    parse_sum(value, parser);
    for (slong i = 0; i < poly_length(value); i++)
        if (poly_word(value, i).length != 1)
            lexer_fail(&parser->lexer, start,
                       "a product must be a linear combination of the generators; put other "
                       "equations under 'relations:'");
    parser_to_field(value, parser, start);
}

static void parse_products(Definitions *products, Parser *parser, const Operation *operation)
{
    Lexer *lexer = &parser->lexer;
    size_t counted = 0;
    lexer_skip_separators(lexer);
    while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE) {
        const slong first = products->length;
        do {
            parse_arguments(definitions_append(products, lexer, &counted)->letters, parser,
                            operation);
            if (!lexer_accept(lexer, TOKEN_EQUALS))
                lexer_expected(lexer, "'=' and the value of the product");
        } while (at_product(*lexer));
        const size_t start = lexer->token.start;
        parse_value(&products->items[first].value, parser);
        for (slong i = first + 1; i < products->length && lexer->status == STATUS_OK; i++)
            expand_push(&products->items[i].value, parser, start, &(fmpq){1, 1},
                        &products->items[first].value, EMPTY_WORD);
        finish_item(lexer);
    }
}

Status read_products(Reading *reading, Section section)
{
    Presentation *presentation = reading->presentation;
    const Operation *operation = system_operation(presentation->system, 0);
    if (system_operation_count(presentation->system) > 1)
        return error_at(reading->error, section.place,
                        "products are those of one operation; several need 'matrices:'");
    if (operation_arity(operation) > MAX_PRODUCT_ARITY)
        return error_at(reading->error, section.place,
                        "the arity is above the limit of %d for products", MAX_PRODUCT_ARITY);
    Definitions products = {0};
    Parser parser;
    parser_init(&parser, section.text, section.place, &presentation->ring,
                reading->options.variables, reading->error);
    parser.breaks = GAP_BREAK;
    parser.continues = always_continues;
    parse_products(&products, &parser, operation);
    Status status = parser_finish(&parser);
    if (status == STATUS_OK)
        status = system_set_products(presentation, &products, section.place,
                                     reading->options.budget, reading->error);
    definitions_clear(&products);
    return status;
}
