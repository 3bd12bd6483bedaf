/* A growing UTF-8 string. Like every container here, `Text text = {0}` is empty and ready. */
#pragma once

#include "gb/base/flint.h"

typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

void text_clear(Text *text);
/* Never NULL; valid until the text changes. */
const char *text_string(const Text *text);
/* Hands the string to the caller, who releases it with flint_free, and empties the text. */
char *text_release(Text *text);
void text_truncate(Text *text, size_t length);

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t count);
void text_append_fmpz(Text *text, const fmpz_t number);
void text_append_fmpq(Text *text, const fmpq_t number);
void text_printf(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
