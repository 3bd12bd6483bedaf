/* The report on theorems for every size. */
#pragma once

#include "structure/report/render/render.h"
#include "structure/theorem/theorem.h"

/* Appends the report on the theorems of one range. In JSON each has a line, and several have one
 * more for all of them together. */
void report_theorems(Text *text, Theorem *const *theorems, slong count, Format format);
/* Adds those about the input of any of them. */
void theorems_warnings(Warnings *warnings, Theorem *const *theorems, slong count);
/* The greatest of their verdicts. */
Verdict theorems_verdict(Theorem *const *theorems, slong count);
