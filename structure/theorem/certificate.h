/* The text from which envelope-verify confirms theorems. docs/theorems.md has the format. */
#pragma once

#include "structure/theorem/theorem.h"

/* Appends one certificate for all of them. Their requests must have been `certified`. The status is
 * STATUS_STOPPED if the budget ran out, or if a part of some range has no proof; the message then
 * says which. On any error the text is left as it was. */
Status theorem_certificate_write(Text *text, Theorem *const *theorems, slong count, Budget *budget,
                                 Error *error);
