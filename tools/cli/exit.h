/* How the programs end: exit codes, error messages, and output that is whole or an error. */
#pragma once

#include "structure/analysis/analysis.h"

typedef enum {
    EXIT_DONE = 0,      /* and every expectation holds */
    EXIT_FAILS = 1,     /* an expectation fails */
    EXIT_BAD_INPUT = 2, /* also a file that cannot be read or written */
    EXIT_PARTIAL = 3,   /* a limit stopped it, or an expectation is undecided */
    EXIT_INTERNAL = 4   /* a check of our own result failed */
} ExitCode;

ExitCode exit_code_of_analysis(const Analysis *analysis);
/* Prints the message on stderr. */
ExitCode exit_with_error(const Error *error);
/* Writes the text to stdout and returns `code`. A full disk or a closed pipe is an error. */
ExitCode exit_with_output(const Text *text, ExitCode code);
