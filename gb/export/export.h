/* An algebra as input for other computer algebra systems. */
#pragma once

#include "gb/completion/groebner.h"

/* The names of the targets, and then NULL. */
extern const char *const EXPORT_TARGETS[];

/* Appends a script that computes the same Gröbner basis in the target, up to options->max_degree,
 * or an .ms file. For "gp" and "gap-table" the script holds the structure constants instead: they
 * are computed under the options, and an algebra of infinite dimension is bad input.
 *
 * An unknown target, or an algebra that the target cannot express, is bad input too. If a limit is
 * reached the status is STATUS_STOPPED. On any error the text is left as it was. */
Status export_algebra(Text *text, const char *target, const Presentation *presentation,
                      const CompletionOptions *options, Budget *budget, Error *error);
