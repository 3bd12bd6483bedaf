/* A range with no end, from the options to the output. */
#pragma once

#include "structure/options/options.h"
#include "tools/cli/exit.h"

/* Proves a theorem for each operation, system and field, and prints the report or else the error.
 */
ExitCode every_size_main(const Options *options);
