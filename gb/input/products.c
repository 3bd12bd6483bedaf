/* Lists of definitions, and the section "products:". */
#include "gb/base/memory.h"
#include "gb/input/sections.h"

Definition *definitions_append(Definitions *definitions, const Lexer *lexer, size_t offset)
{
    RESERVE(Definition, definitions->items, definitions->capacity, definitions->length + 1);
    Definition *definition = definitions->items + definitions->length++;
    *definition = (Definition){.place = lexer_place(lexer, offset)};
    return definition;
}

void definitions_clear(Definitions *definitions)
{
    for (slong i = 0; i < definitions->length; i++)
        poly_clear(&definitions->items[i].value);
    flint_free(definitions->items);
}

typedef struct {
    Parser parser;
    Definitions products;
    const Operation *operation;
    char shape;       /* of the first product's brackets */
    bool mixed_signs; /* [x, y] and {x, y} are both the bracket of a superalgebra */
} ProductList;

/* [a, b, c] in brackets of any shape, or a∘b, which gets the shape 'o'. */
static Node *parse_arguments(ProductList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    const bool bracketed = lexer_accept(lexer, TOKEN_OPEN);
    NodeList arguments = {0};
    do
        node_list_append(&arguments, parse_sum(parser), JOINT_COMMA);
    while (lexer_accept(lexer, bracketed ? TOKEN_COMMA : TOKEN_CIRCLE));
    if (bracketed)
        lexer_close(lexer, open);
    Node *product = node_of_list(&parser->pool, NODE_BRACKETS, arguments);
    product->start = (uint32_t)open.start;
    product->shape = (char)(bracketed ? open.shape : 'o');
    const slong count = node_count_children(product), arity = operation_arity(list->operation);
    if (count != arity)
        lexer_fail(lexer, open.start, "the operation %.100s takes %ld arguments, and this has %ld",
                   list->operation->name, arity, count);
    if (list->shape && product->shape != list->shape && !list->mixed_signs)
        parser_warn(
            parser, open.start,
            "this is read as the same operation, %.100s, as the products in other brackets; "
            "use one kind for it, put an anticommutator under 'relations:', or name a "
            "superalgebra's odd generators after 'odd:'",
            list->operation->name);
    list->mixed_signs |= list->shape && product->shape != list->shape;
    list->shape = product->shape;
    return product;
}

/* Whether the next side of an equation is a product again, as in [a, b] = [c, d] = 0. */
static bool at_product(Lexer lexer)
{
    const TokenKind joint = lexer_accept(&lexer, TOKEN_OPEN) ? TOKEN_COMMA : TOKEN_CIRCLE;
    if (!lexer_accept(&lexer, TOKEN_NAMES))
        return false;
    if (lexer_accept(&lexer, TOKEN_SUBSCRIPT))
        lexer_skip_brackets(&lexer);
    return lexer.token.kind == joint;
}

static void evaluate_arguments(Letter *letters, Parser *parser, const Node *product)
{
    Poly poly = {0};
    FOR_CHILDREN (argument, product) {
        evaluate_polynomial(&poly, parser, argument);
        const bool single = poly_length(&poly) == 1 && poly_word(&poly, 0).length == 1 &&
                            fmpq_is_one(poly_coefficient(&poly, 0));
        if (single)
            *letters++ = poly_word(&poly, 0).letters[0];
        else if (!parser->missing)
            PARSER_FAIL(parser, argument->start,
                        "a product is given on single generators, as in [a, b] = 2c");
    }
    poly_clear(&poly);
}

static void evaluate_value(Poly *value, Parser *parser, const Node *node)
{
    evaluate_polynomial(value, parser, node);
    for (slong i = 0; i < poly_length(value) && !parser->missing; i++)
        if (poly_word(value, i).length != 1)
            PARSER_FAIL(parser, node->start,
                        "a product must be a linear combination of the generators; put other "
                        "equations under 'relations:'");
    polynomial_to_field(value, parser, node->start);
}

static void add_products(ProductList *list, const Node *equation, const Node *value)
{
    Parser *parser = &list->parser;
    for (const Node *side = equation->first; side != value && parser_ok(parser);
         side = side->next) {
        Definition *product = definitions_append(&list->products, &parser->lexer, side->start);
        parser->missing = false;
        evaluate_arguments(product->letters, parser, side);
        evaluate_value(&product->value, parser, value);
        if (parser->missing)
            poly_clear(&list->products.items[--list->products.length].value);
    }
}

static void parse_products(ProductList *list, const Reading *reading)
{
    Parser *parser = &list->parser;
    NodeList sides = {0};
    do {
        node_list_append(&sides, parse_arguments(list), JOINT_NONE);
        if (!lexer_accept(&parser->lexer, TOKEN_EQUALS))
            lexer_expected(&parser->lexer, "'=' and the value of the product");
    } while (at_product(parser->lexer));
    node_list_append(&sides, parse_sum(parser), JOINT_NONE);
    Node *equation = node_of_list(&parser->pool, NODE_EQUATION, sides);
    const Node *clause = parse_clause_of(parser, equation);
    reading_observe(reading, STATEMENT_PRODUCT, parser, equation, clause);
    parser->allowance += EXPANSION_PER_INSTANCE * (double)instances_count(parser, equation, clause);
    Instances instances;
    for (instances_init_family(&instances, parser, equation, clause); instances_next(&instances);)
        add_products(list, equation, sides.last);
    instances_clear(&instances);
    parser_forget(parser);
}

Status read_products(Reading *reading, Section section)
{
    if (read_odd(reading) != STATUS_OK)
        return reading->error->status;
    Presentation *presentation = reading->presentation;
    ProductList list = {.operation = system_operation(presentation->system, 0),
                        .mixed_signs = system_is_super(presentation->system)};
    if (system_operation_count(presentation->system) > 1)
        return error_at(reading->error, section.place,
                        "products are those of one operation; several need 'matrices:'");
    if (operation_arity(list.operation) > MAX_PRODUCT_ARITY)
        return error_at(reading->error, section.place,
                        "the arity is above the limit of %d for products", MAX_PRODUCT_ARITY);
    Parser *parser = &list.parser;
    reading_parser(parser, reading, section, true);
    parser->breaks = GAP_BREAK;
    parser->continues = always_continues;
    parser->starts_item = at_clause;
    lexer_skip_separators(&parser->lexer);
    while (parser->lexer.token.kind != TOKEN_END && parser->lexer.token.kind != TOKEN_CLOSE) {
        parse_products(&list, reading);
        finish_item(&parser->lexer);
    }
    Status status = parser_finish(parser);
    if (status == STATUS_OK)
        status = system_set_products(presentation, &list.products, section.place,
                                     reading->options.budget, reading->error);
    definitions_clear(&list.products);
    return status;
}
