/* Words as integers. Letter x of weight w is the digit x + 1 followed by w - 1 zeros, in base
 * 2^bits. So a word's degree is its number of digits, words are ordered as their integers are, and
 * a product is a shift and an or. A key is such an integer, low limb first; most fit one limb. */
#pragma once

#include "gb/free/word.h"

static inline int packed_digit_bits(const FreeAlgebra *ring)
{
    return FLINT_BITS - __builtin_clzl((ulong)ring->rank | 1);
}

static inline slong packed_limbs(slong degree, int bits)
{
    return degree == 0 ? 1 : (degree * bits + FLINT_BITS - 1) / FLINT_BITS;
}

/* Digits count from the right end of the word, and `position` must be below the degree that the
 * key has room for. */
static inline ulong packed_digit(const ulong *key, slong position, int bits)
{
    const ulong start = (ulong)position * bits;
    const int shift = (int)(start % FLINT_BITS);
    ulong digit = key[start / FLINT_BITS] >> shift;
    if (shift + bits > FLINT_BITS)
        digit |= key[start / FLINT_BITS + 1] << (FLINT_BITS - shift);
    return digit & ((UWORD(1) << bits) - 1);
}

static inline slong packed_degree(const ulong *key, slong limbs, int bits)
{
    while (limbs > 0 && key[limbs - 1] == 0)
        limbs--;
    if (limbs == 0)
        return 0;
    return (uint32_t)(limbs * FLINT_BITS - __builtin_clzl(key[limbs - 1]) + bits - 1) / bits;
}

void packed_from_word(ulong *key, slong limbs, Word word, const FreeAlgebra *ring);
/* Writes the letters of a key of this degree, and returns the word. */
Word packed_to_word(Letter *letters, const ulong *key, slong degree, int bits);

/* Copies `count` digits of `source`, from position `from` on, into digits of `target` that are
 * zero, from position `to` on. */
void packed_copy_digits(ulong *target, slong to, const ulong *source, slong from, slong count,
                        int bits);
