/* The files of data/examples, which are compiled in, so that they are found anywhere. */
#pragma once

#include "structure/analysis/analysis.h"

typedef struct {
    const char *name, *file_name, *text;
} Example;

/* The last is followed by a row of NULLs. */
extern const Example EXAMPLES[];

/* Makes the example the request's file. Its name may end with .alg. */
Status example_request(Request *request, const char *name, Error *error);
