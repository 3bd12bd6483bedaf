/* The file of --out: a line of JSON with the question, then one for each finished case. Lines are
 * only appended, so a kill can damage nothing but the last. */
#pragma once

#include "structure/sweep/run/results.h"

enum { SWEEP_FILE_FORMAT = 1 };

/* Adds the cases in the stream, which has this name in messages. Results with no plan yet take the
 * file's; otherwise a file from another sweep is bad input. A torn last line is passed over, and
 * *intact is set to the number of bytes before it. */
Status sweep_file_read(Results *results, long *intact, FILE *stream, const char *name,
                       Error *error);

/* `SweepFile file = {0}` is closed. */
typedef struct {
    const char *path;
    FILE *stream;
    double synced_at;
} SweepFile;

/* Creates or continues the file, adds its cases to the results, and keeps other writers out until
 * it is closed. A file that is refused stays as it was. Close the file in every case. */
Status sweep_file_open(SweepFile *file, const char *path, Results *results, Error *error);
/* Once this has returned, the case survives a kill. */
Status sweep_file_append(SweepFile *file, slong index, Ending ending, json_t *report, Error *error);
/* Sets the error only if the file could not be written to the end. */
Status sweep_file_close(SweepFile *file, Error *error);
