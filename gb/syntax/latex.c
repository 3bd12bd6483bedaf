#include "gb/syntax/latex.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"

static const struct {
    const char *spelling;
    unsigned gap;
    int displays;
} LAYOUT[] = {
    {"&", GAP_COLUMN, 0},
    {"\\quad", GAP_QUAD, 0},
    {"\\qquad", GAP_QUAD, 0},
    {"\\[", GAP_DISPLAY, 1},
    {"\\]", GAP_DISPLAY, -1},
    {"\\(", GAP_DISPLAY, 0},
    {"\\)", GAP_DISPLAY, 0},
    {"$", GAP_DISPLAY, 0},
    {"\\cr", GAP_ROW, 0},
    {"\\newline", GAP_ROW, 0},
    {"~", 0, 0},
    {"\\,", 0, 0},
    {"\\;", 0, 0},
    {"\\:", 0, 0},
    {"\\!", 0, 0},
    {"\\ ", 0, 0},
    {"\\\n", 0, 0},
    {"\\left.", 0, 0},
    {"\\right.", 0, 0},
    {"\\enspace", 0, 0},
    {"\\limits", 0, 0},
    {"\\nolimits", 0, 0},
    {"\\substack", 0, 0},
    {"\\rm", 0, 0},
    {"\\hfill", 0, 0},
    {"\\nonumber", 0, 0},
    {"\\notag", 0, 0},
    {"\\displaystyle", 0, 0},
    {"\\textstyle", 0, 0},
    {"\\small", 0, 0},
    {"\\footnotesize", 0, 0},
    {"\\centering", 0, 0},
    {"\\hline", 0, 0},
    {"\\toprule", 0, 0},
    {"\\midrule", 0, 0},
    {"\\bottomrule", 0, 0},
    {"\\allowbreak", 0, 0},
    {"\\allowdisplaybreaks", 0, 0},
};

static const char *const BRACKET_SIZES[] = {
    "\\left",  "\\right",  "\\big",  "\\Big",  "\\bigg", "\\Bigg", "\\bigl",  "\\Bigl", "\\biggl",
    "\\Biggl", "\\middle", "\\bigm", "\\Bigm", "\\bigr", "\\Bigr", "\\biggr", "\\Biggr"};

/* Their argument is no mathematics. */
static const char *const ANNOTATIONS[] = {"\\label",  "\\tag",     "\\caption",  "\\hspace",
                                          "\\vspace", "\\phantom", "\\hphantom", "\\vphantom"};

static const char *const MATRICES[] = {"{bmatrix}", "{pmatrix}", "{matrix}", "{smallmatrix}"};

/* Their second argument lays out the columns. */
static const char *const TABLES[] = {"{array}", "{tabular}", "{alignat}", "{alignat*}",
                                     "{alignedat}"};

size_t spelling_size(const char *text, const char *spelling)
{
    size_t size = 0;
    for (; spelling[size]; size++)
        if (text[size] != spelling[size])
            return 0;
    return spelling[0] == '\\' && is_letter(spelling[size - 1]) && is_letter(text[size]) ? 0 : size;
}

size_t any_spelling_size(const char *text, const char *const *spellings, slong count)
{
    size_t size = 0;
    for (slong i = 0; i < count && size == 0; i++)
        size = spelling_size(text, spellings[i]);
    return size;
}

size_t latex_argument_size(const char *text, size_t longest)
{
    slong depth = 0;
    for (size_t size = 0; text[0] == '{' && text[size] && size < longest; size++) {
        depth += (text[size] == '{') - (text[size] == '}');
        if (depth == 0)
            return size + 1;
    }
    return 0;
}

static size_t argument_size(const char *text)
{
    return latex_argument_size(text, SIZE_MAX);
}

/* The size of the [-3pt] after a \\, or 0. A commutator has a comma and so is no length. */
static size_t length_size(const char *text)
{
    if (text[0] != '[')
        return 0;
    const size_t number = 1 + strspn(text + 1, " +-.0123456789");
    const size_t size = number + strspn(text + number, "abcdefghijklmnopqrstuvwxyz\\ ");
    return number > 1 && size >= number + 2 && text[size] == ']' ? size + 1 : 0;
}

/* The size of the [(i)] after an \item, or of the options of its list. */
static size_t option_size(const char *text)
{
    const size_t size = *text == '[' ? strcspn(text, "]\n") : 0;
    return size > 0 && text[size] == ']' ? size + 1 : 0;
}

static size_t environment_size(slong *displays, const char *text)
{
    const size_t begin = spelling_size(text, "\\begin");
    size_t size = begin ? begin : spelling_size(text, "\\end");
    const char *name = text + size;
    if (size == 0 || argument_size(name) == 0 ||
        any_spelling_size(name, MATRICES, COUNT_OF(MATRICES)))
        return 0;
    size += argument_size(name);
    if (begin && any_spelling_size(name, TABLES, COUNT_OF(TABLES)))
        size += argument_size(text + size);
    if (spelling_size(name, "{enumerate}"))
        size += option_size(text + size);
    *displays = FLINT_MAX(*displays + (begin ? 1 : -1), 0);
    return size;
}

/* Large braces around an array only hold its rows together, and either may stand alone. */
static size_t bracket_size_size(unsigned gap, const char *text)
{
    static const char *const spaces[] = {" ", "\n", "\\quad", "\\qquad", "\\,", "\\;", "\\!"};
    const size_t size = any_spelling_size(text, BRACKET_SIZES, COUNT_OF(BRACKET_SIZES));
    if (size > 0 && (gap & GAP_DISPLAY) && spelling_size(text + size, "\\}"))
        return size + 2;
    if (size == 0 || !spelling_size(text + size, "\\{"))
        return size;
    const char *rest = text + size + 2;
    for (size_t step; (step = any_spelling_size(rest, spaces, COUNT_OF(spaces)));)
        rest += step;
    return spelling_size(rest, "\\begin") ? size + 2 : size;
}

size_t latex_layout(unsigned *gap, slong *displays, const char *text)
{
    size_t size;
    for (slong i = 0; i < COUNT_OF(LAYOUT); i++)
        if ((size = spelling_size(text, LAYOUT[i].spelling))) {
            *gap |= LAYOUT[i].gap;
            *displays = FLINT_MAX(*displays + LAYOUT[i].displays, 0);
            return size;
        }
    if (spelling_size(text, "\\\\")) {
        *gap |= GAP_ROW;
        size = 2 + (text[2] == '*');
        return size + length_size(text + size);
    }
    if ((size = spelling_size(text, "\\item"))) {
        *gap |= GAP_DISPLAY;
        return size + option_size(text + size);
    }
    if ((size = environment_size(displays, text))) {
        *gap |= GAP_DISPLAY;
        return size;
    }
    if ((size = any_spelling_size(text, ANNOTATIONS, COUNT_OF(ANNOTATIONS)))) {
        size += text[size] == '*';
        return argument_size(text + size) ? size + argument_size(text + size) : 0;
    }
    return bracket_size_size(*gap, text);
}

size_t latex_matrix_edge(Token *token, const char *text)
{
    const size_t begin = spelling_size(text, "\\begin");
    const size_t size = begin ? begin : spelling_size(text, "\\end");
    const size_t name = size ? any_spelling_size(text + size, MATRICES, COUNT_OF(MATRICES)) : 0;
    token->kind = begin ? TOKEN_OPEN : TOKEN_CLOSE;
    token->shape = '[';
    return name ? size + name : 0;
}
