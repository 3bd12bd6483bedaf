#include "gb/evaluation/expand.h"

#include <math.h>

#include "gb/coefficients/extension.h"

/* If so it sets the value. */
static bool poly_is_number(fmpq_t value, const Poly *poly)
{
    if (poly_is_zero(poly))
        fmpq_zero(value);
    else if (poly_word(poly, 0).length == 0)
        fmpq_set(value, poly_coefficient(poly, 0));
    else
        return false;
    return true;
}

static void poly_set_number(Poly *poly, const fmpq_t value)
{
    poly_zero(poly);
    if (!fmpq_is_zero(value))
        poly_push(poly, value, EMPTY_WORD);
}

/* A bit of a coefficient counts for more than it takes, because fractions need gcds. */
bool expand_allows(Parser *parser, size_t at, double terms, double letters, double bits)
{
    parser->allowance -=
        32 * terms + sizeof(Letter) * letters + bits * (bits > 1e4 * terms ? 8 : 0.25);
    if (terms > MAX_EXPANDED_TERMS)
        PARSER_FAIL(parser, at, "this expands to more than the limit of %d terms",
                    MAX_EXPANDED_TERMS);
    else if (parser->allowance < 0)
        PARSER_FAIL(parser, at, "expanding the input passes the limit of %d MB here",
                    MAX_EXPANSION_BYTES >> 20);
    return parser_ok(parser);
}

bool expand_allows_length(Parser *parser, size_t at, double length)
{
    if (length > MAX_WORD_LENGTH)
        PARSER_FAIL(parser, at, "the degree is above the limit: a word has at most %d letters",
                    MAX_WORD_LENGTH);
    return parser_ok(parser);
}

static double bits_of(const fmpq_t value)
{
    return (double)(fmpz_bits(fmpq_numref(value)) + fmpz_bits(fmpq_denref(value)));
}

static bool allows_number(Parser *parser, size_t at, double bits)
{
    if (bits > MAX_POWER_BITS)
        PARSER_FAIL(parser, at, "this number is above the limit of %d bits", MAX_POWER_BITS);
    return expand_allows(parser, at, 1, 0, bits);
}

/* Saturates, where fmpz_get_d is undefined. */
static double magnitude(const fmpz_t number)
{
    return fmpz_bits(number) > 200 ? 0x1p200 : fabs(fmpz_get_d(number));
}

static double log2_of(const fmpz_t number)
{
    return fmpz_bits(number) > 200 ? (double)fmpz_bits(number) : log2(fmax(magnitude(number), 1));
}

bool expand_allows_degree(Parser *parser, size_t at, const fmpq_t value)
{
    if (field_element_degree(value, &parser->ring.field) > MAX_PARAMETER_DEGREE)
        PARSER_FAIL(parser, at, "the degree in a parameter is above the limit of %d",
                    MAX_PARAMETER_DEGREE);
    return parser_ok(parser);
}

/* A product of polynomials in the parameters may have a term for each pair of terms. */
static double bits_of_pairs(double a, double b)
{
    enum { BITS_PER_TERM = 256, PAIRS_PER_BIT = 4 };
    return a / BITS_PER_TERM * b / BITS_PER_TERM / PAIRS_PER_BIT;
}

static bool allows_codes(Parser *parser, size_t at, const fmpq_t a, const fmpq_t b)
{
    return expand_allows_degree(parser, at, a) && expand_allows_degree(parser, at, b) &&
           expand_allows(parser, at, 1, 0,
                         bits_of(a) + bits_of(b) + bits_of_pairs(bits_of(a), bits_of(b)));
}

void expand_scale(fmpq_t value, Parser *parser, size_t at, const fmpq_t factor)
{
    const double bits = bits_of(value) + bits_of(factor);
    if (in_prime_field(value) && in_prime_field(factor)
            ? bits <= FLINT_BITS || expand_allows(parser, at, 1, 0, bits)
            : allows_codes(parser, at, value, factor))
        field_mul(value, value, factor, &parser->ring.field);
}

