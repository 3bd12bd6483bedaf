#include "gb/input/formula.h"

#include <stdlib.h>
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "gb/evaluation/polynomial.h"
#include "gb/free/print.h"
#include "gb/syntax/decode.h"

static int alphabetically(const void *left, const void *right)
{
    const char *a = *(char *const *)left;
    const char *b = *(char *const *)right;
    if (a[0] != b[0] || strlen(a) == strlen(b))
        return strcmp(a, b);
    return strlen(a) < strlen(b) ? -1 : 1;
}

static size_t variable_size(const char *text, Variables variables)
{
    size_t longest = 0;
    for (slong i = 0; i < variables.length; i++) {
        const size_t size = strlen(variables.items[i].name);
        if (strncmp(text, variables.items[i].name, size) == 0 && !is_digit(text[size]))
            longest = FLINT_MAX(longest, size);
    }
    return longest;
}

/* Of the root or parameter that the text starts with, or 0. */
static size_t element_size(const char *text, const Field *field)
{
    static const char *const FUNCTIONS[] = {"sqrt", "zeta", "ζ"};
    Variable names[MAX_PARAMETERS + 1] = {{0}};
    slong count = 0;
    for (; count < field_parameter_count(field); count++)
        names[count].name = field_parameter_name(field, count);
    if (field_degree(field) > 1)
        names[count++].name = field_root_name(field);
    for (slong i = 0; field_degree(field) > 1 && i < COUNT_OF(FUNCTIONS); i++) {
        const size_t size = strlen(FUNCTIONS[i]);
        if (strncmp(text, FUNCTIONS[i], size) == 0)
            return size + strspn(text + size, "_0123456789");
    }
    return variable_size(text, (Variables){names, count});
}

static void collect_run(FreeAlgebra *arguments, Names *seen, Lexer *lexer, Variables variables)
{
    names_find(seen, lexer->text + lexer->token.start, lexer->token.end - lexer->token.start);
    char *run = copy_string(text_string(&seen->key));
    for (char *rest = run, *end; *rest && lexer->status == STATUS_OK; rest = end) {
        if ((end = rest + FLINT_MAX(variable_size(rest, variables),
                                    element_size(rest, &arguments->field))) > rest)
            continue;
        int size;
        utf8_character(rest, &size);
        end = rest + size + strspn(rest + size, "0123456789'");
        const char after = *end;
        *end = '\0';
        if (name_run_size(rest) != (size_t)(end - rest) || end - rest > MAX_NAME_BYTES)
            lexer_fail(lexer, lexer->token.start,
                       "an argument is a letter, with or without a number");
        else if (names_add(seen, rest, arguments->rank) == arguments->rank)
            free_algebra_add_generator(arguments, rest, 1);
        if (arguments->rank > MAX_ARITY)
            lexer_fail(lexer, lexer->token.start, "the arity is above the limit of %d", MAX_ARITY);
        *end = after;
    }
    flint_free(run);
}

/* Collects the arguments, and returns the offset of the formula proper. */
static size_t collect_arguments(FreeAlgebra *arguments, Lexer *lexer, Variables variables)
{
    Names seen = {0};
    size_t start = 0;
    for (; lexer->token.kind != TOKEN_END; lexer_next(lexer)) {
        if (lexer->token.kind == TOKEN_EQUALS && start == 0)
            start = lexer->token.end;
        /* The ω in "ω(a, b) =" is no argument. */
        const bool head = lexer->previous_end == 0 && lexer->text[lexer->token.end] == '(' &&
                          strchr(lexer->text, '=');
        if (lexer->token.kind == TOKEN_NAMES && !head)
            collect_run(arguments, &seen, lexer, variables);
    }
    if (start == 0 && arguments->rank > 0)
        qsort(arguments->names, arguments->rank, sizeof(char *), alphabetically);
    names_clear(&seen);
    return start;
}

