/* By recursive descent, evaluating on the way:
 *
 *     sum    = [sign] term {sign term}
 *     term   = factor {["*" | "/"] factor}
 *     factor = product term | atom ["^" [sign] atom]
 *     atom   = number | name | "(" sum ")" | \frac atom atom | binomial(sum, sum)
 *
 * The term of a product is read once for each value of its index, and ends at the next product. */
#include "structure/series/read/expression.h"

#include "gb/base/ascii.h"
#include "gb/syntax/decode.h"
#include "structure/series/read/fraction.h"
#include "structure/series/read/product_signs.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_vec.h>

#include <string.h>

enum { MAX_DEPTH = 200, MAX_FACTORS = 10000, MAX_BINOMIAL = 10000 };
static const double ALLOWANCE = 3e8, COST_OF_ATOM = 100;

typedef struct {
    Lexer lexer;
    Arithmetic arithmetic;
    ProductSigns signs;
    Variables variables;
    char variable; /* of the series, once it has been met */
    slong depth;
    bool in_product;
    char index; /* the letter that runs in it, once that is known */
    slong index_value;
    fmpz *exponents; /* e_0, …, e_PRODUCT_TERMS; or NULL */
} Reader;

static void read_sum(Fraction *sum, Reader *reader);
static void read_term(Fraction *term, Reader *reader);
static void read_atom(Fraction *atom, Reader *reader);

static const ProductSign *sign_at(const Reader *reader, const Lexer *lexer)
{
    const bool mark = lexer->token.kind == TOKEN_FACTORIAL;
    return mark ? product_sign_at(&reader->signs, lexer->token.start) : NULL;
}

/* Reads a sum, or else an atom, whose value is an integer. */
static void read_integer(fmpz_t integer, Reader *reader, bool sum, const char *what)
{
    const size_t start = reader->lexer.token.start;
    Fraction value;
    fraction_init(&value);
    (sum ? read_sum : read_atom)(&value, reader);
    if (!fraction_get_integer(integer, &value))
        lexer_fail(&reader->lexer, start, "%s must be an integer", what);
    fraction_clear(&value);
}

static void read_binomial(Fraction *atom, Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    const Token name = lexer->token;
    const bool call = name.kind != TOKEN_BINOMIAL;
    fmpz_t n, k;
    fmpz_init(n);
    fmpz_init(k);
    lexer_next(lexer);
    const Token open = lexer->token;
    if (call)
        lexer_next(lexer);
    read_integer(n, reader, call, "an argument");
    if (call && !lexer_accept(lexer, TOKEN_COMMA))
        lexer_expected(lexer, "a comma and a second argument");
    read_integer(k, reader, call, "an argument");
    if (call)
        lexer_close(lexer, open);
    if (fmpz_sgn(n) < 0 || fmpz_cmp_si(n, MAX_BINOMIAL) > 0)
        lexer_fail(lexer, name.start, "binomial(n, k) needs n from 0 to %d", MAX_BINOMIAL);
    else if (fmpz_sgn(k) < 0 || fmpz_cmp(k, n) > 0)
        fmpz_zero(n);
    else
        fmpz_bin_uiui(n, fmpz_get_ui(n), fmpz_get_ui(k));
    fmpz_poly_set_fmpz(atom->top, n);
    fmpz_clear(n);
    fmpz_clear(k);
}

