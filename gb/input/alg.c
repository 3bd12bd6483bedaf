/* The .alg format: sections that start with "key:", in any order. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/sections.h"
#include "gb/syntax/suggest.h"

typedef enum {
    KEY_FIELD,
    KEY_GENERATORS,
    KEY_WEIGHTS,
    KEY_RELATIONS,
    KEY_OPERATION,
    KEY_SYSTEM,
    KEY_MATRICES,
    KEY_PRODUCTS,
    KEY_FORMAT,
    KEY_COUNT
} Key;

/* The first KEY_COUNT are the documented names, in order. */
static const struct {
    const char *name;
    Key key;
} KEYS[] = {
    {"field", KEY_FIELD},          {"generators", KEY_GENERATORS}, {"weights", KEY_WEIGHTS},
    {"relations", KEY_RELATIONS},  {"operation", KEY_OPERATION},   {"system", KEY_SYSTEM},
    {"matrices", KEY_MATRICES},    {"products", KEY_PRODUCTS},     {"format", KEY_FORMAT},
    {"generator", KEY_GENERATORS}, {"weight", KEY_WEIGHTS},        {"relation", KEY_RELATIONS},
    {"operations", KEY_OPERATION}, {"matrix", KEY_MATRICES},       {"product", KEY_PRODUCTS},
};

enum { FORMAT_VERSION = 1, LONGEST_KEY = 40, MAX_SECTIONS = 1000 };

typedef struct {
    Key key;
    Section section;
} Part;

typedef struct {
    Part *parts; /* in the order of the file */
    slong length, capacity;
    Section first[KEY_COUNT];
} Outline;

static int key_named(const char *word, size_t size)
{
    for (slong i = 0; i < COUNT_OF(KEYS); i++) {
        size_t same = 0;
        while (same < size && to_lower(word[same]) == KEYS[i].name[same])
            same++;
        if (same == size && !KEYS[i].name[size])
            return KEYS[i].key;
    }
    return -1;
}

/* If the line starts with words and a colon, or a key and =, returns the size of all that. */
static size_t heading_size(const char *line, size_t *word_size)
{
    size_t size = 0;
    for (*word_size = 0; size < LONGEST_KEY && (is_letter(line[size]) || line[size] == ' '); size++)
        if (line[size] != ' ')
            *word_size = size + 1;
    const bool known = key_named(line, *word_size) >= 0;
    if (line[size] == ':' && line[size + 1] == '=')
        return known ? size + 2 : 0;
    return *word_size > 0 && (line[size] == ':' || (known && line[size] == '=')) ? size + 1 : 0;
}

bool looks_like_alg(const char *text)
{
    for (size_t word_size; *(text += strspn(text, " \n")); text += strcspn(text, "\n"))
        if (heading_size(text, &word_size))
            return true;
    return false;
}

static Status refuse_key(const char *line, size_t size, Place place, Error *error)
{
    char word[LONGEST_KEY + 1] = {0};
    memcpy(word, line, size);
    Suggestion suggestion = {.typed = word};
    for (slong i = 0; i < COUNT_OF(KEYS); i++)
        suggestion_consider(&suggestion, KEYS[i].name);
    if (suggestion.best)
        suggestion.best = KEYS[key_named(suggestion.best, strlen(suggestion.best))].name;
    return error_at(error, place, "unknown key '%s'%s", word,
                    suggestion.best ? suggestion_phrase(&suggestion)
                                    : "; the keys are field, generators, weights, relations, "
                                      "operation, system, matrices and products, and a comment "
                                      "starts with #");
}

/* A key without its colon would otherwise be read as part of the section before. */
static Status check_plain_line(const Outline *outline, const char *line, Place place, Error *error)
{
    const size_t size = letters_size(line);
    const int key = key_named(line, size);
    if (key >= 0 && strchr(" \n", line[size]))
        return error_at(error, place, "a colon must follow the key '%s'", KEYS[key].name);
    if (outline->length == 0)
        return error_at(error, place,
                        "expected a key such as 'generators:'; a comment starts with #");
    return STATUS_OK;
}

static Status add_part(Outline *outline, const char *line, Place place, Error *error)
{
    size_t word_size;
    const size_t size = heading_size(line, &word_size);
    const int key = key_named(line, word_size);
    if (key < 0)
        return refuse_key(line, word_size, place, error);
    if (outline->length == MAX_SECTIONS)
        return error_at(error, place, "more sections than the limit of %d", MAX_SECTIONS);
    const Section section = {line + size, {place.file, place.line, place.column + (long)size}};
    if (!outline->first[key].text)
        outline->first[key] = section;
    else if (key != KEY_OPERATION && key != KEY_RELATIONS)
        return error_at(error, place, "'%s:' was already given on line %ld", KEYS[key].name,
                        outline->first[key].place.line);
    RESERVE(Part, outline->parts, outline->capacity, outline->length + 1);
    outline->parts[outline->length++] = (Part){key, section};
    return STATUS_OK;
}

