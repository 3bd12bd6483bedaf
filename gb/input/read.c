#include "gb/input/read.h"

#include <string.h>

#include "gb/input/sections.h"
#include "gb/syntax/decode.h"

/* A comment runs from #, or from a % or // that starts a word, to the end of the line. */
static void blank_comments(char *text)
{
    for (char *c = text; *(c += strcspn(c, "#%/"));) {
        const bool starts_word = c == text || c[1] == '\n' || strchr(" \n,;}\\", c[-1]);
        if (*c != '#' && !(starts_word && (*c == '%' || c[1] == '/'))) {
            c++;
            continue;
        }
        const size_t size = strcspn(c, "\n");
        memset(c, ' ', size);
        c += size;
    }
}

static Reading begin(Presentation *presentation, const ReadOptions *options, Budget *unlimited,
                     Error *error)
{
    Reading reading = {presentation, *options, error, 0};
    presentation_init(presentation, field_of_characteristic(0));
    if (!options->budget) {
        budget_init(unlimited);
        reading.options.budget = unlimited;
    }
    return reading;
}

Status presentation_read(Presentation *presentation, const char *bytes, size_t count,
                         const char *name, const ReadOptions *options, Error *error)
{
    Budget unlimited;
    Reading reading = begin(presentation, options, &unlimited, error);
    if (count > MAX_INPUT_BYTES)
        return error_at(error, (Place){name, 1, 1}, "the file is above the limit of %d MB",
                        MAX_INPUT_BYTES >> 20);
    Text text = {0};
    Status status = text_decode(&text, bytes, count, name, error);
    if (status == STATUS_OK) {
        blank_comments(text.bytes);
        status = (looks_like_alg(text.bytes) ? read_alg : read_ms)(&reading, text.bytes, name);
    }
    text_clear(&text);
    if (status != STATUS_OK)
        presentation_clear(presentation);
    return status;
}

Status presentation_read_system(Presentation *presentation, const char *system,
                                const ReadOptions *options, Error *error)
{
    Budget unlimited;
    Reading reading = begin(presentation, options, &unlimited, error);
    if (!options->operation)
        return error_at(error, (Place){"--system", 0, 0}, "a system needs an operation: add --op");
    Status status = read_field(&reading, (Section){0});
    if (status == STATUS_OK)
        status = read_operation(&reading, (Section){options->operation, {"--op", 1, 1}});
    if (status == STATUS_OK)
        status = read_system(&reading, (Section){system, {"--system", 1, 1}});
    if (status != STATUS_OK)
        presentation_clear(presentation);
    return status;
}
