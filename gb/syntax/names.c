#include "gb/syntax/names.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/decode.h"

enum { SMALL_ALPHA = 0x3B1, CAPITAL_ALPHA = 0x391, SUBSCRIPT_ZERO = 0x2080 };

/* In the order of Unicode, which has a final sigma. */
static const char *const GREEK[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

/* The Greek letter that the word names, or 0. */
static uint32_t greek_letter(const char *word, size_t size)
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

/* The letter at the start of the text, or 0. */
static uint32_t letter_at(const char *text, size_t *size)
{
    if (text[0] == '\\') {
        *size = 1 + letters_size(text + 1);
        return greek_letter(text + 1, *size - 1);
    }
    int bytes;
    const uint32_t c = utf8_character(text, &bytes);
    *size = bytes;
    const bool accented = c >= 0xC0 && c <= 0x24F && c != 0xD7 && c != 0xF7;
    const bool greek_or_cyrillic = c >= CAPITAL_ALPHA && c <= 0x481;
    return is_letter(text[0]) || accented || greek_or_cyrillic || c == 0x2202 ? c : 0;
}

/* The value of the digit ₀ to ₉ at the start of the text, or -1. */
static int subscript_digit(const char *text)
{
    int size;
    const uint32_t digit = utf8_character(text, &size) - SUBSCRIPT_ZERO;
    return digit <= 9 ? (int)digit : -1;
}

/* The size of a subscript such as _{12}, _{i,j}, _{-1} or _+ at the start of the text, or 0. */
static size_t subscript_size(const char *text)
{
    if (text[1] == '+' || text[1] == '-')
        return 2;
    size_t size = 2;
    size_t step;
    if (text[1] != '{')
        return is_digit(text[1]) || letter_at(text + 1, &step) ? 1 : 0;
    for (; text[size] != '}'; size += step)
        if (!letter_at(text + size, &step) &&
            (!text[size] || !strchr("0123456789 ,+-", text[size])))
            return 0;
    return size > 2 + strspn(text + 2, " ") ? size + 1 : 0;
}

size_t name_run_size(const char *text)
{
    size_t size = 0;
    for (size_t step = 1;; size += step) {
        const char *rest = text + size;
        if (is_letter(*rest) || (size > 0 && (is_digit(*rest) || *rest == '\'')))
            step = 1;
        else if (size > 0 && *rest == '_')
            step = subscript_size(rest);
        else if ((*rest != '\\' && (*rest & 0x80) == 0) ||
                 (!letter_at(rest, &step) && (size == 0 || subscript_digit(rest) < 0)))
            step = 0;
        if (step == 0)
            return size;
    }
}

/* Braces stay around a subscript with a sign, which would read as a sum without them. */
static void print_subscript(Text *text, const char *inside, size_t size)
{
    const bool sign = memchr(inside, '+', size) || memchr(inside, '-', size);
    text_append(text, sign ? "_{" : "_");
    for (size_t i = 0, step; i < size; i += step) {
        const uint32_t letter = letter_at(inside + i, &step);
        if (letter)
            utf8_append(text, letter);
        else if (inside[i] != ' ')
            text_append_bytes(text, inside[i] == ',' && !sign ? "_" : inside + i, 1);
    }
    text_append(text, sign ? "}" : "");
}

void name_print(Text *text, const char *run, size_t size)
{
    bool lowered = false;
    for (size_t i = 0, step; i < size; i += step) {
        const uint32_t letter = letter_at(run + i, &step);
        const int digit = subscript_digit(run + i);
        if (letter) {
            utf8_append(text, letter);
        } else if (digit >= 0) {
            text_printf(text, "%s%d", lowered ? "" : "_", digit);
        } else if (run[i] == '_' && (step = subscript_size(run + i)) > 1) {
            const size_t braces = run[i + 1] == '{';
            print_subscript(text, run + i + 1 + braces, step - 1 - 2 * braces);
        } else {
            text_append_bytes(text, run + i, step = 1);
        }
        lowered = digit >= 0;
    }
}

/* The key is the printed name without any underscore that leads from a letter to a digit. */
static void set_key(Text *key, const char *run, size_t size)
{
    text_truncate(key, 0);
    size_t plain = 0;
    while (plain < size && (is_letter(run[plain]) || is_digit(run[plain])))
        plain++;
    if (plain == size) {
        text_append_bytes(key, run, size);
        return;
    }
    name_print(key, run, size);
    size_t kept = 1;
    for (size_t i = 1; i < key->length; i++)
        if (key->bytes[i] != '_' || !is_digit(key->bytes[i + 1]) || is_digit(key->bytes[kept - 1]))
            key->bytes[kept++] = key->bytes[i];
    text_truncate(key, kept);
}

void names_clear(Names *names)
{
    flint_free(names->nodes);
    flint_free(names->pieces);
    text_clear(&names->key);
    *names = (Names){0};
}

/* Node 0 is the root, and so stands for no child. */
static int32_t child_of(const Names *names, int32_t node, char byte)
{
    int32_t child = names->length > 0 ? names->nodes[node].child : 0;
    while (child && names->nodes[child].byte != byte)
        child = names->nodes[child].sibling;
    return child;
}

slong names_add(Names *names, const char *name, slong meaning)
{
    set_key(&names->key, name, strlen(name));
    RESERVE(NameNode, names->nodes, names->capacity, names->length + names->key.length + 1);
    if (names->length == 0)
        names->nodes[names->length++] = (NameNode){.meaning = -1};
    int32_t node = 0;
    for (const char *byte = text_string(&names->key); *byte; byte++) {
        int32_t child = child_of(names, node, *byte);
        if (!child) {
            child = (int32_t)names->length++;
            names->nodes[child] = (NameNode){0, names->nodes[node].child, -1, *byte};
            names->nodes[node].child = child;
        }
        node = child;
    }
    if (names->nodes[node].meaning < 0)
        names->nodes[node].meaning = (int32_t)meaning;
    return names->nodes[node].meaning;
}

void names_add_greek_alias(Names *names, const char *name, slong meaning)
{
    const size_t stem = letters_size(name);
    const uint32_t letter = stem > 1 ? greek_letter(name, stem) : 0;
    if (!letter)
        return;
    Text alias = {0};
    utf8_append(&alias, letter);
    text_append(&alias, name + stem);
    names_add(names, alias.bytes, meaning);
    text_clear(&alias);
}

slong names_find(Names *names, const char *run, size_t size)
{
    set_key(&names->key, run, size);
    int32_t node = 0;
    for (size_t i = 0; i < names->key.length; i++)
        if (!(node = child_of(names, node, names->key.bytes[i])))
            return -1;
    return node ? names->nodes[node].meaning : -1;
}

int names_split(Names *names)
{
    const slong length = (slong)names->key.length;
    RESERVE(NamePiece, names->pieces, names->piece_capacity, length + 1);
    NamePiece *pieces = names->pieces;
    pieces[length] = (NamePiece){.ways = 1};
    for (slong start = length - 1; start >= 0; start--) {
        NamePiece piece = {0};
        int32_t node = 0;
        for (slong end = start + 1;
             end <= length && (node = child_of(names, node, names->key.bytes[end - 1])); end++)
            if (names->nodes[node].meaning >= 0 && pieces[end].ways > 0)
                piece = (NamePiece){names->nodes[node].meaning, (int32_t)(end - start),
                                    FLINT_MIN(piece.ways + pieces[end].ways, 2)};
        pieces[start] = piece;
    }
    return pieces[0].ways;
}

void names_keep_whole(Names *names, slong meaning)
{
    RESERVE(NamePiece, names->pieces, names->piece_capacity, 1);
    names->pieces[0] = (NamePiece){(int32_t)meaning, (int32_t)names->key.length, 1};
}

size_t names_first_unknown(const Names *names)
{
    const char *key = text_string(&names->key);
    for (size_t start = 0, size;;) {
        size_t longest = start;
        int32_t node = 0;
        for (size_t end = start; key[end] && (node = child_of(names, node, key[end])); end++)
            if (names->nodes[node].meaning >= 0 && letter_at(key + end + 1, &size))
                longest = end + 1;
        if (longest == start)
            return start;
        start = longest;
    }
}
