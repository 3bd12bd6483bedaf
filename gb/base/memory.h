/* Typed allocation on FLINT's allocator. Release with flint_free. Code that is about to take
 * much asks budget_allows first, so that a limit ends in a report and not in an abort. */
#pragma once

#include <string.h>

#include "gb/base/flint.h"

/* glibc's calloc passes by the thread's cache of small blocks, and its malloc does not. */
static inline void *allocate_zeroed(size_t count, size_t size)
{
    enum { SMALL_BLOCK = 1024 };
    count = FLINT_MAX(count, 1);
    if (count > SMALL_BLOCK / size)
        return flint_calloc(count, size);
    return memset(flint_malloc(count * size), 0, count * size);
}

/* A zeroed array, which may have length 0. */
#define NEW_ARRAY(type, count) ((type *)allocate_zeroed((size_t)(count), sizeof(type)))
#define NEW(type) NEW_ARRAY(type, 1)
/* An array for the caller to fill. */
#define NEW_UNSET_ARRAY(type, count)                                                               \
    ((type *)flint_malloc(FLINT_MAX((size_t)(count), 1) * sizeof(type)))

/* Makes `array` hold at least `needed` elements, at amortised constant cost. New ones are unset. */
#define RESERVE(type, array, capacity, needed)                                                     \
    do {                                                                                           \
        if ((size_t)(needed) > (size_t)(capacity)) {                                               \
            (capacity) = FLINT_MAX((size_t)(needed), 2 * (size_t)(capacity));                      \
            (array) = (type *)flint_realloc(array, (size_t)(capacity) * sizeof(type));             \
        }                                                                                          \
    } while (0)

#define COUNT_OF(array) ((slong)(sizeof(array) / sizeof((array)[0])))

/* A copy of the string, to be released with flint_free. */
char *copy_string(const char *string);
