/* How the programs end: error messages, and output that is whole or an error. */
#pragma once

#include "structure/analysis/exit_code.h"

/* Prints the message on stderr. */
ExitCode exit_with_error(const Error *error);
/* Writes the text to stdout and returns `code`. A full disk or a closed pipe is an error. */
ExitCode exit_with_output(const Text *text, ExitCode code);
