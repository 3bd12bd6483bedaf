/* Operations by name. What is no name is read as a formula. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/formula.h"
#include "gb/input/sections.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/suggest.h"
#include "gb/systems/families.h"

/* What people call the rows of the table. */
static const struct {
    const char *said, *name;
} SYNONYMS[] = {
    {"commutator", "lie"},
    {"anticommutator", "jordan"},
    {"Lie triple", "lie-inf"},
    {"anti-Lie", "lie-half"},
    {"anti-Lie triple", "lie-half"},
    {"Jordan triple", "jordan-inf"},
    {"anti-Jordan", "anti-jordan-half"},
    {"anti-Jordan triple", "anti-jordan-half"},
    {"Jordan tetrad", "tetrad"},
    {"Jordan quadruple", "tetrad"},
    {"anti-Jordan tetrad", "anti-tetrad"},
    {"anti-Jordan quadruple", "anti-tetrad"},
};

/* Words that may follow a name and add nothing. */
static const char *const FILLERS[] = {"family",    "product", "bracket",
                                      "operation", "system",  "algebra"};
static const char *const INFINITY_NAMES[] = {"infinity", "infty", "inf", "∞", "oo"};
static const char PUNCTUATION[] = " \n_$\\\"'{}";

/* A hyphen joins words, but after a space and before a digit it is a sign. */
static const char *skip_punctuation(const char *text)
{
    const char *rest = text + strspn(text, PUNCTUATION);
    return *rest == '-' && (rest == text || !is_digit(rest[1]))
               ? rest + 1 + strspn(rest + 1, PUNCTUATION)
               : rest;
}

/* What follows the name at the start of the text, whatever its case and punctuation; or NULL. */
static const char *after_name(const char *text, const char *name)
{
    text += strspn(text, PUNCTUATION);
    for (; *name; name++) {
        if (*name == '-' || *name == ' ')
            text = skip_punctuation(text);
        else if (to_lower(*text++) != to_lower(*name))
            return NULL;
        if (to_lower(*name) == 'i' && strncmp(name + 1, "comm", 4) == 0) /* anti-commutator */
            text = skip_punctuation(text);
    }
    for (slong i = 0; i < COUNT_OF(FILLERS); i++) {
        const char *filler = skip_punctuation(text);
        size_t same = 0;
        while (FILLERS[i][same] && to_lower(filler[same]) == FILLERS[i][same])
            same++;
        if (!FILLERS[i][same])
            text = filler + same;
    }
    return text;
}

static bool is_name(const char *text, const char *name)
{
    const char *rest = after_name(text, name);
    return rest && rest[strspn(rest, " \n$\"'}),;.")] == '\0';
}

static const NamedOperation *table_row(const char *text)
{
    for (slong i = 0; i < COUNT_OF(SYNONYMS); i++)
        if (is_name(text, SYNONYMS[i].said))
            text = SYNONYMS[i].name;
    for (const NamedOperation *row = NAMED_OPERATIONS; row->name; row++)
        if (is_name(text, row->name))
            return row;
    return NULL;
}

/* Where the parameter starts in "jordan(q=3)", "Jordan, q = 3" or "jordan 3", or NULL. */
static const char *parameter_of(const char *text, TrilinearFamily family, bool *bracketed)
{
    const char *name_end = after_name(text, FAMILY_NAMES[family]);
    if (!name_end)
        return NULL;
    const char *rest = name_end + strspn(name_end, " ,_$");
    if (rest[0] == '-' && to_lower(rest[1]) == 'q')
        rest++;
    *bracketed = *rest == '(';
    rest += *bracketed;
    rest += strspn(rest, " $");
    if (to_lower(*rest) == 'q' && rest[1 + strspn(rest + 1, " ")] == '=')
        return strchr(rest, '=') + 1;
    const bool spaced = *name_end == ' ' && !is_letter(*rest) && *rest != '+';
    return *bracketed || (spaced && *rest) ? rest : NULL;
}

static Status read_member(Operation *operation, const Field *field, TrilinearFamily family,
                          const char *parameter, bool bracketed, Place place, Variables variables,
                          Error *error)
{
    for (slong i = 0; i < COUNT_OF(INFINITY_NAMES); i++)
        if (is_name(parameter, INFINITY_NAMES[i])) {
            family_member(operation, family, NULL);
            return STATUS_OK;
        }
    Parser parser;
    fmpq_t q;
    fmpq_init(q);
    parser_init(&parser, parameter, place, NULL, variables, error);
    parser_set_field(&parser, field);
    evaluate_element(q, &parser, parse_sum(&parser), "q");
    if (bracketed && !lexer_accept(&parser.lexer, TOKEN_CLOSE))
        lexer_expected(&parser.lexer, "')'");
    if (lexer_skip_separators(&parser.lexer) && parser.lexer.token.kind != TOKEN_END)
        lexer_expected(&parser.lexer, "a single value of q");
    const Status status = parser_finish(&parser);
    if (status == STATUS_OK && in_prime_field(q))
        family_member(operation, family, q);
    else if (status == STATUS_OK)
        family_member_over(operation, family, q, &parser.ring.field);
    fmpq_clear(q);
    return status;
}

/* The text starts at the bracket of "alternating(n)". */
static Status read_sum(Operation *operation, PermutationSum sum, const char *text, Place place,
                       Variables variables, Error *error)
{
    fmpz_t arity;
    fmpz_init(arity);
    Status status = integer_read(arity, text, place, variables, error);
    if (status == STATUS_OK)
        status = operation_init_sum(
            operation, sum, fmpz_fits_si(arity) ? fmpz_get_si(arity) : fmpz_sgn(arity) * WORD_MAX,
            place, error);
    fmpz_clear(arity);
    return status;
}

