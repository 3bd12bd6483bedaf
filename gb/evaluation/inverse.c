#include "gb/evaluation/inverse.h"

#include "gb/coefficients/extension.h"

static slong inverse_letter(Parser *parser, size_t at, Letter letter, bool adjoin)
{
    Text name = {0};
    print_inverse_name(&name, parser->ring.names[letter]);
    slong inverse = names_find(&parser->names, name.bytes, name.length);
    if (inverse < 0 && adjoin && parser->invert && parser->ring.rank < MAX_GENERATORS) {
        inverse = names_add(&parser->names, name.bytes, parser->ring.rank);
        free_algebra_add_generator(parser->invert, name.bytes, parser->ring.weights[letter]);
        parser->ring = *parser->invert;
        parser->ring.field = field_lift(&parser->field);
    } else if (inverse < 0) {
        const char *own = parser->ring.names[letter];
        PARSER_FAIL(parser, at, "%s has no inverse here: declare %s^{\\pm 1} among the generators",
                    own, own);
    }
    text_clear(&name);
    return inverse;
}

void expand_inverse(Poly *poly, Parser *parser, size_t at, bool adjoin)
{
    if (parser->missing || !parser_ok(parser))
        return;
    if (poly_length(poly) != 1) {
        PARSER_FAIL(
            parser, at,
            "only a number or a word has negative powers: for the inverse of a sum s, add a "
            "generator y with sy = ys = 1");
        return;
    }
    const slong length = poly_word(poly, 0).length;
    Letter *letters = poly->words.letters;
    for (slong i = 0; 2 * i < length && parser_ok(parser); i++) {
        const slong last = inverse_letter(parser, at, letters[i], adjoin && length == 1);
        letters[i] = (Letter)inverse_letter(parser, at, letters[length - 1 - i], false);
        letters[length - 1 - i] = (Letter)last;
    }
    field_inv(poly->coefficients, poly->coefficients, &parser->ring.field);
    if (!parser_ok(parser))
        poly_zero(poly);
}

void expand_conjugate(Poly *a, Parser *parser, size_t at, const Poly *b)
{
    Poly product = {0};
    if (!parser->missing && (poly_length(b) != 1 || !fmpq_is_one(poly_coefficient(b, 0))))
        PARSER_FAIL(parser, at, "only an element of the group can conjugate");
    poly_set(&product, b);
    expand_inverse(&product, parser, at, false);
    expand_product(&product, parser, at, a);
    expand_product(&product, parser, at, b);
    poly_swap(a, &product);
    poly_clear(&product);
}

void expand_group_commutator(Poly *a, Parser *parser, size_t at, const Poly *b)
{
    Poly conjugate = {0};
    poly_set(&conjugate, a);
    expand_conjugate(&conjugate, parser, at, b);
    expand_inverse(a, parser, at, false);
    expand_product(a, parser, at, &conjugate);
    poly_clear(&conjugate);
}