/* Takes the first name of a run, as in 2nx. */
static void read_name(Fraction *atom, Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    const char *text = lexer->text + lexer->token.start;
    const Variable *variable = variable_at(text, reader->variables);
    size_t size = 1;
    if (reader->in_product && !reader->index && !variable && strchr("ijkmn", *text))
        reader->index = *text;
    if (reader->in_product && reader->exponents && strncmp(text, "e_k", 3) == 0) {
        size = 3;
        fmpz_poly_set_fmpz(atom->top,
                           reader->exponents + FLINT_MIN(reader->index_value, PRODUCT_TERMS));
    } else if (reader->in_product && *text == reader->index) {
        fmpz_poly_set_si(atom->top, reader->index_value);
    } else if (variable) {
        fmpz_poly_set_si(atom->top, variable->value);
        size = strlen(variable->name);
    } else if (!strchr("xtzq", to_lower(*text))) {
        lexer_fail(lexer, lexer->token.start,
                   "unknown name '%.*s': the variable of a series is x, t, z or q, and an infinite "
                   "product is written as in prod_{k>=1} 1/(1-x^k)",
                   quoted_size(text, lexer->token.end - lexer->token.start), text);
    } else if (reader->variable && reader->variable != *text) {
        lexer_fail(lexer, lexer->token.start, "a series has one variable, not both %c and %c",
                   reader->variable, *text);
    } else {
        reader->variable = *text;
        fmpz_poly_shift_left(atom->top, atom->top, 1);
    }
    lexer_next_after(lexer, size);
}

static void read_latex_fraction(Fraction *atom, Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    Fraction divisor;
    fraction_init(&divisor);
    lexer_next(lexer);
    for (slong i = 0; i < 2; i++) {
        if (lexer->token.kind == TOKEN_NUMBER && is_digit(lexer->text[lexer->token.start]))
            lexer->token.end = lexer->token.start + 1;
        read_atom(i == 0 ? atom : &divisor, reader);
    }
    fraction_invert(&divisor, &reader->arithmetic);
    fraction_multiply(atom, &divisor, &reader->arithmetic);
    fraction_clear(&divisor);
}

static void read_number(Fraction *atom, Lexer *lexer)
{
    fmpq_t number;
    fmpq_init(number);
    lexer_value(number, lexer);
    fraction_set_rational(atom, number);
    lexer_next(lexer);
    fmpq_clear(number);
}

/* Like each reader here, it is given a fraction with the value 1. */
static void read_atom(Fraction *atom, Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    const Token token = lexer->token;
    const bool call = token.kind == TOKEN_NAMES && lexer->text[token.end] == '(';
    reader->arithmetic.allowance -= COST_OF_ATOM;
    if (++reader->depth > MAX_DEPTH) {
        lexer_fail(lexer, token.start, "brackets are nested deeper than the limit of %d",
                   MAX_DEPTH);
    } else if (token.kind == TOKEN_NUMBER || token.kind == TOKEN_VULGAR) {
        read_number(atom, lexer);
    } else if (token.kind == TOKEN_OPEN) {
        lexer_next(lexer);
        read_sum(atom, reader);
        lexer_close(lexer, token);
    } else if (token.kind == TOKEN_FRACTION) {
        read_latex_fraction(atom, reader);
    } else if (token.kind == TOKEN_BINOMIAL ||
               (call && (lexer_is_word(lexer, "binomial") || lexer_is_word(lexer, "C")))) {
        read_binomial(atom, reader);
    } else if (token.kind == TOKEN_NAMES) {
        read_name(atom, reader);
    } else {
        lexer_expected(lexer, "a number, a variable or a bracket");
    }
    reader->depth--;
}

static bool at_exponent(const Lexer *lexer)
{
    return lexer->token.kind == TOKEN_POWER || lexer->token.kind == TOKEN_SUPERSCRIPT;
}

static void read_exponent(fmpz_t exponent, Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    if (lexer->token.kind == TOKEN_SUPERSCRIPT) {
        Fraction value;
        fraction_init(&value);
        read_number(&value, lexer);
        fraction_get_integer(exponent, &value);
        fraction_clear(&value);
    } else {
        lexer_next(lexer);
        const bool negative = lexer_accept(lexer, TOKEN_MINUS);
        read_integer(exponent, reader, false, "an exponent");
        if (negative)
            fmpz_neg(exponent, exponent);
    }
    if (at_exponent(lexer))
        lexer_fail(lexer, lexer->token.start, "this is ambiguous after an exponent: add brackets");
}

