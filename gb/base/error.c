#include "gb/base/error.h"

#include <string.h>

#include "gb/base/text.h"

/* A message that is too long is cut between characters. */
static Status store(Error *error, Status status, Text *text)
{
    const char *message = text_string(text);
    size_t length = text->length;
    if (length >= sizeof error->message) {
        length = sizeof error->message - 1;
        while (length > 0 && (message[length] & 0xC0) == 0x80)
            length--;
    }
    memcpy(error->message, message, length);
    error->message[length] = '\0';
    error->status = status;
    text_clear(text);
    return status;
}

Status error_set(Error *error, Status status, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return store(error, status, &text);
}

Status error_at(Error *error, Place place, const char *format, ...)
{
    Text text = {0};
    if (place.file && place.line > 0)
        text_printf(&text, "%s:%ld:%ld: ", place.file, place.line, FLINT_MAX(place.column, 1));
    else if (place.file)
        text_printf(&text, "%s: ", place.file);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return store(error, STATUS_BAD_INPUT, &text);
}
