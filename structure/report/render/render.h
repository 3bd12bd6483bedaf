/* A document in each of the formats that people read. */
#pragma once

#include "structure/report/document/document.h"

typedef enum { FORMAT_TEXT, FORMAT_JSON, FORMAT_LATEX, FORMAT_HTML } Format;

/* For any format but JSON. */
void render_document(Text *text, const Document *document, Format format);

void render_text(Text *text, const Document *document);
/* To paste into a paper that loads amsmath and amssymb. It also compiles as it stands. */
void render_latex(Text *latex, const Document *document);
/* One page that loads nothing else and runs no script. */
void render_html(Text *html, const Document *document);
