/* A document as LaTeX to paste into a paper. It needs the packages amsmath and amssymb. */
#pragma once

#include "tools/report/document.h"

void render_latex(Text *latex, const Document *document);
