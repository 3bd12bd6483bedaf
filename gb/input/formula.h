/* An operation written as a formula. */
#pragma once

#include "gb/evaluation/number.h"
#include "gb/systems/operation.h"

/* The text is decoded. Its arguments are its letters, each with any number after it, in
 * alphabetical order unless a left side such as "[y, x] =" orders them. Initialises the result,
 * and leaves it empty after an error. */
Status formula_read(Operation *operation, const Field *field, const char *text, Place place,
                    Variables variables, Error *error);
