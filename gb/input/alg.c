/* The .alg format: sections that start with "key:", in any order. */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/bracketed.h"
#include "gb/input/comments.h"
#include "gb/input/inverses.h"
#include "gb/syntax/suggest.h"
#include "gb/systems/quiver.h"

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
    KEY_ALGEBRA, /* from here on a key needs its colon, as the word may be a product of generators
                  */
    KEY_MONOID,
    KEY_GROUP,
    KEY_DEFAULTS,
    KEY_PARAMETERS,
    KEY_QUIVER,
    KEY_VERTICES,
    KEY_ODD,
    KEY_RIGHT_IDEAL,
    KEY_LEFT_IDEAL,
    KEY_COUNT
} Key;

/* The first KEY_COUNT are the documented names, in order. */
static const struct {
    const char *name;
    Key key;
} KEYS[] = {
    {"field", KEY_FIELD},
    {"generators", KEY_GENERATORS},
    {"weights", KEY_WEIGHTS},
    {"relations", KEY_RELATIONS},
    {"operation", KEY_OPERATION},
    {"system", KEY_SYSTEM},
    {"matrices", KEY_MATRICES},
    {"products", KEY_PRODUCTS},
    {"format", KEY_FORMAT},
    {"algebra", KEY_ALGEBRA},
    {"monoid", KEY_MONOID},
    {"group", KEY_GROUP},
    {"defaults", KEY_DEFAULTS},
    {"parameters", KEY_PARAMETERS},
    {"quiver", KEY_QUIVER},
    {"vertices", KEY_VERTICES},
    {"odd", KEY_ODD},
    {"right-ideal", KEY_RIGHT_IDEAL},
    {"left-ideal", KEY_LEFT_IDEAL},
    {"arrows", KEY_QUIVER},
    {"presentation", KEY_ALGEBRA},
    {"parameter", KEY_PARAMETERS},
    {"default", KEY_DEFAULTS},
    {"generator", KEY_GENERATORS},
    {"weight", KEY_WEIGHTS},
    {"relation", KEY_RELATIONS},
    {"operations", KEY_OPERATION},
    {"matrix", KEY_MATRICES},
    {"product", KEY_PRODUCTS},
};

enum { FORMAT_VERSION = 1, LONGEST_KEY = 40, MAX_SECTIONS = 1000 };

typedef struct {
    Key key;
    Section section;
    char *text; /* of the section */
} Part;

typedef struct {
    Part *parts; /* in the order of the file */
    slong length, capacity;
    Section first[KEY_COUNT];
    Bracketed bracketed; /* if there is a presentation in brackets */
} Outline;

static int key_named(const char *word, size_t size)
{
    for (slong i = 0; i < COUNT_OF(KEYS); i++) {
        size_t same = 0;
        while (same < size &&
               (strchr(" _", word[same]) ? '-' : to_lower(word[same])) == KEYS[i].name[same])
            same++;
        if (same == size && !KEYS[i].name[size])
            return KEYS[i].key;
    }
    return -1;
}

/* If the line starts with words and a colon, or a key and =, returns the size of all that. */
static size_t heading_size(const char *line, size_t *word_size)
{
    size_t size = letters_size(line);
    const char *second = line + size + (line[size] == '-' || line[size] == '_');
    size = key_named(line, (size_t)(second - line) + letters_size(second)) >= 0
               ? (size_t)(second - line)
               : 0;
    for (*word_size = size; size < LONGEST_KEY && (is_letter(line[size]) || line[size] == ' ');
         size++)
        if (line[size] != ' ')
            *word_size = size + 1;
    const int key = key_named(line, *word_size);
    const bool known = key >= 0 && key < KEY_ALGEBRA;
    if (strncmp(line, "for ", 4) == 0)
        return 0;
    if (line[size] == ':' && line[size + 1] == '=')
        return known ? size + 2 : 0;
    return *word_size > 0 && (line[size] == ':' || (known && line[size] == '=')) ? size + 1 : 0;
}

bool looks_like_alg(const char *text)
{
    const char *second = strchr(text + strspn(text, " \n"), '\n');
    second = second ? second + strspn(second, " \n") : "";
    const bool characteristic =
        is_digit(*second) && strchr("\n", second[strspn(second, "0123456789 ,;")]);
    if (!characteristic && starts_bracketed(text))
        return true;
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
                    suggestion.best
                        ? suggestion_phrase(&suggestion)
                        : "; the keys are field, parameters, generators, weights, relations, "
                          "operation, system, matrices, products, odd, group, monoid, "
                          "quiver, vertices, left-ideal and right-ideal, and a comment "
                          "starts with #");
}

/* A key without its colon would otherwise be read as part of the section before. */
static Status check_plain_line(const Outline *outline, const char *line, Place place, Error *error)
{
    const size_t size = letters_size(line);
    const int key = key_named(line, size);
    if (key >= 0 && key < KEY_ALGEBRA && strchr(" \t\n", line[size]))
        return error_at(error, place, "a colon must follow the key '%s'", KEYS[key].name);
    if (outline->length == 0 && strncmp(line, "--", 2) != 0)
        return error_at(error, place,
                        "expected a key such as 'generators:'; a comment starts with #");
    return STATUS_OK;
}

