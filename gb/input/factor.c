#include "gb/input/factor.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/evaluation/expand.h"
#include "gb/syntax/suggest.h"

typedef enum { BINOMIAL, FACTORIAL, MINIMUM, MAXIMUM } Function;

static const struct {
    const char *name;
    Function function;
} FUNCTIONS[] = {{"binomial", BINOMIAL},   {"binom", BINOMIAL}, {"C", BINOMIAL},
                 {"factorial", FACTORIAL}, {"min", MINIMUM},    {"max", MAXIMUM}};

bool at_suffix(const Parser *parser)
{
    const TokenKind kind = parser->lexer.token.kind;
    return kind == TOKEN_POWER || kind == TOKEN_SUPERSCRIPT || kind == TOKEN_FACTORIAL;
}

void set_meaning(Poly *atom, const Parser *parser, slong meaning)
{
    const slong variable = meaning - parser->ring.rank;
    const Letter letter = (Letter)meaning;
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, variable >= 0 ? parser->variables.items[variable].value : 1, 1);
    poly_zero(atom);
    if (!fmpq_is_zero(value))
        poly_push(atom, value, (Word){&letter, variable < 0});
    fmpq_clear(value);
}

static void fail_on_unknown_name(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const char *key = text_string(&parser->names.key);
    const size_t known = names_first_unknown(&parser->names);
    Suggestion suggestion = {.typed = key};
    for (slong i = 0; i < parser->ring.rank; i++)
        suggestion_consider(&suggestion, parser->ring.names[i]);
    for (slong i = 0; i < parser->variables.length; i++)
        suggestion_consider(&suggestion, parser->variables.items[i].name);
    for (slong i = 0; i < COUNT_OF(FUNCTIONS) && lexer->text[lexer->token.end] == '('; i++)
        suggestion_consider(&suggestion, FUNCTIONS[i].name);
    const size_t skipped = suggestion.best ? 0 : known;
    const bool verbatim = strncmp(key, lexer->text + lexer->token.start, skipped) == 0;
    Text hint = {0};
    text_append(&hint, suggestion_phrase(&suggestion));
    for (slong i = 0; !suggestion.best && i < FLINT_MIN(parser->ring.rank, 9); i++)
        text_printf(&hint, "%s%s", i ? ", " : "; the generators are ",
                    i < 8 ? parser->ring.names[i] : "...");
    if (parser->ring.rank == 0 && !suggestion.best)
        text_append(&hint, "; a variable gets its values from --for");
    lexer_fail(lexer, lexer->token.start + (verbatim ? skipped : 0), "unknown %s '%.*s'%s",
               parser->ring.rank > 0 ? "generator" : "variable",
               quoted_size(key + skipped, strlen(key + skipped)), key + skipped,
               text_string(&hint));
    text_clear(&hint);
}

bool split_run(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    Names *names = &parser->names;
    const char *run = lexer->text + lexer->token.start;
    const size_t size = lexer->token.end - lexer->token.start;
    if (!expand_allows_length(parser, lexer->token.start, (double)size / MAX_NAME_BYTES))
        return false;
    const slong whole = names_find(names, run, size);
    if (whole >= 0 && (parser->explicit_product || size == 1)) {
        names_keep_whole(names, whole);
        return true;
    }
    const int ways = names_split(names);
    if (ways == 0)
        fail_on_unknown_name(parser);
    else if (ways > 1)
        lexer_fail(lexer, lexer->token.start, "'%.*s' is ambiguous: %s", quoted_size(run, size),
                   run,
                   whole >= 0 ? "it is a name, and also a product of other names; rename it"
                              : "it splits into names in more than one way; put * between them");
    return lexer->status == STATUS_OK;
}

/* What LaTeX takes as an argument or exponent: a group, or the first digit or variable of a run. */
static void parse_argument(Poly *argument, Parser *parser, bool whole_number)
{
    Lexer *lexer = &parser->lexer;
    const char *text = lexer->text + lexer->token.start;
    if (lexer->token.kind == TOKEN_NUMBER && !whole_number && is_digit(*text)) {
        lexer->token.end = lexer->token.start + 1;
    } else if (lexer->token.kind == TOKEN_NAMES) {
        const Variable *variable = variable_at(text, parser->variables);
        if (variable)
            lexer->token.end = lexer->token.start + strlen(variable->name);
    }
    parse_atom(argument, parser);
}

