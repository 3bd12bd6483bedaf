#include "gb/syntax/names.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/latex.h"
#include "gb/syntax/respelling.h"

/* Ranges of code points beyond ASCII: accented Latin, Greek and Cyrillic, and ℓ, ∂ and ∇. */
static const uint32_t LETTERS[][2] = {{0xC0, 0xD6},    {0xD8, 0xF6},     {0xF8, 0x24F},
                                      {0x391, 0x481},  {0x2113, 0x2113}, {0x2202, 0x2202},
                                      {0x2207, 0x2207}};
static const char *const MARKS[] = {"†", "⋆", "⁺", "⁻"};

size_t letter_size(const char *text)
{
    int size = is_letter(*text);
    if (*text & 0x80) {
        const uint32_t character = utf8_character(text, &size);
        bool letter = false;
        for (slong i = 0; i < COUNT_OF(LETTERS); i++)
            letter |= character >= LETTERS[i][0] && character <= LETTERS[i][1];
        size = letter ? size : 0;
    }
    /* The combining accents are U+0300 to U+033F. */
    while (size > 0 && text[size] == '\xCC')
        size += 2;
    return size;
}

size_t mark_size(const char *text)
{
    return *text & 0x80 ? any_spelling_size(text, MARKS, COUNT_OF(MARKS)) : *text == '\'';
}

size_t marks_size(const char *text)
{
    size_t size = 0;
    while (mark_size(text + size))
        size += mark_size(text + size);
    return size;
}

size_t stem_size(const char *text)
{
    size_t size = 0;
    for (size_t step; (step = letter_size(text + size));)
        size += step + strspn(text + size + step, "'");
    return size;
}

size_t subscript_size(const char *text)
{
    if (text[0] != '_')
        return 0;
    if (text[1] == '+' || text[1] == '-')
        return 2;
    if (text[1] != '{')
        return is_digit(text[1]) ? 1 + digits_size(text + 1)
                                 : (letter_size(text + 1) > 0) + letter_size(text + 1);
    size_t size = 2;
    for (; text[size] != '}'; size += FLINT_MAX(letter_size(text + size), 1))
        if (!letter_size(text + size) && (!text[size] || !strchr("0123456789 ,+-", text[size])))
            return 0;
    return size > 2 + strspn(text + 2, " ") ? size + 1 : 0;
}

size_t name_run_size(const char *text)
{
    size_t size = letter_size(text);
    for (size_t step = size; step > 0; size += step) {
        const char *rest = text + size;
        step = *rest == '_' ? subscript_size(rest) : is_digit(*rest) ? 1 : letter_size(rest);
        step = step ? step : mark_size(rest);
    }
    return size;
}

/* Braces stay around a subscript with a sign, which would read as a sum without them. */
static void print_subscript(Text *text, const char *inside, size_t size)
{
    const bool sign = memchr(inside, '+', size) || memchr(inside, '-', size);
    text_append(text, sign ? "_{" : "_");
    for (size_t i = 0; i < size; i++)
        if (inside[i] != ' ')
            text_append_bytes(text, inside[i] == ',' && !sign ? "_" : inside + i, 1);
    text_append(text, sign ? "}" : "");
}

/* A mark such as † goes after the subscripts, wherever it was written. */
void name_print(Text *text, const char *run, size_t size)
{
    const char *mark = "";
    for (size_t i = 0, step; i < size; i += step) {
        if ((step = subscript_size(run + i))) {
            const size_t braces = run[i + 1] == '{';
            step = braces ? step : FLINT_MIN(step, size - i);
            print_subscript(text, run + i + 1 + braces, step - 1 - 2 * braces);
            continue;
        }
        text_append_bytes(text, mark, mark_size(mark));
        mark = (step = mark_size(run + i)) > 1 ? run + i : "";
        if (!*mark)
            text_append_bytes(text, run + i, step = 1);
    }
    text_append_bytes(text, mark, mark_size(mark));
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

size_t names_find_prefix(slong *meaning, Names *names, const char *run, size_t size)
{
    size_t found = 0;
    *meaning = -1;
    for (size_t end = 0; names->length > 0 && end < FLINT_MIN(size, 2 * MAX_NAME_BYTES);) {
        const char *rest = run + end;
        const size_t step = subscript_size(rest) + letter_size(rest) + mark_size(rest);
        end += step ? step : 1;
        const slong candidate = end <= size ? names_find(names, run, end) : -1;
        if (candidate >= 0) {
            *meaning = candidate;
            found = end;
        }
    }
    return found;
}
