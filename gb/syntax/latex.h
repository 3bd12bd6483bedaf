/* What the lexer knows of LaTeX beyond its symbols. */
#pragma once

#include "gb/syntax/lexer.h"

/* The size of `spelling` if the text starts with it, or 0. A command must end where it does. */
size_t spelling_size(const char *text, const char *spelling);
size_t any_spelling_size(const char *text, const char *const *spellings, slong count);
/* The size of the balanced {…} at the start of the text, or 0 if there is none so short. */
size_t latex_argument_size(const char *text, size_t longest);

/* The size of the layout at the start of the text, or 0: spacing, alignment, the size of a bracket,
 * a label, or the edge of a display. It is added to the gap and to the count of open displays. */
size_t latex_layout(unsigned *gap, slong *displays, const char *text);

/* Sets the bracket that an edge of a matrix is, and returns its size, or 0. */
size_t latex_matrix_edge(Token *token, const char *text);