static void parse_number_argument(fmpq_t value, Parser *parser, bool whole_number, const char *what)
{
    const size_t start = parser->lexer.token.start;
    Poly argument = {0};
    parse_argument(&argument, parser, whole_number);
    if (!poly_is_number(value, &argument))
        lexer_fail(&parser->lexer, start, "%s must be a number", what);
    poly_clear(&argument);
}

static void parse_exponent(fmpz_t exponent, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const size_t start = lexer->token.start;
    fmpq_t value;
    fmpq_init(value);
    if (lexer->token.kind == TOKEN_SUPERSCRIPT) {
        lexer_value(value, lexer);
        lexer_next(lexer);
    } else {
        lexer_next(lexer);
        const bool negative = lexer_accept(lexer, TOKEN_MINUS);
        if (lexer->token.gap & GAP_LINE)
            lexer_fail(lexer, start, "the exponent is missing");
        parse_number_argument(value, parser, true, "an exponent");
        if (negative)
            fmpq_neg(value, value);
    }
    if (!fmpz_is_one(fmpq_denref(value)))
        lexer_fail(lexer, start, "an exponent must be an integer");
    else if (at_suffix(parser))
        lexer_fail(lexer, lexer->token.start, "this is ambiguous after an exponent: add brackets");
    fmpz_set(exponent, fmpq_numref(value));
    fmpq_clear(value);
}

void parse_suffixes(Poly *factor, Parser *parser, size_t start)
{
    Lexer *lexer = &parser->lexer;
    fmpq_t value;
    fmpq_init(value);
    if (lexer_accept(lexer, TOKEN_FACTORIAL)) {
        if (!poly_is_number(value, factor) || lexer->token.kind == TOKEN_FACTORIAL)
            lexer_fail(lexer, lexer->previous_end - 1, "a factorial needs a number before it");
        expand_factorial(value, parser, start);
        poly_set_number(factor, value);
    }
    if (at_suffix(parser)) {
        parse_exponent(fmpq_numref(value), parser);
        expand_power(factor, parser, start, fmpq_numref(value));
    }
    fmpq_clear(value);
}

void divide_by_factor(fmpq_t value, Parser *parser, size_t start, const Poly *divisor)
{
    fmpq_t inverse;
    fmpq_init(inverse);
    if (!poly_is_number(inverse, divisor)) {
        lexer_fail(&parser->lexer, start, "only a number can be divided by");
    } else if (fmpq_is_zero(inverse)) {
        lexer_fail(&parser->lexer, start, "division by zero");
    } else {
        fmpq_inv(inverse, inverse);
        expand_scale(value, parser, start, inverse);
    }
    fmpq_clear(inverse);
}

static void parse_fraction(Poly *fraction, Parser *parser)
{
    Poly numerator = {0};
    Poly denominator = {0};
    fmpq_t scalar;
    fmpq_init(scalar);
    fmpq_one(scalar);
    lexer_next(&parser->lexer);
    parse_argument(&numerator, parser, false);
    const size_t start = parser->lexer.token.start;
    parse_argument(&denominator, parser, false);
    divide_by_factor(scalar, parser, start, &denominator);
    expand_push(fraction, parser, start, scalar, &numerator, EMPTY_WORD);
    fmpq_clear(scalar);
    poly_clear(&numerator);
    poly_clear(&denominator);
}

/* The function that the token calls, or -1. */
static int function_at(Parser *parser)
{
    const Lexer *lexer = &parser->lexer;
    const char *run = lexer->text + lexer->token.start;
    const size_t size = lexer->token.end - lexer->token.start;
    if (lexer->token.kind != TOKEN_NAMES || run[size] != '(')
        return -1;
    for (slong i = 0; i < COUNT_OF(FUNCTIONS); i++)
        if (lexer_is_word(lexer, FUNCTIONS[i].name) && (size > 1 || *run == 'C') &&
            names_find(&parser->names, run, size) < 0 && names_split(&parser->names) == 0)
            return FUNCTIONS[i].function;
    return -1;
}

bool at_function(Parser *parser)
{
    return function_at(parser) >= 0;
}