/* A word is also a formula, in its letters. It counts as one only if they are consecutive. */
static bool is_meant_as_name(const char *text, const Operation *formula, bool near_a_name)
{
    uint32_t letters = 0;
    for (const char *c = text; *c; c++) {
        if (is_letter(*c))
            letters |= 1U << (to_lower(*c) - 'a');
        else if (!is_digit(*c) && !strchr(" -_", *c))
            return near_a_name && !formula->name;
    }
    const bool consecutive = ((letters + (letters & -letters)) & letters) == 0;
    return formula->name ? poly_length(&formula->formula) == 1 && !consecutive
                         : near_a_name || !consecutive;
}

/* For "jordan-3" or "jordn(q=3)", the member of a family as it is written. */
static bool suggest_member(Text *hint, const char *typed)
{
    const size_t value =
        strchr(typed, '=') ? strcspn(typed, "=") + 1 : strcspn(typed, "0123456789");
    char stem[MAX_NAME_BYTES + 1] = {0};
    memcpy(stem, typed, FLINT_MIN(strcspn(typed, "( "), value - (value > 0)));
    Suggestion family = {.typed = stem};
    for (slong i = 0; i < FAMILY_COUNT; i++)
        suggestion_consider(&family, FAMILY_NAMES[i]);
    if (!family.best || !typed[value] || (family.distance > 0 && typed[value - 1] != '='))
        return false;
    text_printf(hint, "; did you mean '%s(q=%.*s)'?", family.best, (int)strcspn(typed + value, ")"),
                typed + value);
    return true;
}

static bool suggest_name(Text *hint, const char *typed)
{
    Suggestion suggestion = {.typed = typed};
    for (const NamedOperation *row = NAMED_OPERATIONS; row->name; row++)
        suggestion_consider(&suggestion, row->name);
    for (slong i = 0; i < COUNT_OF(SYNONYMS); i++)
        suggestion_consider(&suggestion, SYNONYMS[i].said);
    text_append(hint, suggestion.best
                          ? suggestion_phrase(&suggestion)
                          : ": give a name such as lie or jordan-0, a member of a family "
                            "such as jordan(q=3) or cyclic(4), or a formula such as abc+cba");
    return suggestion.best;
}

static Status read_unnamed(Operation *operation, const Field *field, const char *text, Place place,
                           Variables variables, Error *error)
{
    Status status = formula_read(operation, field, text, place, variables, error);
    const size_t start = strspn(text, " \n");
    char typed[MAX_NAME_BYTES + 1] = {0};
    size_t size = quoted_size(text + start, strcspn(text + start, "\n"));
    while (size > 0 && text[start + size - 1] == ' ')
        size--;
    memcpy(typed, text + start, size);
    Text hint = {0};
    const bool near_a_name = suggest_member(&hint, typed) || suggest_name(&hint, typed);
    if (is_meant_as_name(typed, operation, near_a_name)) {
        operation_clear(operation);
        status = error_at(error, place_within(place, text, start), "unknown operation '%s'%s",
                          typed, text_string(&hint));
    }
    text_clear(&hint);
    return status;
}

static Status read_decoded(Operation *operation, const Field *field, const char *text, Place place,
                           Variables variables, Error *error)
{
    const NamedOperation *row = table_row(text);
    if (row) {
        operation_init_named(operation, row);
        return STATUS_OK;
    }
    for (TrilinearFamily family = 0; family < FAMILY_COUNT; family++) {
        bool bracketed;
        const char *parameter = parameter_of(text, family, &bracketed);
        if (parameter)
            return read_member(operation, field, family, parameter, bracketed,
                               place_within(place, text, parameter - text), variables, error);
    }
    for (PermutationSum sum = 0; sum < SUM_COUNT; sum++) {
        const char *rest = after_name(text, SUM_NAMES[sum]);
        const char *longer = rest ? after_name(rest, "-sum") : NULL;
        rest = longer ? longer : rest;
        if (rest && rest[strspn(rest, " ")] == '(')
            return read_sum(operation, sum, rest, place_within(place, text, rest - text), variables,
                            error);
    }
    return read_unnamed(operation, field, text, place, variables, error);
}

Status operation_read_over(Operation *operation, const Field *field, const char *text, Place place,
                           Variables variables, Error *error)
{
    Text decoded = {0};
    *operation = (Operation){0};
    Status status = text_decode(&decoded, text, strlen(text), place.file, error);
    if (status == STATUS_OK)
        status = read_decoded(operation, field, decoded.bytes, place, variables, error);
    text_clear(&decoded);
    return status;
}

Status operation_read(Operation *operation, const char *text, Place place, Variables variables,
                      Error *error)
{
    const Field rationals = field_of_characteristic(0);
    return operation_read_over(operation, &rationals, text, place, variables, error);
}

Status read_operation(Reading *reading, Section section)
{
    Operation operation;
    Status status =
        operation_read_over(&operation, &reading->presentation->ring.field, section.text,
                            section.place, reading->options.variables, reading->error);
    if (status != STATUS_OK)
        return status;
    if (!reading->presentation->system)
        system_begin(reading->presentation);
    status = system_add_operation(reading->presentation, &operation, section.place, reading->error);
    operation_clear(&operation);
    return status;
}
