#include "gb/input/read.h"

#include "gb/input/comments.h"
#include "gb/input/script.h"
#include "gb/input/sections.h"
#include "gb/syntax/decode.h"

void reading_parser(Parser *parser, Reading *reading, Section section, bool with_ring)
{
    parser_init(parser, section.text, section.place,
                with_ring ? &reading->presentation->ring : NULL, reading->options.variables,
                reading->error);
    parser->families = &reading->families;
    parser->warnings = reading->options.warnings;
    parser->group = with_ring && reading->presented == PRESENTS_GROUP;
}

void reading_observe(const Reading *reading, StatementKind kind, Parser *parser, const Node *body,
                     const Node *clause)
{
    StatementObserver *observer = reading->options.observer;
    parser_note_observed(parser, body);
    parser_note_observed(parser, clause);
    if (observer && parser_ok(parser))
        observer->observe(observer, kind, parser, body, clause);
}

static Reading begin(Presentation *presentation, const ReadOptions *options, Budget *unlimited,
                     Error *error)
{
    Reading reading = {.presentation = presentation, .options = *options, .error = error};
    presentation_init(presentation, field_of_characteristic(0));
    for (slong i = 0; i < options->variables.length; i++)
        variable_list_append(&presentation->variables, options->variables.items[i]);
    if (!options->budget) {
        budget_init(unlimited);
        reading.options.budget = unlimited;
    }
    return reading;
}

static Status finish(Reading *reading, Status status)
{
    if (status == STATUS_OK)
        rename_hidden_elements(reading);
    else
        presentation_clear(reading->presentation);
    return status;
}

Status presentation_read(Presentation *presentation, const char *bytes, size_t count,
                         const char *name, const ReadOptions *options, Error *error)
{
    Budget unlimited;
    Reading reading = begin(presentation, options, &unlimited, error);
    Text text = {0};
    Status status = count > MAX_INPUT_BYTES
                        ? error_at(error, (Place){name, 1, 1},
                                   "the file is above the limit of %d MB", MAX_INPUT_BYTES >> 20)
                        : text_decode_with_tabs(&text, bytes, count, name, error);
    if (status == STATUS_OK) {
        blank_comments(text.bytes);
        const Script script = script_in(text.bytes, name);
        status = (looks_like_alg(text.bytes) ? read_alg : read_ms)(&reading, text.bytes, name);
        if (status == STATUS_BAD_INPUT && script.system)
            refuse_script(script, error);
    }
    indexed_clear(&reading.families);
    text_clear(&text);
    return finish(&reading, status);
}

Status presentation_read_system(Presentation *presentation, const char *system,
                                const ReadOptions *options, Error *error)
{
    Budget unlimited;
    Reading reading = begin(presentation, options, &unlimited, error);
    Status status = options->operation ? read_field(&reading, (Section){0})
                                       : error_at(error, (Place){"--system", 0, 0},
                                                  "a system needs an operation: add --op");
    if (status == STATUS_OK)
        status = read_operation(&reading, (Section){options->operation, {"--op", 1, 1}});
    if (status == STATUS_OK)
        status = read_system(&reading, (Section){system, {"--system", 1, 1}});
    return finish(&reading, status);
}