void expand_add(fmpq_t value, Parser *parser, size_t at, const fmpq_t term)
{
    const bool rational = in_prime_field(value) && in_prime_field(term);
    if (rational && !fmpz_is_one(fmpq_denref(term)))
        expand_allows(parser, at, 1, 0, (double)fmpz_bits(fmpq_denref(value)));
    if (rational || (fmpz_is_pm1(fmpq_denref(value)) && fmpz_is_pm1(fmpq_denref(term))) ||
        allows_codes(parser, at, value, term))
        field_add(value, value, term, &parser->ring.field);
}

/* The denominator of an inverse is a norm, which is longer by the degree of the field. */
void expand_invert(fmpq_t value, Parser *parser, size_t at)
{
    if (fmpq_is_zero(value))
        PARSER_FAIL(parser, at, "division by zero");
    else if (in_prime_field(value) ||
             expand_allows(parser, at, 1, 0,
                           bits_of(value) * (double)field_degree(&parser->ring.field)))
        field_inv(value, value, &parser->ring.field);
}

static void raise_code(fmpq_t value, Parser *parser, size_t at, const fmpz_t exponent)
{
    fmpq_t base;
    fmpz_t times;
    fmpq_init(base);
    fmpz_init(times);
    fmpz_abs(times, exponent);
    fmpq_one(base);
    fmpq_swap(base, value);
    if (fmpz_sgn(exponent) < 0)
        expand_invert(base, parser, at);
    for (slong bit = (slong)fmpz_bits(times) - 1; bit >= 0 && parser_ok(parser); bit--) {
        expand_scale(value, parser, at, value);
        if (fmpz_tstbit(times, bit))
            expand_scale(value, parser, at, base);
    }
    fmpq_clear(base);
    fmpz_clear(times);
}

void expand_number_power(fmpq_t value, Parser *parser, size_t at, const fmpz_t exponent)
{
    if (!in_prime_field(value)) {
        raise_code(value, parser, at, exponent);
        return;
    }
    const double bits = log2_of(fmpq_numref(value)) + log2_of(fmpq_denref(value));
    if (fmpq_is_zero(value) && fmpz_sgn(exponent) < 0)
        PARSER_FAIL(parser, at, "division by zero");
    else if (bits == 0) /* the powers of 0, 1 and -1 have period 2 */
        fmpq_pow_si(value, value, fmpz_is_zero(exponent) ? 0 : 2 - fmpz_is_odd(exponent));
    else if (allows_number(parser, at, bits * magnitude(exponent)))
        fmpq_pow_si(value, value, fmpz_get_si(exponent));
}

void expand_factorial(fmpq_t value, Parser *parser, size_t at)
{
    fmpz *n = fmpq_numref(value);
    if (!fmpz_is_one(fmpq_denref(value)) || fmpz_sgn(n) < 0)
        PARSER_FAIL(parser, at, "a factorial needs an integer that is not negative");
    else if (allows_number(parser, at, magnitude(n) * log2_of(n)))
        fmpz_fac_ui(n, fmpz_get_ui(n));
}

void expand_binomial(fmpq_t value, Parser *parser, size_t at, const fmpq_t lower)
{
    if (!fmpz_is_one(fmpq_denref(value)) || !fmpz_is_one(fmpq_denref(lower))) {
        PARSER_FAIL(parser, at, "a binomial coefficient needs two integers");
        return;
    }
    fmpz *n = fmpq_numref(value);
    fmpz_t k, factorial;
    fmpz_init(k);
    fmpz_init(factorial);
    fmpz_sub(k, n, fmpq_numref(lower));
    if (fmpz_sgn(n) < 0 || fmpz_cmp(k, fmpq_numref(lower)) > 0)
        fmpz_set(k, fmpq_numref(lower));
    if (fmpz_sgn(k) < 0) {
        fmpz_zero(n);
    } else if (allows_number(parser, at, magnitude(k) * (1 + fmax(log2_of(n), log2_of(k))))) {
        /* n (n - 1) ⋯ (n - k + 1) / k! */
        fmpz_sub(n, n, k);
        fmpz_add_ui(n, n, 1);
        fmpz_rfac_ui(n, n, fmpz_get_ui(k));
        fmpz_fac_ui(factorial, fmpz_get_ui(k));
        fmpz_divexact(n, n, factorial);
    }
    fmpz_clear(k);
    fmpz_clear(factorial);
}

