#include "gb/input/comments.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/syntax/decode.h"

static char *blank(char *start, const char *end)
{
    for (; start < end; start++)
        *start = *start == '\n' ? '\n' : ' ';
    return start;
}

void blank_comments(char *text)
{
    bool unclosed[2] = {false, false};
    for (char *c = text; *(c += strcspn(c, "#%/("));) {
        const bool starts_word = c == text || c[1] == '\n' || strchr(" \t\n,;}\\", c[-1]);
        const bool round = *c == '(', block = (round || *c == '/') && c[1] == '*';
        const char *end =
            block && !unclosed[round] ? strstr(c + 2 - round, round ? "*)" : "*/") : NULL;
        unclosed[round] |= block && !end;
        if (end)
            c = blank(c, end + 2);
        else if (*c == '#' || (starts_word && (*c == '%' || (*c == '/' && c[1] == '/'))))
            c = blank(c, c + strcspn(c, "\n"));
        else
            c++;
    }
}

static void mark_letters(bool *known, const char *name)
{
    for (; *name; name++)
        known[*name & 0x7F] |= is_letter(*name);
}

/* Whether the line has two letters that are in no name. */
static bool is_prose(const char *line, const Reading *reading)
{
    bool known[0x80] = {false};
    const FreeAlgebra *ring = &reading->presentation->ring;
    for (slong i = 0; i < ring->rank; i++)
        mark_letters(known, ring->names[i]);
    for (slong i = 0; i < reading->options.variables.length; i++)
        mark_letters(known, reading->options.variables.items[i].name);
    slong unknown = 0;
    for (const char *c = line; *c && *c != '\n' && unknown < 2; c++)
        if (is_letter(*c) && !known[(int)*c] && !strchr("_{,\\", c[-1])) {
            known[(int)*c] = true;
            unknown++;
        }
    return unknown >= 2;
}

void blank_dashed_comments(char *text, Place place, const Reading *reading)
{
    slong doubts = 0;
    for (char *c = text; (c = strstr(c, "--"));) {
        const bool starts_word = c == text || strchr(" \t\n,;", c[-1]);
        if (starts_word && (!reading || is_prose(c, reading))) {
            c = blank(c, c + strcspn(c, "\n"));
            continue;
        }
        if (starts_word && strchr(" -\n", c[2]) && doubts++ <= MAX_WARNINGS)
            warn_at(reading->options.warnings, place_within(place, text, (size_t)(c - text)),
                    "each dash here is read as a minus sign; write one sign, or # for a comment");
        c += strspn(c, "-");
    }
}

void blank_quotes(char *text)
{
    while ((text = strchr(text, '"')))
        *text = ' ';
}
