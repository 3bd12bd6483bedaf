/* Comments are blanked where they stand, so that lines and columns stay as they are. */
#pragma once

#include "gb/input/sections.h"

/* From #, or from a % or // that starts a word, to the end of the line; and those of C and
 * Mathematica, which have an end of their own. */
void blank_comments(char *text);
/* Macaulay2's start with --. With a reading, one that may be two signs before generators stays,
 * with a warning. */
void blank_dashed_comments(char *text, Place place, const Reading *reading);
/* The double quotes that GAP puts around names. */
void blank_quotes(char *text);
