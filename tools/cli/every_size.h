/* A range with no end, from the options to the output. */
#pragma once

#include "tools/cli/exit.h"
#include "tools/cli/options.h"

bool every_size_is_wanted(const Options *options);
/* Proves a theorem for each operation, system and field, and prints the report or else the error.
 */
ExitCode every_size_main(const Options *options);
