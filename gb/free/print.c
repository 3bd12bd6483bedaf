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

static void print_letters(Text *text, Word word, const FreeAlgebra *ring, Notation notation)
{
    for (slong i = 0, run = 1; i < word.length; i += run, run = 1) {
        while (notation != NOTATION_EXPANDED && i + run < word.length &&
               word.letters[i + run] == word.letters[i])
            run++;
        if (i > 0 && notation != NOTATION_COMPACT)
            text_append(text, "*");
        const char *name = ring->names[word.letters[i]];
        const size_t inverted = run > 1 ? inverted_name_size(name) : 0;
        if (run > 1)
            text_printf(text, "%.*s^%ld", inverted ? (int)inverted : -1, name,
                        inverted ? -run : run);
        else
            text_append(text, name);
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
