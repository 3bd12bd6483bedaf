/* Characters and formulas in LaTeX. The output is ASCII, so it suits any input encoding. */
#include "structure/report/render/latex.h"

#include <ctype.h>
#include <string.h>

#include "gb/base/memory.h"

typedef struct {
    uint32_t character;
    const char *command;
} Command;

/* From U+03B1 and U+0391. */
static const char *const SMALL_GREEK[] = {
    "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega"};
static const char *const CAPITAL_GREEK[] = {
    "A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
    "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       "\\Sigma",
    "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"};

static const Command SYMBOLS[] = {{U'−', "-"},
                                  {U'·', "\\cdot"},
                                  {U'×', "\\times"},
                                  {U'±', "\\pm"},
                                  {U'≤', "\\le"},
                                  {U'≥', "\\ge"},
                                  {U'≠', "\\ne"},
                                  {U'≈', "\\approx"},
                                  {U'≅', "\\cong"},
                                  {U'≡', "\\equiv"},
                                  {U'⊕', "\\oplus"},
                                  {U'⊗', "\\otimes"},
                                  {U'⨁', "\\bigoplus"},
                                  {U'∏', "\\prod"},
                                  {U'∑', "\\sum"},
                                  {U'∞', "\\infty"},
                                  {U'→', "\\to"},
                                  {U'↦', "\\mapsto"},
                                  {U'∈', "\\in"},
                                  {U'⊆', "\\subseteq"},
                                  {U'⟨', "\\langle"},
                                  {U'⟩', "\\rangle"},
                                  {U'√', "\\surd"},
                                  {U'…', "\\ldots"},
                                  {U'²', "{}^2"},
                                  {U'³', "{}^3"},
                                  {U'ϕ', "\\phi"},
                                  {U'ϑ', "\\vartheta"},
                                  {U'ϵ', "\\epsilon"},
                                  {U'µ', "\\mu"},
                                  {U'ℓ', "\\ell"},
                                  {U'ħ', "\\hbar"},
                                  {U'∂', "\\partial"},
                                  {U'∇', "\\nabla"},
                                  {U'†', "\\dagger"},
                                  {U'⋆', "\\ast"},
                                  {U'✓', "\\checkmark"},
                                  {U'∘', "\\circ"},
                                  {'<', "<"},
                                  {'>', ">"},
                                  {'|', "|"},
                                  {'\\', "\\backslash"},
                                  {'~', "\\sim"}};

/* Combining characters, which in a formula stand before their letter. */
static const Command ACCENTS[] = {
    {0x302, "\\hat"}, {0x303, "\\tilde"}, {0x304, "\\bar"}, {0x307, "\\dot"}, {0x30C, "\\check"}};

/* Characters that have a form only in text, or that TeX would not set as themselves. */
static const Command TEXT_COMMANDS[] = {{U'ß', "\\ss{}"},
                                        {U'ø', "\\o{}"},
                                        {U'Ø', "\\O{}"},
                                        {U'æ', "\\ae{}"},
                                        {U'Æ', "\\AE{}"},
                                        {U'ł', "\\l{}"},
                                        {U'Ł', "\\L{}"},
                                        {U'–', "--"},
                                        {U'—', "---"},
                                        {U'’', "'"},
                                        {U'‘', "{`}"},
                                        {U'“', "{``}"},
                                        {U'”', "''"},
                                        {0xA0, "~"},
                                        {'^', "\\textasciicircum{}"},
                                        {'"', "\\texttt{\\char34}"},
                                        {'`', "{`}"},
                                        {'$', "\\texttt{\\char36}"}};

/* Latin-1 from U+00C0: the accent and the letter of each character, or two spaces. */
static const char ACCENTED[] =
    "`A'A^A~A\"ArA  cC`E'E^E\"E`I'I^I\"I  ~N`O'O^O~O\"O    `U'U^U\"U'Y    "
    "`a'a^a~a\"ara  cc`e'e^e\"e`i'i^i\"i  ~n`o'o^o~o\"o    `u'u^u\"u'y  \"y";

static const char *find_command(const Command *commands, slong count, uint32_t character)
{
    for (slong i = 0; i < count; i++)
        if (commands[i].character == character)
            return commands[i].command;
    return NULL;
}

static const char *symbol_command(uint32_t character)
{
    if (character >= U'α' && character <= U'ω')
        return SMALL_GREEK[character - U'α'];
    if (character >= U'Α' && character <= U'Ω')
        return CAPITAL_GREEK[character - U'Α'];
    return find_command(SYMBOLS, COUNT_OF(SYMBOLS), character);
}

/* A character that LaTeX's basic fonts lack is shown by its code. */
static void set_text_only(Text *out, uint32_t character)
{
    const char *command = find_command(TEXT_COMMANDS, COUNT_OF(TEXT_COMMANDS), character);
    const bool latin = character >= 0xC0 && character <= 0xFF;
    const char *accent = latin ? ACCENTED + 2 * (character - 0xC0) : " ";
    if (command)
        text_append(out, command);
    else if (accent[0] != ' ')
        text_printf(out, "\\%c{%c}", accent[0], accent[1]);
    else
        text_printf(out, "\\texttt{(U+%04X)}", (unsigned)character);
}

static void set_character(Text *out, uint32_t character, bool in_formula)
{
    const char *accent = in_formula ? find_command(ACCENTS, COUNT_OF(ACCENTS), character) : NULL;
    const char *symbol = accent ? accent : symbol_command(character);
    const bool ascii = character < 0x80;
    if (symbol && in_formula) {
        text_printf(out, "%s%s", symbol, isalpha(symbol[strlen(symbol) - 1]) ? " " : "");
    } else if (symbol) {
        text_printf(out, "\\ensuremath{%s}", symbol);
    } else if (ascii && strchr("#%&_{}", (int)character)) {
        text_printf(out, "\\%c", (int)character);
    } else if (in_formula && character == '\'') {
        text_append(out, "{}'");
    } else if (ascii && !strchr("^\"`$", (int)character)) {
        text_printf(out, "%c", (int)character);
    } else {
        text_append(out, in_formula ? "\\text{" : "");
        set_text_only(out, character);
        text_append(out, in_formula ? "}" : "");
    }
}

const Markup LATEX_MARKUP = {
    .character = set_character,
    .code = "\\texttt{@}",
    .formula_start = "$",
    .formula_end = "$",
    .may_break = "",
    .space = "\\,",
    .number = "@",
    .letter = "@",
    .word = "\\mathrm{@}",
    .blackboard = "\\mathbb{@}",
    .closure = "\\overline{@}",
    .accented = "@{@}",
    .symbol = " @ ",
    .sign = "@",
    .bracket = "@",
    .large_operator = "@",
    .group = "@",
    .subscript = "@_{@}",
    .superscript = "@^{@}",
    .both_scripts = "@_{@}^{@}",
    .fraction = "\\dfrac{@}{@}",
    .small_fraction = "\\frac{@}{@}",
    .binomial = "\\binom{@}{@}",
    .root = "\\sqrt{@}",
};
