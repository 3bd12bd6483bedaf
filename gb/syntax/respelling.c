#include "gb/syntax/respelling.h"

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/latex.h"

enum { SMALL_ALPHA = 0x3B1, CAPITAL_ALPHA = 0x391, LONGEST_ARGUMENT = 200 };

/* In the order of Unicode, which has a final sigma. */
static const char *const GREEK[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

typedef struct {
    const char *typed, *plain;
} Spelling;

/* A tab is a wide space. */
static const Spelling LETTERS[] = {{"\t", "  "},
                                   {"\\partial", "∂"},
                                   {"\\ell", "ℓ"},
                                   {"\\hbar", "ħ"},
                                   {"ℏ", "ħ"},
                                   {"\\nabla", "∇"},
                                   {"\\Bbbk", "k"},
                                   {"𝕜", "k"},
                                   {"𝕂", "K"},
                                   {"𝔽", "F"},
                                   {"ℚ", "Q"},
                                   {"ℝ", "R"},
                                   {"ℂ", "C"},
                                   {"ℍ", "H"},
                                   {"ℤ", "Z"},
                                   {"ℕ", "N"},
                                   {"\\Q", "Q"},
                                   {"\\R", "R"},
                                   {"\\C", "C"},
                                   {"\\F", "F"},
                                   {"\\Z", "Z"},
                                   {"\\N", "N"},
                                   {"\\QQ", "Q"},
                                   {"\\ZZ", "Z"},
                                   {"\\mathbb{1}", "{1}"},
                                   {"\\mathbbm{1}", "{1}"},
                                   {"\\mathbf{1}", "{1}"},
                                   {"𝟙", "{1}"},
                                   {"<identity ...>", "{1}"},
                                   {". . .", "..."},
                                   {"· · ·", "..."},
                                   {"\\bmod", " mod "},
                                   {"\\mod", " mod "},
                                   {"\\pmod", " mod "}};

/* What a ^ puts on a name. */
static const Spelling MARKS[] = {{"\\dagger", "†"}, {"\\dag", "†"}, {"†", "†"},
                                 {"*", "⋆"},        {"\\ast", "⋆"}, {"\\star", "⋆"},
                                 {"\\prime", "'"},  {"+", "⁺"},     {"-", "⁻"}};

static const Spelling ACCENTS[] = {
    {"\\bar", "\u0304"},   {"\\overline", "\u0304"},  {"\\hat", "\u0302"}, {"\\widehat", "\u0302"},
    {"\\tilde", "\u0303"}, {"\\widetilde", "\u0303"}, {"\\dot", "\u0307"}, {"\\check", "\u030C"}};

static const char *const FONTS[] = {
    "\\mathbb",   "\\mathbf",  "\\mathrm",  "\\mathit",     "\\mathsf",     "\\mathcal",
    "\\mathfrak", "\\mathbbm", "\\mathscr", "\\bm",         "\\boldsymbol", "\\operatorname",
    "\\text",     "\\textrm",  "\\textit",  "\\textnormal", "\\mbox"};

/* Set in upright letters, these are never a product of names. */
static const Spelling UPRIGHT_WORDS[] = {{"and", "\\and "}, {"ad", "\\ad "}};

/* The characters below and above the line, and what each stands for. */
static const char SCRIPT_MEANINGS[] = "0123456789+-()ijklmnprst=";
static const char *const SCRIPTS[] = {"₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖₗₘₙₚᵣₛₜ₌", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏˡᵐⁿᵖʳˢᵗ⁼"};

uint32_t greek_letter(const char *word, size_t size)
{
    if (size > 3 && strncmp(word, "var", 3) == 0) {
        word += 3;
        size -= 3;
    }
    for (uint32_t i = 0; i < COUNT_OF(GREEK); i++)
        if (strlen(GREEK[i]) == size && to_lower(word[0]) == GREEK[i][0] &&
            strncmp(word + 1, GREEK[i] + 1, size - 1) == 0)
            return i + (word[0] == GREEK[i][0] ? SMALL_ALPHA : CAPITAL_ALPHA);
    return 0;
}

static const Spelling *spelling_at(const char *text, const Spelling *table, slong count)
{
    for (slong i = 0; i < count; i++)
        if (spelling_size(text, table[i].typed))
            return table + i;
    return NULL;
}

static void add_shift(Respelling *respelling, size_t typed)
{
    RESERVE(Shift, respelling->shifts, respelling->capacity, respelling->length + 1);
    respelling->shifts[respelling->length++] = (Shift){respelling->storage.length, typed};
}

/* Writes `plain` for the typed bytes from `at` to `end`, and returns `end`. */
static size_t replace(Respelling *respelling, size_t at, size_t end, const char *plain)
{
    const char *written = text_string(&respelling->storage);
    size_t word = respelling->storage.length;
    while (word > 0 && is_letter(written[word - 1]))
        word--;
    const bool after_command =
        word > 0 && word < respelling->storage.length && written[word - 1] == '\\';
    add_shift(respelling, at);
    text_append(&respelling->storage, after_command && (!*plain || is_letter(*plain)) ? " " : "");
    text_append(&respelling->storage, plain);
    add_shift(respelling, end);
    return end;
}

static size_t respell_next(Respelling *respelling, size_t at);

static void respell_range(Respelling *respelling, size_t at, size_t end)
{
    while (at < end)
        at = respell_next(respelling, at);
}

/* Each of the following returns the offset after what it has respelled, or 0. */

static size_t respell_script(Respelling *respelling, size_t at, int above)
{
    Text plain = {0};
    text_append(&plain, above ? "^{" : "_{");
    size_t end = at;
    const char *script = SCRIPTS[above];
    for (int i = 0, size; *script;) {
        utf8_character(script, &size);
        const bool found = strncmp(respelling->typed + end, script, size) == 0;
        text_append_bytes(&plain, SCRIPT_MEANINGS + i, found);
        end += found ? size : 0;
        script = found ? SCRIPTS[above] : script + size;
        i = found ? 0 : i + 1;
    }
    text_append(&plain, "}");
    const bool mark = above && plain.length == 4 && strchr("+-", plain.bytes[2]);
    end = end > at && !mark ? replace(respelling, at, end, plain.bytes) : 0;
    text_clear(&plain);
    return end;
}

/* A sign is a mark unless an exponent follows it. */
static size_t respell_mark(Respelling *respelling, size_t at)
{
    const char *text = respelling->typed + at + 1;
    const bool braced = *text == '{';
    const Spelling *mark = spelling_at(text + braced, MARKS, COUNT_OF(MARKS));
    if (!mark)
        return 0;
    const char *rest = text + braced + strlen(mark->typed);
    const bool exponent = (*text == '-' && !strchr(" \n_*,;=)]}^$", *rest)) ||
                          (strchr("+-", *text) && is_digit(rest[strspn(rest, " ")]) &&
                           (*text == '-' || *rest != ' '));
    if (braced ? *rest != '}' : exponent)
        return 0;
    return replace(respelling, at, (size_t)(rest + braced - respelling->typed), mark->plain);
}

/* The accent goes on the first letter, after which only a subscript may follow. */
static size_t respell_accent(Respelling *respelling, size_t at, const Spelling *accent)
{
    const char *typed = respelling->typed;
    size_t letter = at + strlen(accent->typed);
    letter += strspn(typed + letter, " ");
    const size_t argument = latex_argument_size(typed + letter, LONGEST_ARGUMENT);
    const size_t end = letter + argument;
    letter += argument > 0;
    int size;
    utf8_character(typed + letter, &size);
    if (typed[letter] == '\\')
        size += (int)letters_size(typed + letter + 1);
    const Spelling *plain = spelling_at(typed + letter, LETTERS, COUNT_OF(LETTERS));
    const bool single = typed[letter] == '\\' ? plain || greek_letter(typed + letter + 1, size - 1)
                                              : is_letter(typed[letter]) || size > 1;
    if (!single || (argument > 0 && !strchr("}_", typed[letter + size])))
        return 0;
    respell_range(respelling, replace(respelling, at, letter, ""), letter + size);
    replace(respelling, letter + size, letter + size, accent->plain);
    if (argument == 0)
        return letter + size;
    respell_range(respelling, letter + size, end - 1);
    return replace(respelling, end - 1, end, "");
}

/* The braces go too, unless they hold a sum together. */
static size_t respell_font(Respelling *respelling, size_t at, size_t size)
{
    const char *typed = respelling->typed;
    const size_t open = at + size + strspn(typed + at + size, " ");
    const size_t end = open + latex_argument_size(typed + open, LONGEST_ARGUMENT);
    const bool prose = typed[at + 1] == 't' || strncmp(typed + at, "\\mbox", 5) == 0;
    if (end == open || (!prose && strcspn(typed + open, "+-}") < end - open - 1))
        return replace(respelling, at, open, "");
    const char *word = typed + open + 1 + strspn(typed + open + 1, " ");
    const Spelling *upright = spelling_at(word, UPRIGHT_WORDS, COUNT_OF(UPRIGHT_WORDS));
    const char *rest = word + letters_size(word);
    if (upright && letters_size(word) == strlen(upright->typed) && rest[strspn(rest, " ")] == '}')
        return replace(respelling, at, end, upright->plain);
    const char *space = prose && letters_size(word) > 1 && *word == to_lower(*word) ? " " : "";
    respell_range(respelling, replace(respelling, at, open + 1, space), end - 1);
    return replace(respelling, end - 1, end, "");
}

static size_t respell_command(Respelling *respelling, size_t at)
{
    const char *text = respelling->typed + at;
    const size_t size = 1 + letters_size(text + 1);
    const uint32_t greek = greek_letter(text + 1, size - 1);
    if (greek) {
        Text letter = {0};
        utf8_append(&letter, greek);
        replace(respelling, at, at + size, letter.bytes);
        text_clear(&letter);
        return at + size;
    }
    const Spelling *accent = spelling_at(text, ACCENTS, COUNT_OF(ACCENTS));
    if (accent)
        return respell_accent(respelling, at, accent);
    return any_spelling_size(text, FONTS, COUNT_OF(FONTS)) ? respell_font(respelling, at, size) : 0;
}

static size_t respell_next(Respelling *respelling, size_t at)
{
    const char *text = respelling->typed + at;
    const bool wide = *text & 0x80;
    const Spelling *letter =
        wide || strchr("\\\t<.", *text) ? spelling_at(text, LETTERS, COUNT_OF(LETTERS)) : NULL;
    size_t end = letter ? replace(respelling, at, at + strlen(letter->typed), letter->plain) : 0;
    if (!end && (*text == '^' || *text == '\\'))
        end = (*text == '^' ? respell_mark : respell_command)(respelling, at);
    for (int above = 0; wide && !end && above <= 1; above++)
        end = respell_script(respelling, at, above);
    if (end)
        return end;
    int size;
    utf8_character(text, &size);
    size += text[0] == '\\' && text[1] == '\\';
    text_append_bytes(&respelling->storage, text, size);
    return at + size;
}

static bool needs_respelling(const char *text)
{
    for (; *text; text++)
        if ((*text & 0x80) || *text == '\\' || *text == '\t' || *text == '<' ||
            (*text == '.' && text[1] == ' ') || (*text == '^' && !is_digit(text[1])))
            return true;
    return false;
}

void respelling_init(Respelling *respelling, const char *typed, Place start)
{
    *respelling = (Respelling){.typed = typed, .text = typed, .start = start, .last_place = start};
    if (needs_respelling(typed)) {
        respell_range(respelling, 0, strlen(typed));
        respelling->text = text_string(&respelling->storage);
    }
}

void respelling_clear(Respelling *respelling)
{
    text_clear(&respelling->storage);
    flint_free(respelling->shifts);
}

size_t respelling_typed_offset(const Respelling *respelling, size_t offset)
{
    slong passed = 0;
    for (slong rest = respelling->length; passed < rest;) {
        const slong middle = (passed + rest) / 2;
        if (respelling->shifts[middle].respelled <= offset)
            passed = middle + 1;
        else
            rest = middle;
    }
    const Shift shift = passed > 0 ? respelling->shifts[passed - 1] : (Shift){0, 0};
    return shift.typed + (passed % 2 ? 0 : offset - shift.respelled);
}

Place respelling_place(Respelling *respelling, size_t offset)
{
    const size_t typed = respelling_typed_offset(respelling, offset);
    const size_t from = typed < respelling->last_offset ? 0 : respelling->last_offset;
    respelling->last_place = place_within(from ? respelling->last_place : respelling->start,
                                          respelling->typed + from, typed - from);
    respelling->last_offset = typed;
    return respelling->last_place;
}