static void check_multilinear(Parser *parser, size_t start, const Poly *formula)
{
    const FreeAlgebra *arguments = &parser->ring;
    for (slong term = poly_length(formula) - 1; term >= 0 && !parser->lexer.status; term--) {
        const Word word = poly_word(formula, term);
        slong counts[MAX_ARITY] = {0};
        for (slong i = 0; i < word.length; i++)
            counts[word.letters[i]]++;
        for (slong i = 0; i < arguments->rank; i++)
            if (counts[i] != 1) {
                Text text = {0};
                word_print(&text, word, arguments, NOTATION_COMPACT);
                lexer_fail(&parser->lexer, start,
                           "the operation is not multilinear: its term %.*s %s %s",
                           quoted_size(text.bytes, text.length), text.bytes,
                           counts[i] ? "repeats" : "lacks", arguments->names[i]);
                text_clear(&text);
            }
    }
    if (poly_is_zero(formula))
        lexer_fail(&parser->lexer, start, "the operation is zero");
    if (arguments->rank < 2)
        lexer_fail(&parser->lexer, start, "an operation needs at least two arguments");
}

static Status read_with_variables(Operation *operation, const Field *field, const char *text,
                                  Place place, Variables variables, Error *error)
{
    FreeAlgebra arguments;
    free_algebra_init(&arguments, *field);
    Respelling respelling;
    respelling_init(&respelling, text, place);
    Lexer lexer;
    lexer_init(&lexer, &respelling, error);
    if (lexer.token.kind == TOKEN_END)
        lexer_expected(&lexer, "an operation");
    const size_t offset = collect_arguments(&arguments, &lexer, variables);
    Status status = lexer.status;
    operation_init(operation, status == STATUS_OK ? arguments.rank : 0);
    if (status == STATUS_OK) {
        const Field lift = field_lift(field);
        operation->ring.field = field_copy(&lift);
        Parser parser;
        parser_init(&parser, text, place, &arguments, variables, error);
        if (offset > 0)
            lexer_next_after(&parser.lexer, offset - parser.lexer.token.start);
        const size_t start = parser.lexer.token.start;
        parser.breaks = GAP_LINE;
        parser.continues = always_continues;
        evaluate_polynomial(&operation->formula, &parser, parse_sum(&parser));
        lexer_skip_separators(&parser.lexer);
        if (parser.lexer.token.kind == TOKEN_END)
            check_multilinear(&parser, start, &operation->formula);
        else if (parser.lexer.token.kind != TOKEN_CLOSE)
            lexer_expected(&parser.lexer,
                           "the end of the operation (each has its own 'operation:')");
        status = parser_finish(&parser);
    }
    respelling_clear(&respelling);
    free_algebra_clear(&arguments);
    if (status != STATUS_OK) {
        operation_clear(operation);
        return status;
    }
    Text name = {0};
    operation_print(&name, operation);
    operation->name = text_release(&name);
    return STATUS_OK;
}

/* Under --for d=1..3, abcd + dcba has two readings. Over Q(a), the a of abc + cba is an argument.
 */
Status formula_read(Operation *operation, const Field *field, const char *text, Place place,
                    Variables variables, Error *error)
{
    const Field rationals = field_of_characteristic(0);
    Status status = read_with_variables(operation, &rationals, text, place, variables, error);
    if (status != STATUS_OK && field->extension)
        return read_with_variables(operation, field, text, place, variables, error);
    Operation plain;
    Error ignored;
    if (status != STATUS_OK || variables.length == 0 ||
        read_with_variables(&plain, &rationals, text, place, NO_VARIABLES, &ignored) != STATUS_OK)
        return status;
    if (operation_arity(&plain) > operation_arity(operation)) {
        operation_clear(operation);
        status = error_at(error, place_within(place, text, strspn(text, " \n")),
                          "a variable of the sweep may also be an argument of this operation: "
                          "rename it, or leave out a common factor");
    }
    operation_clear(&plain);
    return status;
}
