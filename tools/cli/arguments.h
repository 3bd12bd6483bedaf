/* The command line of envelope-analyze. */
#pragma once

#include "structure/options/options.h"

/* Also reads the input file. Clear the options in every case. */
Status arguments_read(Options *options, int argc, char *const *argv, Error *error);
