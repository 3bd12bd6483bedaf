#include "gb/free/print.h"

#include <string.h>

#include "gb/coefficients/extension.h"

static Notation usable(Notation notation, const FreeAlgebra *ring)
{
    for (slong i = 0; notation == NOTATION_COMPACT && i < ring->rank; i++)
        if (ring->names[i][1] != '\0')
            return NOTATION_PLAIN;
    return notation;
}

/* A large basis has millions of letters, mostly of one byte, so they are copied in line. */
static inline void print_name(Text *text, const char *name, char before)
{
    size_t size = 1;
    while (name[size] != '\0')
        size++;
    if (text->length + size + 1 >= text->capacity) {
        text_append_bytes(text, &before, before != '\0');
        text_append_bytes(text, name, size);
        return;
    }
    char *end = text->bytes + text->length;
    *end = before;
    end += before != '\0';
    while ((*end = *name++) != '\0')
        end++;
    text->length = (size_t)(end - text->bytes);
}

/* After the name. */
static void print_exponent(Text *text, const char *name, slong exponent)
{
    const size_t inverted = name[1] != '\0' ? inverted_name_size(name) : 0;
    if (inverted) {
        text_truncate(text, text->length - strlen(name + inverted));
        exponent = -exponent;
    }
    if (exponent > 0 && exponent < 10) {
        print_name(text, (char[]){(char)('0' + exponent), '\0'}, '^');
    } else {
        text_append(text, "^");
        text_append_fmpz(text, &exponent);
    }
}

static void print_letters(Text *text, Word word, const FreeAlgebra *ring, Notation notation)
{
    for (slong i = 0, run = 1; i < word.length; i += run, run = 1) {
        while (notation != NOTATION_EXPANDED && i + run < word.length &&
               word.letters[i + run] == word.letters[i])
            run++;
        const char *name = ring->names[word.letters[i]];
        print_name(text, name, i > 0 && notation != NOTATION_COMPACT ? '*' : '\0');
        if (run > 1)
            print_exponent(text, name, run);
    }
}

void word_print(Text *text, Word word, const FreeAlgebra *ring, Notation notation)
{
    if (word.length == 0)
        text_append(text, "1");
    print_letters(text, word, ring, usable(notation, ring));
}

void poly_print(Text *text, const Poly *poly, const FreeAlgebra *ring, Notation notation)
{
    if (poly_is_zero(poly))
        text_append(text, "0");
    notation = usable(notation, ring);
    Text magnitude = {0};
    for (slong i = 0; i < poly_length(poly); i++) {
        const Word word = poly_word(poly, i);
        text_truncate(&magnitude, 0);
        if (field_print_magnitude(&magnitude, poly_coefficient(poly, i), &ring->field))
            text_append(text, i > 0 ? " - " : "-");
        else if (i > 0)
            text_append(text, " + ");
        if (word.length == 0 || strcmp(magnitude.bytes, "1") != 0) {
            text_append_bytes(text, magnitude.bytes, magnitude.length);
            if (word.length > 0)
                text_append(text, notation == NOTATION_COMPACT ? " " : "*");
        }
        print_letters(text, word, ring, notation);
    }
    text_clear(&magnitude);
}
