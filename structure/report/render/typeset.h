/* From prose, with its formulas as one types them, to a markup language. */
#pragma once

#include "gb/base/prose.h"

/* A markup language, as templates in which each @ stands for the next argument. */
typedef struct {
    /* Appends any one character as itself, in a formula or outside of one. */
    void (*character)(Text *out, uint32_t character, bool in_formula);
    const char *code;
    const char *formula_start, *formula_end;
    const char *may_break; /* inside a formula, where a line may end */
    const char *space;
    const char *number, *letter, *word, *blackboard, *closure;
    /* Of a combining character and its letter; NULL to set them as they come. */
    const char *accented;
    const char *symbol, *sign, *bracket, *large_operator;
    const char *group, *subscript, *superscript, *both_scripts;
    const char *fraction, *small_fraction, *binomial, *root;
} Markup;

/* Whatever the prose holds, the result is well formed, and none of it is read as markup. */
void typeset(Text *out, const char *prose, const Markup *markup);

/* About how many characters wide the prose is. */
slong prose_width(const char *prose);
