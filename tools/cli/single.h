/* One case, from the options to the output. */
#pragma once

#include "structure/options/options.h"
#include "tools/cli/exit.h"

/* Prints the report or the export, or else the error. */
ExitCode single_main(const Options *options);
/* A certificate replaces only an empty file or another certificate. */
Status certificate_check_replaceable(const char *path, Error *error);