/* The line starts with a heading of so many bytes. */
static Status add_part(Outline *outline, Key key, char *line, size_t size, Place place,
                       Error *error)
{
    if (outline->length == MAX_SECTIONS)
        return error_at(error, place, "more sections than the limit of %d", MAX_SECTIONS);
    char *text = line + size;
    const Section section = {text, {place.file, place.line, place.column + (long)size}};
    if (!outline->first[key].text)
        outline->first[key] = section;
    else if (key != KEY_OPERATION && key != KEY_RELATIONS)
        return error_at(error, place, "'%s:' was already given on line %ld", KEYS[key].name,
                        outline->first[key].place.line);
    RESERVE(Part, outline->parts, outline->capacity, outline->length + 1);
    outline->parts[outline->length++] = (Part){key, section, text};
    return STATUS_OK;
}

/* A presentation in brackets needs no key where no other section can go on. */
static bool starts_algebra(const Outline *outline, const char *line)
{
    const Part *last = outline->length > 0 ? outline->parts + outline->length - 1 : NULL;
    return (!last || last->key == KEY_FIELD || last->key == KEY_FORMAT ||
            last->key == KEY_DEFAULTS || last->key == KEY_PARAMETERS) &&
           starts_bracketed(line);
}

static Status cut_into_sections(Outline *outline, char *text, const char *name, Error *error)
{
    Status status = STATUS_OK;
    Place place = {name, 1, 1};
    for (char *line = text; *line && status == STATUS_OK; place.line++) {
        char *start = line + strspn(line, " ");
        place.column = 1 + (start - line);
        size_t word_size;
        const size_t size = heading_size(start, &word_size);
        const bool blank = strchr("\n", *start);
        const int key = size ? key_named(start, word_size) : KEY_ALGEBRA;
        const bool in_quiver =
            outline->length > 0 && outline->parts[outline->length - 1].key == KEY_QUIVER;
        if (key < 0) {
            status = in_quiver && has_arrow(start) ? STATUS_OK
                                                   : refuse_key(start, word_size, place, error);
        } else if (size || (!blank && starts_algebra(outline, start))) {
            if (line > text)
                line[-1] = '\0';
            status = add_part(outline, key, start, size, place, error);
        } else if (!blank) {
            status = check_plain_line(outline, start, place, error);
        }
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    return status;
}

/* The section "algebra:", "monoid:" or "group:" gives the generators, and perhaps the field. */
static Status open_brackets(Reading *reading, Outline *outline, const Part *part)
{
    Bracketed *bracketed = &outline->bracketed;
    Section *first = outline->first;
    if (bracketed->generators.text)
        return error_at(reading->error, part->section.place,
                        "a file has one algebra, monoid or group");
    reading->presented = part->key - KEY_ALGEBRA;
    if (bracketed_cut(bracketed, part->text, part->section.place, reading->error) != STATUS_OK)
        return STATUS_BAD_INPUT;
    const bool empty = !bracketed->generators.text[strspn(bracketed->generators.text, " \n")];
    const bool field = bracketed->field.length > 0;
    if ((first[KEY_GENERATORS].text && !empty) || (first[KEY_FIELD].text && field))
        return error_at(reading->error, part->section.place, "'%s:' is given here too",
                        first[KEY_GENERATORS].text ? "generators" : "field");
    if (!first[KEY_GENERATORS].text)
        first[KEY_GENERATORS] = bracketed->generators;
    if (field)
        first[KEY_FIELD] = (Section){bracketed->field.bytes, bracketed->field_place};
    return STATUS_OK;
}

static Status check_format(Section section, Error *error)
{
    slong version = FORMAT_VERSION;
    return section.text
               ? bounded_integer_read(&version, section.text, section.place, NO_VARIABLES,
                                      "the version of the format", 1, FORMAT_VERSION, error)
               : STATUS_OK;
}

static Status check_exclusions(const Section *first, Error *error)
{
    static const Key PAIRS[][2] = {{KEY_SYSTEM, KEY_MATRICES},   {KEY_RIGHT_IDEAL, KEY_LEFT_IDEAL},
                                   {KEY_GENERATORS, KEY_QUIVER}, {KEY_SYSTEM, KEY_QUIVER},
                                   {KEY_MATRICES, KEY_QUIVER},   {KEY_PRODUCTS, KEY_QUIVER}};
    for (slong i = 0; i < COUNT_OF(PAIRS); i++) {
        const Key one = PAIRS[i][0];
        const Key other =
            PAIRS[i][1] == KEY_QUIVER && !first[KEY_QUIVER].text ? KEY_VERTICES : PAIRS[i][1];
        if (first[one].text && first[other].text)
            return error_at(error, first[other].place, "a file has either '%s:' or '%s:', not both",
                            KEYS[one].name, KEYS[other].name);
    }
    return STATUS_OK;
}

static bool has_quiver(const Outline *outline)
{
    return outline->first[KEY_QUIVER].text || outline->first[KEY_VERTICES].text;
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
    if (check_exclusions(first, reading->error) != STATUS_OK)
        return STATUS_BAD_INPUT;
    if (first[KEY_ODD].text && !system->text && !has_operation)
        return error_at(reading->error, first[KEY_ODD].place,
                        "'odd:' needs an operation, to which it gives signs; in relations write "
                        "the signs out, as in xy + yx");
    if (system->text && !has_operation)
        return error_at(reading->error, system->place,
                        "this needs an operation: add a line such as 'operation: lie', or --op");
    if (!system->text && has_operation)
        return error_at(reading->error,
                        first[KEY_OPERATION].text ? first[KEY_OPERATION].place : start,
                        "an operation needs 'matrices:', 'products:' or 'system:' to act on");
    if (!first[KEY_GENERATORS].text && !has_quiver(outline) &&
        (!system->text || system == first + KEY_PRODUCTS))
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

static Status read_all_relations(Reading *reading, const Outline *outline)
{
    const Bracketed *bracketed = &outline->bracketed;
    Section *sections = NEW_ARRAY(Section, outline->length);
    slong count = 0;
    if (bracketed->relations.text)
        sections[count++] = bracketed->relations;
    for (slong i = 0; i < outline->length; i++)
        if (outline->parts[i].key == KEY_RELATIONS)
            sections[count++] = outline->parts[i].section;
    const Status status = read_relations_with_inverses(
        reading, sections, count, bracketed->relations.text ? LIST_IN_BRACKETS : LIST_OF_ALG);
    flint_free(sections);
    return status == STATUS_OK && bracketed->relations.text ? bracketed_finish(bracketed, reading)
                                                            : status;
}

/* The generators and the relations are known. */
static Status finish_presentation(Reading *reading, const Outline *outline)
{
    Place ideal = {0};
    for (const Part *part = outline->parts; part < outline->parts + outline->length; part++)
        if (part->key == KEY_RIGHT_IDEAL || part->key == KEY_LEFT_IDEAL) {
            ideal = part->section.place;
            blank_dashed_comments(part->text, ideal, reading);
            if (read_ideal(reading, part->section,
                           part->key == KEY_LEFT_IDEAL ? SIDE_LEFT : SIDE_RIGHT) != STATUS_OK)
                return reading->error->status;
        }
    presentation_make_uniform(reading->presentation, outline->first[KEY_RELATIONS].place, ideal,
                              reading->options.warnings);
    return STATUS_OK;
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
    Status status =
        outline->first[KEY_DEFAULTS].text
            ? read_defaults(reading, outline->first[KEY_DEFAULTS], outline->first[KEY_FIELD])
            : STATUS_OK;
    if (status == STATUS_OK)
        status = read_field(reading, outline->first[KEY_FIELD]);
    if (status == STATUS_OK && outline->first[KEY_PARAMETERS].text)
        status = read_parameters(reading, outline->first[KEY_PARAMETERS]);
    if (status == STATUS_OK)
        status = read_operations(reading, outline);
    if (status == STATUS_OK && has_quiver(outline))
        status = read_quiver(reading, outline->first[KEY_VERTICES], outline->first[KEY_QUIVER]);
    reading->odd = outline->first[KEY_ODD];
    for (slong i = 0; i < COUNT_OF(steps) && status == STATUS_OK; i++) {
        for (const Part *part = outline->parts; part < outline->parts + outline->length; part++)
            if (part->key == KEY_PRODUCTS && steps[i].key == KEY_PRODUCTS)
                blank_dashed_comments(part->text, part->section.place, reading);
        if (outline->first[steps[i].key].text)
            status = steps[i].read(reading, outline->first[steps[i].key]);
    }
    for (const Part *part = outline->parts; part < outline->parts + outline->length; part++)
        if (part->key == KEY_RELATIONS)
            blank_dashed_comments(part->text, part->section.place, reading);
    return status == STATUS_OK ? read_all_relations(reading, outline) : status;
}

Status read_alg(Reading *reading, char *text, const char *name)
{
    Outline outline = {0};
    Status status = cut_into_sections(&outline, text, name, reading->error);
    for (slong i = 0; i < outline.length && status == STATUS_OK; i++) {
        const Part *part = outline.parts + i;
        if (part->key == KEY_FIELD || part->key == KEY_GENERATORS)
            blank_dashed_comments(part->text, part->section.place, NULL);
        if (part->key == KEY_QUIVER)
            blank_arrow_shafts(part->text);
        if (part->key == KEY_GENERATORS)
            blank_quotes(part->text);
        if (part->key >= KEY_ALGEBRA && part->key <= KEY_GROUP)
            status = open_brackets(reading, &outline, part);
    }
    if (status == STATUS_OK)
        status = check_format(outline.first[KEY_FORMAT], reading->error);
    if (status == STATUS_OK)
        status = check_outline(reading, &outline, name);
    if (status == STATUS_OK)
        status = read_sections(reading, &outline);
    if (status == STATUS_OK)
        status = finish_presentation(reading, &outline);
    text_clear(&outline.bracketed.field);
    flint_free(outline.parts);
    return status;
}
