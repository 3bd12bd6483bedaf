/* The report on one analysis. The folders beside this file are its steps: `sections` say what was
 * found in the blocks of a `document`, which `render` sets in a format. `json` is for programs. */
#pragma once

#include "structure/analysis/analysis.h"
#include "structure/report/render/render.h"

/* Appends the whole report. In JSON that is one object and a line break. */
void report_write(Text *text, const Analysis *analysis, Format format);

/* Appends the blocks: the answer, the input as understood, the results that the request shows, and
 * last how they were reached. */
void report_document(Document *document, const Analysis *analysis, Format format);
void report_json(Text *text, const Analysis *analysis);
