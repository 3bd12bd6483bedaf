#include "gb/base/text.h"

#include <string.h>

#include "gb/base/memory.h"

/* Where the next `count` bytes go. There is room for a terminator after them. */
static char *room(Text *text, size_t count)
{
    if (!text->bytes || text->length + count >= text->capacity) {
        text->capacity = 2 * (text->length + count) + 32;
        text->bytes = flint_realloc(text->bytes, text->capacity);
    }
    return text->bytes + text->length;
}

void text_clear(Text *text)
{
    flint_free(text->bytes);
    *text = (Text){0};
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

char *text_release(Text *text)
{
    char *string = text->bytes ? text->bytes : copy_string("");
    *text = (Text){0};
    return string;
}

void text_truncate(Text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

void text_append(Text *text, const char *string)
{
    text_append_bytes(text, string, strlen(string));
}

void text_append_bytes(Text *text, const char *bytes, size_t count)
{
    char *end = room(text, count);
    if (count > 0)
        memcpy(end, bytes, count);
    end[count] = '\0';
    text->length += count;
}

static void append_word(Text *text, slong number)
{
    char digits[20];
    char *first = digits + sizeof digits;
    ulong rest = (ulong)FLINT_ABS(number);
    do
        *--first = (char)('0' + rest % 10);
    while ((rest /= 10) != 0);
    if (number < 0)
        *--first = '-';
    text_append_bytes(text, first, digits + sizeof digits - first);
}

void text_append_fmpz(Text *text, const fmpz_t number)
{
    if (!COEFF_IS_MPZ(*number)) {
        append_word(text, *number);
        return;
    }
    char *end = room(text, fmpz_sizeinbase(number, 10) + 2);
    text->length += strlen(fmpz_get_str(end, 10, number));
}

void text_append_fmpq(Text *text, const fmpq_t number)
{
    text_append_fmpz(text, fmpq_numref(number));
    if (!fmpz_is_one(fmpq_denref(number))) {
        text_append(text, "/");
        text_append_fmpz(text, fmpq_denref(number));
    }
}

void text_printf(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_vprintf(Text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int count = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (count > 0)
        text->length += (size_t)vsnprintf(room(text, count), (size_t)count + 1, format, arguments);
}
