/* The names of the built-in systems, such as A(1,n) or Sym(3). */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/sections.h"
#include "gb/syntax/suggest.h"

static const struct {
    const char *name;
    Shape shape;
} SYNONYMS[] = {{"Mat", SHAPE_FULL}, {"gl", SHAPE_FULL}, {"Symmetric", SHAPE_SYMMETRIC}};

/* Reads the letters at the start of the token. Returns -1 after a failure. */
static int parse_shape(Lexer *lexer)
{
    const char *text = lexer->text + lexer->token.start;
    char word[MAX_NAME_BYTES + 1] = {0};
    size_t size = 0;
    for (; size < MAX_NAME_BYTES && is_letter(text[size]); size++)
        word[size] = text[size];
    Suggestion suggestion = {.typed = word};
    lexer->token.end = lexer->token.start + size;
    int shape = -1;
    for (slong i = 0; i < COUNT_OF(SHAPE_NAMES); i++) {
        suggestion_consider(&suggestion, SHAPE_NAMES[i]);
        shape = lexer_is_word(lexer, SHAPE_NAMES[i]) ? (int)i : shape;
    }
    for (slong i = 0; i < COUNT_OF(SYNONYMS); i++)
        shape = lexer_is_word(lexer, SYNONYMS[i].name) ? (int)SYNONYMS[i].shape : shape;
    if (shape < 0)
        lexer_fail(lexer, lexer->token.start, "unknown system '%.*s'%s",
                   quoted_size(text, size ? size : strcspn(text, "\n")), text,
                   suggestion.best ? suggestion_phrase(&suggestion)
                                   : "; the systems are A(p,q), A(d1,...,dk), M(n), Sym(n), "
                                     "Skew(n), Upper(n), sl(n), so(n) and sp(n)");
    lexer_next_after(lexer, size + (text[size] == '_'));
    return shape;
}

/* Returns how many sizes there are. Brackets may be left out around one. */
static slong parse_sizes(slong *sizes, slong room, Parser *parser, const Reading *reading)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    if (open.kind == TOKEN_END)
        lexer_expected(lexer, "a size in brackets");
    const bool bracketed = lexer_accept(lexer, TOKEN_OPEN);
    slong count = 0;
    do {
        if (count == room) {
            lexer_fail(lexer, lexer->token.start, "%s",
                       room == 1 ? "this system has only one size" : "there are too many blocks");
            break;
        }
        const Node *size = parse_sum(parser);
        reading_observe(reading, STATEMENT_SIZE, parser, size, NULL);
        sizes[count++] = evaluate_bounded(parser, size, "a size", 1, MAX_MATRIX_SIZE);
    } while (bracketed && lexer_accept(lexer, TOKEN_COMMA));
    if (bracketed)
        lexer_close(lexer, open);
    lexer_skip_separators(lexer);
    return count;
}

Status read_system(Reading *reading, Section section)
{
    Parser parser;
    parser_init_typed(&parser, section.text, section.place, NULL, reading->options.variables,
                      reading->error);
    const Place place = lexer_place(&parser.lexer, parser.lexer.token.start);
    const int shape = parse_shape(&parser.lexer);
    slong *sizes = NEW_ARRAY(slong, MAX_GENERATORS);
    slong count = parse_sizes(sizes, shape == SHAPE_BLOCKS ? MAX_GENERATORS : 1, &parser, reading);
    if (shape == SHAPE_BLOCKS && count == 1) {
        sizes[count++] = sizes[0];
        sizes[0] = 1;
    }
    Status status = parser_finish(&parser);
    if (status == STATUS_OK)
        status =
            system_name_shape(reading->presentation, shape, sizes, count, place, reading->error);
    if (status == STATUS_OK)
        status = read_odd(reading);
    if (status == STATUS_OK)
        status = system_set_shape(reading->presentation, shape, sizes, count, place,
                                  reading->options.budget, reading->error);
    flint_free(sizes);
    return status;
}