static void parse_call(Poly *result, Parser *parser, Function function)
{
    Lexer *lexer = &parser->lexer;
    const Token name = lexer->token;
    fmpq_t first, second;
    fmpq_init(first);
    fmpq_init(second);
    lexer_next(lexer);
    const Token open = lexer->token;
    if (name.kind == TOKEN_BINOMIAL) {
        parse_number_argument(first, parser, false, "an argument");
        parse_number_argument(second, parser, false, "an argument");
    } else {
        lexer_next(lexer);
        parse_rational(first, parser, "an argument");
        if (function != FACTORIAL && lexer_accept(lexer, TOKEN_COMMA))
            parse_rational(second, parser, "an argument");
        else if (function != FACTORIAL)
            lexer_expected(lexer, "a comma and a second argument");
        lexer_close(lexer, open);
    }
    if (function == BINOMIAL)
        expand_binomial(first, parser, name.start, second);
    else if (function == FACTORIAL)
        expand_factorial(first, parser, name.start);
    else if ((fmpq_cmp(first, second) > 0) == (function == MINIMUM))
        fmpq_swap(first, second);
    poly_set_number(result, first);
    fmpq_clear(first);
    fmpq_clear(second);
}

static void parse_brackets(Poly *inside, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    lexer_next(lexer);
    parse_sum(inside, parser);
    const bool decimal_comma = poly_degree(inside, &parser->ring) <= 0 &&
                               lexer->token.kind == TOKEN_COMMA &&
                               is_digit(lexer->text[lexer->token.end]);
    if (decimal_comma) {
        lexer_fail(lexer, lexer->token.start, "a number cannot have a comma: write a point");
    } else if (parser->ring.rank > 0 && (open.shape == '[' || open.shape == '{') &&
               lexer_accept(lexer, TOKEN_COMMA)) {
        Poly right = {0};
        parse_sum(&right, parser);
        expand_commutator(inside, parser, open.start, &right, open.shape == '[' ? -1 : 1);
        poly_clear(&right);
        if (lexer->token.kind == TOKEN_COMMA && parser->depth > 0)
            lexer_fail(lexer, open.start,
                       "a commutator has two entries: close it, or nest it as in [[a, b], c]");
    }
    lexer_close(lexer, open);
}

/* In 2e-3 the e is a generator if there is one, and otherwise stands for a power of ten. */
static void parse_number(fmpq_t value, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Token token = lexer->token;
    const char *rest = lexer->text + token.end;
    lexer_value(value, lexer);
    lexer_next(lexer);
    if (token.kind != TOKEN_NUMBER || to_lower(*rest) != 'e')
        return;
    const size_t prefix = 1 + (rest[1] == '-' || rest[1] == '+');
    bool named = !is_digit(rest[prefix]);
    for (slong i = 0; i < parser->ring.rank + parser->variables.length; i++)
        named |=
            *rest == (i < parser->ring.rank ? *parser->ring.names[i]
                                            : *parser->variables.items[i - parser->ring.rank].name);
    if (named)
        return;
    fmpq_t exponent, power;
    fmpq_init(exponent);
    fmpq_init(power);
    lexer_next_after(lexer, prefix);
    lexer->token.end = lexer->token.start + strspn(rest + prefix, "0123456789");
    lexer_value(exponent, lexer);
    lexer_next(lexer);
    fmpq_set_si(power, rest[1] == '-' ? 1 : 10, rest[1] == '-' ? 10 : 1);
    expand_number_power(power, parser, token.start, fmpq_numref(exponent));
    expand_scale(value, parser, token.start, power);
    fmpq_clear(exponent);
    fmpq_clear(power);
}

void parse_atom(Poly *atom, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Token token = lexer->token;
    const int function = token.kind == TOKEN_BINOMIAL ? BINOMIAL : function_at(parser);
    poly_zero(atom);
    if (++parser->depth > MAX_NESTING) {
        lexer_fail(lexer, token.start, "brackets are nested deeper than the limit of %d",
                   MAX_NESTING);
    } else if (function >= 0) {
        parse_call(atom, parser, function);
    } else if (token.kind == TOKEN_OPEN) {
        parse_brackets(atom, parser);
    } else if (token.kind == TOKEN_FRACTION) {
        parse_fraction(atom, parser);
    } else if (token.kind == TOKEN_NUMBER || token.kind == TOKEN_VULGAR) {
        fmpq_t value;
        fmpq_init(value);
        parse_number(value, parser);
        poly_set_number(atom, value);
        fmpq_clear(value);
    } else if (token.kind != TOKEN_NAMES) {
        lexer_expected(lexer, parser->ring.rank > 0 ? "a number or a generator" : "a number");
    } else if (split_run(parser)) {
        if ((size_t)parser->names.pieces[0].size < parser->names.key.length)
            lexer_fail(lexer, token.start, "this product is ambiguous here: put it in brackets");
        set_meaning(atom, parser, parser->names.pieces[0].meaning);
        lexer_next(lexer);
    }
    parser->depth--;
}
