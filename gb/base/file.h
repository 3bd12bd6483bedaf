/* Whole files: read with a limit, written atomically. */
#pragma once

#include <stdbool.h>

#include "gb/base/error.h"
#include "gb/base/text.h"

/* Appends the bytes of the file, or of standard input for "-". More than `limit` is bad input. */
Status file_read(Text *bytes, const char *path, size_t limit, Error *error);

/* Whether a file that should start in ASCII was saved as UTF-16, with a byte-order mark or not. */
bool file_is_utf16(const Text *start);

/* Afterwards `path` holds either all of the text or what it held before. A path that is not a
 * regular file, such as a pipe, is written directly. */
Status file_write(const char *path, const Text *text, Error *error);
