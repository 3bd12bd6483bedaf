/* The sums and products of parser.h's grammar. */
#include <string.h>

#include "gb/base/memory.h"
#include "gb/evaluation/expand.h"
#include "gb/input/factor.h"

/* A product so far: coefficient · head · (the parser's letters from `base` on). Most products are
 * monomials, which need no head and so no allocation. */
typedef struct {
    fmpq_t coefficient;
    bool has_head;
    Poly head;
    slong base;
} Product;

static Word pending_word(const Product *product, const Parser *parser)
{
    return word_slice((Word){parser->letters, 0}, product->base, parser->letter_count);
}

static bool at_break(const Parser *parser)
{
    return parser->depth == 0 && (parser->lexer.token.gap & parser->breaks);
}

static void multiply_by_word(Product *product, Parser *parser, size_t start, Word word)
{
    const slong count = parser->letter_count + word.length;
    if (word.length == 0 || !expand_allows_length(parser, start, (double)(count - product->base)))
        return;
    RESERVE(Letter, parser->letters, parser->letter_capacity, count);
    memcpy(parser->letters + parser->letter_count, word.letters, word.length * sizeof(Letter));
    parser->letter_count = count;
}

/* The factor is used up. */
static void multiply(Product *product, Parser *parser, size_t start, Poly *factor)
{
    if (poly_length(factor) == 1) {
        expand_scale(product->coefficient, parser, start, poly_coefficient(factor, 0));
        multiply_by_word(product, parser, start, poly_word(factor, 0));
        return;
    }
    if (parser->letter_count > product->base) {
        Poly word = {0};
        poly_push(&word, &(fmpq){1, 1}, pending_word(product, parser));
        parser->letter_count = product->base;
        expand_product(&word, parser, start, factor);
        poly_swap(factor, &word);
        poly_clear(&word);
    }
    if (product->has_head)
        expand_product(&product->head, parser, start, factor);
    else
        poly_swap(&product->head, factor);
    product->has_head = true;
}

static void parse_run(Product *product, Poly *factor, Parser *parser)
{
    const size_t start = parser->lexer.token.start;
    if (!split_run(parser))
        return;
    lexer_next(&parser->lexer);
    const size_t length = parser->names.key.length;
    for (size_t i = 0; i < length && parser->lexer.status == STATUS_OK;) {
        const NamePiece piece = parser->names.pieces[i];
        const Letter letter = (Letter)piece.meaning;
        i += piece.size;
        const bool suffix = i == length && at_suffix(parser);
        if (piece.meaning < parser->ring.rank && !suffix) {
            multiply_by_word(product, parser, start, (Word){&letter, 1});
            continue;
        }
        set_meaning(factor, parser, piece.meaning);
        if (suffix)
            parse_suffixes(factor, parser, start);
        multiply(product, parser, start, factor);
    }
}

static void parse_factor(Product *product, Poly *factor, Parser *parser, bool divisor)
{
    Lexer *lexer = &parser->lexer;
    for (bool minus; (minus = lexer_accept(lexer, TOKEN_MINUS)) || lexer_accept(lexer, TOKEN_PLUS);)
        if (minus)
            fmpq_neg(product->coefficient, product->coefficient);
    const size_t start = lexer->token.start;
    if (lexer->token.kind == TOKEN_NAMES && !divisor && !at_function(parser)) {
        parse_run(product, factor, parser);
        return;
    }
    parse_atom(factor, parser);
    parse_suffixes(factor, parser, start);
    if (divisor)
        divide_by_factor(product->coefficient, parser, start, factor);
    else
        multiply(product, parser, start, factor);
}

/* Whether a factor follows with no sign before it. A number may not: a 2 is a² as a PDF has it,
 * and 1 000 or 2½ is no product. */
static bool at_juxtaposed_factor(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const TokenKind kind = lexer->token.kind;
    const bool factor = kind == TOKEN_NAMES || kind == TOKEN_OPEN || kind == TOKEN_FRACTION ||
                        kind == TOKEN_BINOMIAL;
    if (at_break(parser) || (parser->starts_item && parser->starts_item(parser)))
        return false;
    if (factor && parser->breaks && parser->depth == 0 && (lexer->token.gap & GAP_WRAP))
        lexer_fail(lexer, lexer->token.start,
                   "LaTeX would multiply the line before by this one: put a comma, \\\\ or \\cdot "
                   "between them");
    if (kind == TOKEN_NUMBER || kind == TOKEN_VULGAR)
        lexer_fail(lexer, lexer->token.start,
                   "an operator is missing before this number: write * for a product, ^ for a "
                   "power, or a comma");
    return factor;
}

/* Appends the terms of a product with its signs. `factor` is scratch. */
static void parse_product(Poly *sum, Poly *factor, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const size_t start = lexer->token.start;
    Product product = {.base = parser->letter_count};
    fmpq_init(product.coefficient);
    fmpq_one(product.coefficient);
    bool divisor = false;
    do
        parse_factor(&product, factor, parser, divisor);
    while ((divisor = lexer_accept(lexer, TOKEN_DIVIDE)) || lexer_accept(lexer, TOKEN_TIMES) ||
           at_juxtaposed_factor(parser));
    const Word word = pending_word(&product, parser);
    if (product.has_head)
        expand_push(sum, parser, start, product.coefficient, &product.head, word);
    else if (expand_allows(parser, start, 1, (double)word.length, 0))
        poly_push(sum, product.coefficient, word);
    parser->letter_count = product.base;
    fmpq_clear(product.coefficient);
    poly_clear(&product.head);
}

static bool sum_goes_on(Parser *parser)
{
    const TokenKind kind = parser->lexer.token.kind;
    return (kind == TOKEN_PLUS || kind == TOKEN_MINUS) &&
           (!at_break(parser) || (parser->continues && parser->continues(parser)));
}

void parse_sum(Poly *sum, Parser *parser)
{
    const size_t start = parser->lexer.token.start;
    Poly factor = {0};
    poly_zero(sum);
    do
        parse_product(sum, &factor, parser);
    while (sum_goes_on(parser));
    if (parser->lexer.status != STATUS_OK)
        poly_zero(sum);
    poly_normalise(sum, &parser->ring);
    if (poly_degree(sum, &parser->ring) > MAX_RELATION_DEGREE)
        lexer_fail(&parser->lexer, start, "the weighted degree is above the limit of %d",
                   MAX_RELATION_DEGREE);
    poly_clear(&factor);
}
