/* A document as LaTeX to paste into a paper that loads amsmath and amssymb. It also compiles as it
 * stands. */
#pragma once

#include "tools/report/document.h"
#include "tools/report/typeset.h"

extern const Markup LATEX_MARKUP;

void render_latex(Text *latex, const Document *document);
