/* A document as LaTeX to paste into a paper that loads amsmath and amssymb. It also compiles as it
 * stands. */
#pragma once

#include "structure/report/document.h"
#include "structure/report/typeset.h"

extern const Markup LATEX_MARKUP;

void render_latex(Text *latex, const Document *document);