static Status cut_into_sections(Outline *outline, char *text, const char *name, Error *error)
{
    Status status = STATUS_OK;
    Place place = {name, 1, 1};
    for (char *line = text; *line && status == STATUS_OK; place.line++) {
        const size_t indent = strspn(line, " ");
        place.column = 1 + (long)indent;
        if (heading_size(line + indent, &(size_t){0})) {
            if (line > text)
                line[-1] = '\0';
            status = add_part(outline, line + indent, place, error);
        } else if (!strchr("\n", line[indent])) {
            status = check_plain_line(outline, line + indent, place, error);
        }
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    return status;
}

static Status check_format(Section section, Error *error)
{
    slong version = FORMAT_VERSION;
    return section.text
               ? bounded_integer_read(&version, section.text, section.place, NO_VARIABLES,
                                      "the version of the format", 1, FORMAT_VERSION, error)
               : STATUS_OK;
}

/* Whether the sections make sense together. */
static Status check_outline(const Reading *reading, const Outline *outline, const char *name)
{
    const Section *first = outline->first;
    const Section *system = first + (first[KEY_SYSTEM].text     ? KEY_SYSTEM
                                     : first[KEY_MATRICES].text ? KEY_MATRICES
                                                                : KEY_PRODUCTS);
    const bool has_operation = reading->options.operation || first[KEY_OPERATION].text;
    const Place start = {name, 1, 1};
    if (first[KEY_SYSTEM].text && first[KEY_MATRICES].text)
        return error_at(reading->error, first[KEY_MATRICES].place,
                        "a file has either 'system:' or 'matrices:', not both");
    if (system->text && !has_operation)
        return error_at(reading->error, system->place,
                        "this needs an operation: add a line such as 'operation: lie', or --op");
    if (!system->text && has_operation)
        return error_at(reading->error,
                        first[KEY_OPERATION].text ? first[KEY_OPERATION].place : start,
                        "an operation needs 'matrices:', 'products:' or 'system:' to act on");
    if (!first[KEY_GENERATORS].text && (!system->text || system == first + KEY_PRODUCTS))
        return error_at(reading->error, start, "the file has no 'generators:'");
    return STATUS_OK;
}

static Status read_operations(Reading *reading, const Outline *outline)
{
    if (reading->options.operation)
        return read_operation(reading, (Section){reading->options.operation, {"--op", 1, 1}});
    Status status = STATUS_OK;
    for (slong i = 0; i < outline->length && status == STATUS_OK; i++)
        if (outline->parts[i].key == KEY_OPERATION)
            status = read_operation(reading, outline->parts[i].section);
    return status;
}

/* Each section is read after those that it depends on. */
static Status read_sections(Reading *reading, const Outline *outline)
{
    static const struct {
        Key key;
        Status (*read)(Reading *reading, Section section);
    } steps[] = {{KEY_GENERATORS, read_generators},
                 {KEY_SYSTEM, read_system},
                 {KEY_MATRICES, read_matrices},
                 {KEY_PRODUCTS, read_products},
                 {KEY_WEIGHTS, read_weights}};
    Status status = read_field(reading, outline->first[KEY_FIELD]);
    if (status == STATUS_OK)
        status = read_operations(reading, outline);
    for (slong i = 0; i < COUNT_OF(steps) && status == STATUS_OK; i++)
        if (outline->first[steps[i].key].text)
            status = steps[i].read(reading, outline->first[steps[i].key]);
    for (slong i = 0; i < outline->length && status == STATUS_OK; i++)
        if (outline->parts[i].key == KEY_RELATIONS)
            status = read_relations(reading, outline->parts[i].section, false);
    return status;
}

Status read_alg(Reading *reading, char *text, const char *name)
{
    Outline outline = {0};
    Status status = cut_into_sections(&outline, text, name, reading->error);
    if (status == STATUS_OK)
        status = check_format(outline.first[KEY_FORMAT], reading->error);
    if (status == STATUS_OK)
        status = check_outline(reading, &outline, name);
    if (status == STATUS_OK)
        status = read_sections(reading, &outline);
    flint_free(outline.parts);
    return status;
}