/* The last value of the index. An infinite product has a factor for each term that is kept. */
static slong read_upper_limit(Reader *reader, const ProductSign *sign)
{
    if (!sign->finite)
        return sign->from + PRODUCT_TERMS;
    fmpz_t limit;
    fmpz_init(limit);
    read_exponent(limit, reader);
    const bool valid =
        fmpz_cmp_si(limit, sign->from - 1) >= 0 && fmpz_cmp_si(limit, MAX_FACTORS) <= 0;
    if (!valid)
        lexer_fail(&reader->lexer, sign->offset, "the upper limit must be from %ld to %d",
                   sign->from - 1, MAX_FACTORS);
    const slong last = valid ? fmpz_get_si(limit) : sign->from;
    fmpz_clear(limit);
    return last;
}

static void read_product(Fraction *product, Reader *reader, const ProductSign *sign)
{
    Lexer *lexer = &reader->lexer;
    if (reader->in_product) {
        lexer_fail(lexer, sign->offset, "a product inside a product is not supported");
        return;
    }
    lexer_next(lexer);
    const slong last = read_upper_limit(reader, sign);
    const Lexer start = *lexer;
    reader->in_product = true;
    reader->index = sign->index;
    /* The term of an empty product is read too, to get past it. */
    for (slong k = sign->from; k <= FLINT_MAX(last, sign->from) && lexer->status == STATUS_OK;
         k++) {
        Fraction factor;
        fraction_init(&factor);
        *lexer = start;
        reader->index_value = k;
        read_term(&factor, reader);
        if (k <= last)
            fraction_multiply(product, &factor, &reader->arithmetic);
        if (k == last && !sign->finite && !fmpz_poly_equal(factor.top, factor.bottom))
            lexer_fail(lexer, sign->offset, "the factors of this product do not tend to 1");
        fraction_clear(&factor);
    }
    reader->in_product = false;
}

static void read_factor(Fraction *factor, Reader *reader)
{
    const ProductSign *sign = sign_at(reader, &reader->lexer);
    if (sign) {
        read_product(factor, reader, sign);
        return;
    }
    read_atom(factor, reader);
    if (at_exponent(&reader->lexer)) {
        fmpz_t exponent;
        fmpz_init(exponent);
        read_exponent(exponent, reader);
        fraction_raise(factor, exponent, &reader->arithmetic);
        fmpz_clear(exponent);
    }
}

/* Whether another factor follows. In 1/(1-x)(1-x^2) authors differ on where it belongs. */
static bool term_goes_on(Reader *reader, bool after_division)
{
    Lexer *lexer = &reader->lexer, ahead = *lexer;
    const TokenKind kind = lexer->token.kind;
    const bool written = lexer_accept(&ahead, TOKEN_TIMES) || lexer_accept(&ahead, TOKEN_DIVIDE);
    if (sign_at(reader, &ahead))
        return !reader->in_product;
    const bool juxtaposed = kind == TOKEN_NAMES || kind == TOKEN_OPEN || kind == TOKEN_FRACTION ||
                            kind == TOKEN_BINOMIAL;
    if (juxtaposed && after_division)
        lexer_fail(lexer, lexer->token.start,
                   "this factor is ambiguous: put the whole denominator in brackets, or write * "
                   "before the factor");
    return written || juxtaposed;
}

static void read_term(Fraction *term, Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    read_factor(term, reader);
    for (bool after_division = false; term_goes_on(reader, after_division);) {
        const bool divides = !lexer_accept(lexer, TOKEN_TIMES) && lexer_accept(lexer, TOKEN_DIVIDE);
        after_division = divides && lexer->token.kind != TOKEN_NUMBER;
        Fraction factor;
        fraction_init(&factor);
        read_factor(&factor, reader);
        if (divides)
            fraction_invert(&factor, &reader->arithmetic);
        fraction_multiply(term, &factor, &reader->arithmetic);
        fraction_clear(&factor);
    }
}