typedef struct {
    double terms, letters, bits, longest;
} Size;

static Size size_of(const Poly *poly)
{
    Size size = {.terms = (double)poly_length(poly)};
    for (slong i = 0; i < poly_length(poly); i++) {
        const double length = (double)poly_word(poly, i).length;
        size.letters += length;
        size.longest = fmax(size.longest, length);
        size.bits += bits_of(poly_coefficient(poly, i));
    }
    return size;
}

static bool allows_product(Parser *parser, size_t at, Size a, Size b)
{
    return expand_allows_length(parser, at, a.longest + b.longest) &&
           expand_allows(parser, at, a.terms * b.terms, a.terms * b.letters + b.terms * a.letters,
                         a.terms * b.bits + b.terms * a.bits +
                             (parser->field.extension ? bits_of_pairs(a.bits, b.bits) : 0));
}

void expand_product(Poly *poly, Parser *parser, size_t at, const Poly *right)
{
    if (!allows_product(parser, at, size_of(poly), size_of(right)))
        return;
    Poly product = {0};
    poly_mul(&product, poly, right, &parser->ring);
    poly_swap(poly, &product);
    poly_clear(&product);
}

void expand_push(Poly *sum, Parser *parser, size_t at, const fmpq_t scalar, const Poly *source,
                 Word right)
{
    const Size term = {1, (double)right.length, bits_of(scalar), (double)right.length};
    if (allows_product(parser, at, size_of(source), term))
        poly_push_multiple(sum, scalar, EMPTY_WORD, source, right, &parser->ring);
}

void expand_commutator(Poly *poly, Parser *parser, size_t at, const Poly *right, const fmpq_t q)
{
    Poly reversed = {0};
    fmpq_t scalar;
    fmpq_init(scalar);
    field_neg(scalar, q, &parser->ring.field);
    poly_set(&reversed, right);
    expand_product(&reversed, parser, at, poly);
    expand_product(poly, parser, at, right);
    if (expand_allows(parser, at, (double)(poly_length(poly) + poly_length(&reversed)), 0,
                      bits_of(q) * (double)poly_length(&reversed)))
        poly_add_multiple(poly, scalar, EMPTY_WORD, &reversed, EMPTY_WORD, &parser->ring);
    fmpq_clear(scalar);
    poly_clear(&reversed);
}

/* Products of words of one degree are distinct, so t words of top degree leave t^n in a power. */
static bool allows_power(Parser *parser, size_t at, const Poly *base, double exponent)
{
    slong top = 1;
    while (top < poly_length(base) &&
           word_degree(poly_word(base, top), &parser->ring) == poly_degree(base, &parser->ring))
        top++;
    return expand_allows_length(parser, at, size_of(base).longest * exponent) &&
           expand_allows(parser, at, pow((double)top, exponent), 0, 0);
}

void expand_power(Poly *poly, Parser *parser, size_t at, const fmpz_t exponent)
{
    fmpq_t number;
    fmpq_init(number);
    if (poly_is_number(number, poly)) {
        expand_number_power(number, parser, at, exponent);
        poly_set_number(poly, number);
    } else if (allows_power(parser, at, poly, magnitude(exponent))) {
        Poly base = {0};
        poly_swap(&base, poly);
        fmpq_one(number);
        poly_set_number(poly, number);
        for (slong bit = (slong)fmpz_bits(exponent) - 1; bit >= 0; bit--) {
            expand_product(poly, parser, at, poly);
            if (fmpz_tstbit(exponent, bit))
                expand_product(poly, parser, at, &base);
        }
        poly_clear(&base);
    }
    fmpq_clear(number);
}
