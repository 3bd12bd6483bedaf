/* Characters and formulas in LaTeX. */
#pragma once

#include "structure/report/render/typeset.h"

extern const Markup LATEX_MARKUP;