static void read_sum(Fraction *sum, Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    fmpz_poly_zero(sum->top);
    do {
        const bool negative = !lexer_accept(lexer, TOKEN_PLUS) && lexer_accept(lexer, TOKEN_MINUS);
        Fraction term;
        fraction_init(&term);
        read_term(&term, reader);
        if (negative)
            fmpz_poly_neg(term.top, term.top);
        fraction_add(sum, &term, &reader->arithmetic);
        fraction_clear(&term);
    } while (lexer->token.kind == TOKEN_PLUS || lexer->token.kind == TOKEN_MINUS);
}

/* Leaves the terms that are known, as a polynomial over a number. */
static void divide_out(Fraction *value, slong precision)
{
    fmpq_poly_t top, bottom;
    fmpq_poly_init(top);
    fmpq_poly_init(bottom);
    fmpq_poly_set_fmpz_poly(top, value->top);
    fmpq_poly_set_fmpz_poly(bottom, value->bottom);
    fmpq_poly_div_series(top, top, bottom, precision);
    fmpq_poly_get_numerator(value->top, top);
    fmpz_poly_set_fmpz(value->bottom, top->den);
    fmpq_poly_clear(top);
    fmpq_poly_clear(bottom);
}

/* Reads the series that starts at this byte. It is followed by the end, or by a semicolon. */
static void read_series(Series *series, Reader *reader, size_t start, slong precision)
{
    Lexer *lexer = &reader->lexer;
    lexer->token.start = start;
    lexer_next_after(lexer, 0);
    reader->arithmetic.precision = precision;
    Fraction value;
    fraction_init(&value);
    read_sum(&value, reader);
    if (!lexer_accept(lexer, TOKEN_SEMICOLON) || start >= reader->signs.exponents)
        if (lexer->token.kind != TOKEN_END)
            lexer_expected(lexer, "an operator or the end of the series");
    if (lexer->status == STATUS_OK && precision > 0)
        divide_out(&value, precision);
    if (lexer->status == STATUS_OK && !series_set_fraction(series, value.top, value.bottom))
        lexer_fail(lexer, start, "this is not a power series with integer coefficients");
    fraction_clear(&value);
}

static void read_expression(SeriesExpression *expression, Reader *reader)
{
    for (slong i = 0; i < reader->signs.length; i++)
        expression->rational &= reader->signs.items[i].finite;
    if (reader->signs.exponents > 0) {
        read_series(&expression->series, reader, reader->signs.exponents, PRODUCT_TERMS + 1);
        reader->exponents = _fmpz_vec_init(PRODUCT_TERMS + 1);
        series_expand(reader->exponents, PRODUCT_TERMS + 1, &expression->series, NULL);
        if (expression->rational)
            lexer_fail(&reader->lexer, 0, "exponents are given, but there is no infinite product");
    }
    read_series(&expression->series, reader, 0, expression->rational ? 0 : PRODUCT_TERMS);
    if (reader->exponents)
        _fmpz_vec_clear(reader->exponents, PRODUCT_TERMS + 1);
}

Status series_expression_read(SeriesExpression *expression, const char *text, Place place,
                              Variables variables, Error *error)
{
    expression->rational = true;
    series_init(&expression->series);
    Text decoded = {0};
    Status status = text_decode(&decoded, text, strlen(text), place.file, error);
    if (status == STATUS_OK) {
        Reader reader = {.variables = variables};
        reader.arithmetic = (Arithmetic){.lexer = &reader.lexer, .allowance = ALLOWANCE};
        product_signs_read(&reader.signs, text_string(&decoded));
        lexer_init(&reader.lexer, text_string(&reader.signs.text), place, error);
        read_expression(expression, &reader);
        status = reader.lexer.status;
        product_signs_clear(&reader.signs);
    }
    text_clear(&decoded);
    return status;
}

void series_expression_clear(SeriesExpression *expression)
{
    series_clear(&expression->series);
}
