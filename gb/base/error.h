/* How the library fails: it returns a status and fills in an Error. */
#pragma once

typedef enum {
    STATUS_OK,
    STATUS_BAD_INPUT, /* also input past a stated limit */
    STATUS_STOPPED,   /* the budget ran out */
    STATUS_IO,        /* a file could not be read or written */
    STATUS_INTERNAL   /* an exact check failed that a theorem says must pass */
} Status;

/* A place in a user's text. `file` may name an option, as in "--op". Lines and columns start at
 * 1, columns count characters, and 0 means that there is none. */
typedef struct {
    const char *file;
    long line, column;
} Place;

typedef struct {
    Status status;
    char message[2048]; /* "FILE:LINE:COLUMN: what is wrong", as far as the place is known */
} Error;

/* Both return the status that they store. */
Status error_set(Error *error, Status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
Status error_at(Error *error, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
