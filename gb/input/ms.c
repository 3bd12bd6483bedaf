/* The format of msolve and f4ncgb: the generators, the characteristic, and then the relations. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/input/comments.h"
#include "gb/input/inverses.h"
#include "gb/syntax/decode.h"

static char *skip_space(char *text)
{
    return text + strspn(text, " \n");
}

/* The generators go on over lines that end with a comma, up to the characteristic. */
static char *end_of_generators(char *line)
{
    for (;;) {
        char *end = line + strcspn(line, "\n");
        const char *last = end;
        while (last > line && last[-1] == ' ')
            last--;
        const bool comma = last > line && last[-1] == ',';
        line = skip_space(end);
        if (!comma || !name_run_size(line))
            return end;
    }
}

static bool is_list_of_names(const char *line)
{
    slong spaces = 0;
    for (const char *c = line; *c; c++)
        spaces += *c == ' ' && c > line && is_letter(c[-1]) && is_letter(c[1]) && is_letter(c[2]);
    return spaces < 2 && !strpbrk(line, "=/$:>(");
}

Status read_ms(Reading *reading, char *text, const char *name)
{
    const Place start = {name, 1, 1};
    char *generators = skip_space(text);
    if (!*generators)
        return error_at(reading->error, start,
                        "the file is empty: it needs at least a line such as 'generators: a, b'");
    if (reading->options.operation)
        return error_at(reading->error, start,
                        "--op needs matrices or products, and an .ms file has only relations");
    char *generators_end = end_of_generators(generators);
    char *field = skip_space(generators_end);
    char *field_end = field + strcspn(field, "\n");
    const Section sections[] = {
        {generators, place_within(start, text, generators - text)},
        {field, place_within(start, text, (*field ? field : generators_end) - text)},
        {field_end + (*field_end != '\0'),
         {name, place_within(start, text, field - text).line + 1, 1}},
    };
    *generators_end = *field_end = '\0';
    Field stated = {0};
    Error ignored;
    const bool numeric = is_digit(*field) && !field[strspn(field, "0123456789 ,;")];
    const bool unknown =
        !numeric && field_read(&stated, field, start, reading->options.variables, &ignored);
    field_clear(&stated);
    if (unknown)
        return !is_list_of_names(generators)
                   ? error_at(
                         reading->error, sections[0].place,
                         "expected a key such as 'generators:', a presentation such as Q<x, y | xy "
                         "- "
                         "yx>, or the first line of an .ms file; words and sentences are not read")
                   : error_at(
                         reading->error, sections[1].place,
                         "expected the characteristic, 0 or a prime, as the second line of an .ms "
                         "file; an .alg file has keys such as 'generators:' and 'relations:'");
    if (strchr(generators, '\n'))
        warn_at(reading->options.warnings, sections[0].place,
                "the lines of generators are read as one list, and words are ordered by degree and "
                "then from the left; blocks for an elimination order are not kept. Put the "
                "generators on one line, or use 'weights:' in an .alg file");
    Status status = read_generators(reading, sections[0]);
    if (status == STATUS_OK)
        status = read_field(reading, sections[1]);
    if (status != STATUS_OK)
        return status;
    blank_dashed_comments(text + (sections[2].text - text), sections[2].place, reading);
    return read_relations_with_inverses(reading, sections + 2, 1, LIST_OF_MS);
}
