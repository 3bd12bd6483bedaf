#include "tests/support/reading.h"

#include <string.h>

#include "gb/free/print.h"
#include "tests/support/check.h"

const Variables N_IS_THREE = {&(const Variable){"n", 3, 0, false}, 1};

void read_presentation(Presentation *presentation, const char *text)
{
    Error error;
    assert_int_equal(
        presentation_read(presentation, text, strlen(text), "in", &(ReadOptions){0}, &error),
        STATUS_OK);
}

void describe_reading(Text *text, const char *bytes, size_t count)
{
    Presentation presentation;
    Error error;
    if (presentation_read(&presentation, bytes, count, "in",
                          &(ReadOptions){.variables = N_IS_THREE}, &error) != STATUS_OK) {
        assert_int_equal(error.status, STATUS_BAD_INPUT);
        text_append(text, error.message);
        return;
    }
    const FreeAlgebra *ring = &presentation.ring;
    field_print(text, &ring->field);
    text_append(text, ";");
    for (slong i = 0; i < ring->rank; i++)
        text_printf(text, ring->weights[i] == 1 ? " %s" : " %s:%ld", ring->names[i],
                    ring->weights[i]);
    Poly relation = {0};
    for (slong i = 0; i < presentation_relation_count(&presentation); i++) {
        presentation_relation(&relation, &presentation, i);
        if (!poly_is_zero(&relation)) {
            text_append(text, "; ");
            poly_print(text, &relation, ring, NOTATION_COMPACT);
        }
    }
    text_append(text, ".");
    poly_clear(&relation);
    presentation_clear(&presentation);
}

static Text described(const char *prefix, const char *rest)
{
    Text file = {0};
    Text description = {0};
    text_append(&file, prefix);
    text_append(&file, rest);
    describe_reading(&description, file.bytes, file.length);
    text_clear(&file);
    return description;
}

void assert_read_alike(const char *prefix, const char *const (*rows)[2], slong count)
{
    for (slong i = 0; i < count; i++) {
        Text pasted = described(prefix, rows[i][0]);
        Text clean = described(prefix, rows[i][1]);
        if (strncmp(clean.bytes, "in:", 3) == 0 || strcmp(pasted.bytes, clean.bytes) != 0)
            fail_msg("%s\nreads as  %s\nand not as %s", rows[i][0], pasted.bytes, clean.bytes);
        text_clear(&pasted);
        text_clear(&clean);
    }
}

void assert_described(const char *prefix, const char *const (*rows)[2], slong count)
{
    for (slong i = 0; i < count; i++) {
        Text actual = described(prefix, rows[i][0]);
        if (strncmp(actual.bytes, rows[i][1], strlen(rows[i][1])) != 0)
            fail_msg("%.300s\nreads as   %s\nand not as %s", rows[i][0], actual.bytes, rows[i][1]);
        text_clear(&actual);
    }
}

void assert_warned(const char *prefix, const char *const (*rows)[2], slong count)
{
    for (slong i = 0; i < count; i++) {
        Text file = {0};
        text_printf(&file, "%s%s", prefix, rows[i][0]);
        Warnings warnings = {0};
        const ReadOptions options = {.variables = N_IS_THREE, .warnings = &warnings};
        Presentation presentation;
        Error error;
        if (presentation_read(&presentation, file.bytes, file.length, "in", &options, &error))
            fail_msg("%s\nis refused: %s", rows[i][0], error.message);
        const char *last = warnings.length > 0 ? warnings.items[warnings.length - 1] : "";
        if (warnings.length != (*rows[i][1] != '\0') ||
            strncmp(last, rows[i][1], strlen(rows[i][1])) != 0)
            fail_msg("%s\nhas %ld warnings: %s", rows[i][0], warnings.length, last);
        presentation_clear(&presentation);
        warnings_clear(&warnings);
        text_clear(&file);
    }
}
