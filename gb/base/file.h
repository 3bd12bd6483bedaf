/* Whole files: read with a limit, written atomically. */
#pragma once

#include "gb/base/error.h"
#include "gb/base/text.h"

/* Appends the bytes of the file, or of standard input for "-". More than `limit` is bad input. */
Status file_read(Text *bytes, const char *path, size_t limit, Error *error);

/* Afterwards `path` holds either all of the text or what it held before. A path that is not a
 * regular file, such as a pipe, is written directly. */
Status file_write(const char *path, const Text *text, Error *error);
