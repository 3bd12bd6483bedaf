/* Input that has two readings. The released one is taken, and the user is told of the other. */
#pragma once

#include "gb/base/error.h"
#include "gb/base/flint.h"

enum { MAX_WARNINGS = 20 };

/* Each is plain text: "FILE:LINE:COLUMN: the reading taken; how to write either beyond doubt".
 * `Warnings warnings = {0}` is empty. */
typedef struct {
    char *items[MAX_WARNINGS + 1];
    slong length;
} Warnings;

/* Does nothing for NULL, or if the warning is there already. After MAX_WARNINGS a last one says
 * where those that are left out begin. */
void warn_at(Warnings *warnings, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Adds each of `more` in the same way. */
void warnings_extend(Warnings *warnings, const Warnings *more);
void warnings_clear(Warnings *warnings);
