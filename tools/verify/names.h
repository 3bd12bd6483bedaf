/* The names of generators, which a reader of the verdict must be able to see and tell apart. */
#pragma once

#include "gb/base/text.h"

/* The first character that shows as nothing or as a space, or that steers the display. It is -1 if
 * there is none, and U+FFFD if the name is not UTF-8. */
int32_t name_find_invisible(const char *name);
/* If it is not, a character of it may look like another. */
bool name_is_ascii(const char *name);
/* Appends the characters beyond ASCII, as in " U+0430". */
void name_print_code_points(Text *text, const char *name);
