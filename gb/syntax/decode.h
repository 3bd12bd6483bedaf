/* From the bytes of a file to text. */
#pragma once

#include "gb/base/error.h"
#include "gb/base/text.h"

/* Appends the text as valid UTF-8 with no NUL and no byte-order mark. The bytes are UTF-8, UTF-16
 * or UTF-32, with a mark or without, or else Windows-1252, which contains Latin-1. Every line
 * break becomes \n, every kind of space ' ', every dash and minus sign '-', and full-width forms
 * ASCII. Invisible characters are dropped. Binary data is bad input in the file called `name`. */
Status text_decode(Text *text, const char *bytes, size_t count, const char *name, Error *error);

/* The same, but a tab between two operands stays: it may be all that keeps them apart. */
Status text_decode_with_tabs(Text *text, const char *bytes, size_t count, const char *name,
                             Error *error);

/* The character at the start of valid UTF-8. *size is set to its number of bytes. */
uint32_t utf8_character(const char *text, int *size);
void utf8_append(Text *text, uint32_t character);

/* The place of text[offset], if the text starts at `start`. */
Place place_within(Place start, const char *text, size_t offset);
