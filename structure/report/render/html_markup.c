/* Characters in HTML, and formulas in MathML Core. */
#include "structure/report/render/html_parts.h"

#include <string.h>

#include "gb/syntax/decode.h"
#include "structure/report/render/typeset.h"

static void set_character(Text *out, uint32_t character, bool in_formula)
{
    (void)in_formula;
    if (character < 0x80 && strchr("<>&\"'", (int)character))
        text_printf(out, "&#%u;", (unsigned)character);
    else
        utf8_append(out, character);
}

/* Browsers break no line inside a math element, so a long formula is a run of short ones. */
static const Markup HTML_MARKUP = {
    .character = set_character,
    .code = "<code>@</code>",
    .formula_start = "<math>",
    .formula_end = "</math>",
    .may_break = "<mrow></mrow></math><wbr><math>",
    .space = "<mspace width=\"0.17em\"></mspace>",
    .number = "<mn>@</mn>",
    .letter = "<mi>@</mi>",
    .word = "<mi>@</mi>",
    .blackboard = "<mi>&@opf;</mi>",
    .closure = "<mrow class=\"closure\">@</mrow>",
    .symbol = "<mo form=\"infix\">@</mo>",
    .sign = "<mo form=\"prefix\" lspace=\"0\" rspace=\"0\">@</mo>",
    .bracket = "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">@</mo>",
    .large_operator = "<mo>@</mo>",
    .group = "<mrow>@</mrow>",
    .subscript = "<msub><mrow>@</mrow><mrow>@</mrow></msub>",
    .superscript = "<msup><mrow>@</mrow><mrow>@</mrow></msup>",
    .both_scripts = "<msubsup><mrow>@</mrow><mrow>@</mrow><mrow>@</mrow></msubsup>",
    .fraction = "<mfrac displaystyle=\"true\"><mrow>@</mrow><mrow>@</mrow></mfrac>",
    .small_fraction = "<mfrac><mrow>@</mrow><mrow>@</mrow></mfrac>",
    .binomial = "<mrow><mo>(</mo><mfrac linethickness=\"0\"><mrow>@</mrow><mrow>@</mrow></mfrac>"
                "<mo>)</mo></mrow>",
    .root = "<msqrt>@</msqrt>",
};

void html_prose(Text *html, const char *before, const Text *prose, const char *after)
{
    text_append(html, before);
    typeset(html, text_string(prose), &HTML_MARKUP);
    text_append(html, after);
}

void html_plain(Text *html, const char *before, const Text *prose, const char *after)
{
    Text plain = {0};
    prose_print(&plain, text_string(prose));
    html_prose(html, before, &plain, after);
    text_clear(&plain);
}
