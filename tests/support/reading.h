/* Presentations from strings, for tests. The file is called "in", and the variable n is 3. */
#pragma once

#include "gb/input/read.h"

extern const Variables N_IS_THREE;

/* The text must be accepted, and has no variables. */
void read_presentation(Presentation *presentation, const char *text);

/* Appends "FIELD; GENERATORS; RELATIONS" with the nonzero relations, or else the error message. */
void describe_reading(Text *text, const char *bytes, size_t count);

/* Each row is a file and a clean one that must be accepted and read the same. */
void assert_read_alike(const char *prefix, const char *const (*rows)[2], slong count);
/* Each row is a file and the start of its description. */
void assert_described(const char *prefix, const char *const (*rows)[2], slong count);
/* Each row is a file that is accepted, and the start of its one warning, or "" if it has none. */
void assert_warned(const char *prefix, const char *const (*rows)[2], slong count);
