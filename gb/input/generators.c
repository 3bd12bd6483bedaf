/* The lists of generators and of their weights. */
#include <stdlib.h>
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/input/sections.h"

static void declare(FreeAlgebra *ring, Names *declared, Lexer *lexer, size_t at, const Text *name)
{
    if (name->length > MAX_NAME_BYTES)
        lexer_fail(lexer, at, "this name is longer than the limit of %d bytes", MAX_NAME_BYTES);
    else if (ring->rank == MAX_GENERATORS)
        lexer_fail(lexer, at, "more generators than the limit of %d", MAX_GENERATORS);
    else if (names_add(declared, name->bytes, ring->rank) < ring->rank)
        lexer_fail(lexer, at, "the generator %s is declared twice", name->bytes);
    else
        free_algebra_add_generator(ring, name->bytes, 1);
}

static bool take_name(Text *name, Lexer *lexer)
{
    const Token token = lexer->token;
    if (token.kind != TOKEN_NAMES) {
        lexer_expected(lexer, "the name of a generator, which starts with a letter");
        return false;
    }
    name_print(name, lexer->text + token.start, token.end - token.start);
    lexer_next(lexer);
    return true;
}

void declare_generator(FreeAlgebra *ring, Names *declared, Lexer *lexer)
{
    const size_t start = lexer->token.start;
    Text name = {0};
    if (take_name(&name, lexer))
        declare(ring, declared, lexer, start, &name);
    text_clear(&name);
}

/* The number at the end of a name, or -1. *stem is set to the number of bytes before it. */
static slong name_index(const char *name, size_t *stem)
{
    const size_t length = strlen(name);
    for (*stem = length; *stem > 0 && is_digit(name[*stem - 1]);)
        --*stem;
    return *stem < length && length - *stem < 10 ? strtol(name + *stem, NULL, 10) : -1;
}

/* After x1, the dots in "x1, ..., x9" stand for the names between. */
static void declare_range(FreeAlgebra *ring, Names *declared, Lexer *lexer)
{
    const size_t start = lexer->token.start;
    lexer_next(lexer);
    lexer_skip_separators(lexer);
    Text name = {0};
    if (!take_name(&name, lexer))
        return;
    size_t stem, last_stem;
    const char *previous = ring->rank > 0 ? ring->names[ring->rank - 1] : "";
    const slong first = name_index(previous, &stem);
    const slong last = name_index(name.bytes, &last_stem);
    const slong before =
        ring->rank > 1 ? name_index(ring->names[ring->rank - 2], &(size_t){0}) : -1;
    const bool strides = before >= 0 && before != first - 1 &&
                         strncmp(ring->names[ring->rank - 2], previous, stem) == 0;
    if (first < 0 || last <= first || strides || stem != last_stem ||
        strncmp(previous, name.bytes, stem) != 0 || (previous[stem] == '0' && previous[stem + 1]))
        lexer_fail(lexer, start, "dots must stand for consecutive names, as in x1, ..., x9");
    for (slong i = first + 1; i <= last && lexer->status == STATUS_OK; i++) {
        text_truncate(&name, stem);
        text_printf(&name, "%ld", i);
        declare(ring, declared, lexer, start, &name);
    }
    text_clear(&name);
}

Status read_generators(Reading *reading, Section section)
{
    FreeAlgebra *ring = &reading->presentation->ring;
    Names declared = {0};
    Lexer lexer;
    lexer_init(&lexer, section.text, section.place, reading->error);
    const Token open = lexer.token;
    const bool bracketed = lexer_accept(&lexer, TOKEN_OPEN);
    while (lexer.token.kind != TOKEN_END && !(bracketed && lexer.token.kind == TOKEN_CLOSE)) {
        if (lexer.token.kind == TOKEN_DOTS)
            declare_range(ring, &declared, &lexer);
        else
            declare_generator(ring, &declared, &lexer);
        /* a < b < c states the order that the list has anyway. */
        if (lexer.token.kind == TOKEN_OPEN && lexer.text[lexer.token.start] == '<')
            lexer_next(&lexer);
        lexer_skip_separators(&lexer);
    }
    if (bracketed)
        lexer_close(&lexer, open);
    lexer_skip_separators(&lexer);
    if (lexer.token.kind != TOKEN_END)
        lexer_expected(&lexer, "the end of the generators");
    names_clear(&declared);
    return lexer.status;
}

Status read_weights(Reading *reading, Section section)
{
    FreeAlgebra *ring = &reading->presentation->ring;
    Parser parser;
    parser_init(&parser, section.text, section.place, NULL, reading->options.variables,
                reading->error);
    Lexer *lexer = &parser.lexer;
    const Token open = lexer->token;
    Lexer ahead = *lexer;
    const bool bracketed = open.kind == TOKEN_OPEN && lexer_skip_brackets(&ahead) > 0;
    if (bracketed)
        lexer_next(lexer);
    parser.breaks = lexer_entry_breaks(*lexer);
    slong count = 0;
    for (; lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE; count++) {
        const slong weight = parse_bounded_integer(&parser, "a weight", 1, MAX_WEIGHT);
        if (count < ring->rank)
            ring->weights[count] = weight;
        lexer_skip_separators(lexer);
    }
    if (bracketed)
        lexer_close(lexer, open);
    lexer_skip_separators(lexer);
    if (count != ring->rank)
        lexer_fail(lexer, open.start, "there must be one weight for each generator: %ld, not %ld",
                   ring->rank, count);
    return parser_finish(&parser);
}
