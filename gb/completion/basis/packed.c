#include "gb/completion/basis/packed.h"

#include <string.h>

void packed_from_word(ulong *key, slong limbs, Word word, const FreeAlgebra *ring)
{
    const int bits = packed_digit_bits(ring);
    if (limbs == 1) {
        *key = 0;
        for (slong i = 0; i < word.length; i++)
            *key = (*key << bits | (word.letters[i] + 1U))
                   << (ring->weights[word.letters[i]] - 1) * bits;
        return;
    }
    memset(key, 0, limbs * sizeof(ulong));
    for (slong i = word.length - 1, degree = 0; i >= 0; i--) {
        const ulong digit = word.letters[i] + 1U;
        degree += ring->weights[word.letters[i]];
        packed_copy_digits(key, degree - 1, &digit, 0, 1, bits);
    }
}

Word packed_to_word(Letter *letters, const ulong *key, slong degree, int bits)
{
    slong length = 0;
    for (slong position = degree - 1; position >= 0; position--) {
        const ulong digit = packed_digit(key, position, bits);
        if (digit != 0)
            letters[length++] = (Letter)(digit - 1);
    }
    return (Word){letters, length};
}

void packed_copy_digits(ulong *target, slong to, const ulong *source, slong from, slong count,
                        int bits)
{
    ulong write = (ulong)to * bits;
    ulong read = (ulong)from * bits;
    for (ulong left = (ulong)count * bits; left > 0;) {
        const ulong room = FLINT_BITS - FLINT_MAX(write % FLINT_BITS, read % FLINT_BITS);
        const ulong take = FLINT_MIN(left, room);
        const ulong piece = source[read / FLINT_BITS] >> read % FLINT_BITS;
        target[write / FLINT_BITS] |= (piece & (UWORD_MAX >> (FLINT_BITS - take)))
                                      << write % FLINT_BITS;
        write += take;
        read += take;
        left -= take;
    }
}
