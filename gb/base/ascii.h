/* Classes of characters that, unlike those of ctype.h, do not depend on the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char to_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c)
{
    return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}

/* How many letters, and how many digits, the text starts with. */
static inline size_t letters_size(const char *text)
{
    size_t size = 0;
    while (is_letter(text[size]))
        size++;
    return size;
}

static inline size_t digits_size(const char *text)
{
    size_t size = 0;
    while (is_digit(text[size]))
        size++;
    return size;
}
