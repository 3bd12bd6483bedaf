/* The report on one analysis. */
#pragma once

#include "structure/analysis/analysis.h"
#include "structure/report/document.h"

/* Appends the blocks: the answer, how it was reached, and the sections that the request shows. */
void report_document(Document *document, const Analysis *analysis);
void render_text(Text *text, const Document *document);

/* One JSON object and a line break. */
void report_json(Text *text, const Analysis *analysis);
