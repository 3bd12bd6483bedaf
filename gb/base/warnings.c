#include "gb/base/warnings.h"

#include "gb/base/memory.h"
#include "gb/base/text.h"

void warn_at(Warnings *warnings, Place place, const char *format, ...)
{
    if (!warnings || warnings->length > MAX_WARNINGS)
        return;
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    Error placed;
    error_at(&placed, place, "%s", text_string(&text));
    text_clear(&text);
    for (slong i = 0; i < warnings->length; i++)
        if (strcmp(warnings->items[i], placed.message) == 0)
            return;
    if (warnings->length == MAX_WARNINGS)
        error_at(&placed, place, "this and any further warnings are left out");
    warnings->items[warnings->length++] = copy_string(placed.message);
}

void warnings_extend(Warnings *warnings, const Warnings *more)
{
    for (slong i = 0; i < more->length; i++)
        warn_at(warnings, (Place){0}, "%s", more->items[i]);
}

void warnings_clear(Warnings *warnings)
{
    while (warnings->length > 0)
        flint_free(warnings->items[--warnings->length]);
}
