#include "structure/linalg/binary.h"

#include "gb/base/memory.h"
#include "gb/base/parallel.h"

enum { ENTRIES_PER_PIECE = 1 << 16 };

typedef struct {
    ulong *words;
    slong stride;
} Bits;

static slong rows_per_piece(Matrix matrix)
{
    return ENTRIES_PER_PIECE / (matrix.columns + 1) + 1;
}

static void pack_row(ulong *words, const ulong *entries, slong count)
{
    for (; count >= FLINT_BITS; count -= FLINT_BITS, entries += FLINT_BITS) {
        ulong word = 0;
#pragma GCC unroll 64
        for (int k = 0; k < FLINT_BITS; k++)
            word |= entries[k] << k;
        *words++ = word;
    }
    for (slong k = 0; k < count; k++)
        *words |= entries[k] << k;
}

static Bits pack(Matrix matrix)
{
    const slong stride = (matrix.columns + FLINT_BITS - 1) / FLINT_BITS;
    const Bits bits = {NEW_ARRAY(ulong, matrix.rows * stride), stride};
    const slong piece = rows_per_piece(matrix);
    PARALLEL_PIECES(from, to, matrix.rows, piece, matrix.scalars->budget->threads, {
        for (slong i = from; i < to; i++)
            pack_row(bits.words + i * stride, matrix.residues + i * matrix.columns, matrix.columns);
    });
    return bits;
}

static void add_unpacked(ulong *entries, const ulong *words, slong count)
{
    for (; count >= FLINT_BITS; count -= FLINT_BITS, entries += FLINT_BITS) {
        const ulong word = *words++;
        if (word == 0)
            continue;
#pragma GCC unroll 64
        for (int k = 0; k < FLINT_BITS; k++)
            entries[k] ^= word >> k & 1;
    }
    for (slong k = 0; k < count; k++)
        entries[k] ^= *words >> k & 1;
}

static void add_words(ulong *restrict sum, const ulong *restrict term, slong count)
{
    for (slong w = 0; w < count; w++)
        sum[w] ^= term[w];
}

static bool bit_at(const ulong *words, slong position)
{
    return words[position / FLINT_BITS] >> position % FLINT_BITS & 1;
}

static void add_rows_product(Matrix sum, Matrix a, Bits b)
{
    ulong *product = NEW_UNSET_ARRAY(ulong, b.stride);
    slong *terms = NEW_UNSET_ARRAY(slong, a.columns + 1);
    for (slong i = 0; i < a.rows; i++) {
        slong count = 0;
        for (slong k = 0; k < a.columns; k++) {
            terms[count] = k;
            count += (slong)a.residues[i * a.columns + k];
        }
        memset(product, 0, b.stride * sizeof(ulong));
        for (slong t = 0; t < count; t++)
            add_words(product, b.words + terms[t] * b.stride, b.stride);
        add_unpacked(sum.residues + i * sum.columns, product, sum.columns);
    }
    flint_free(terms);
    flint_free(product);
}

void binary_add_product(Matrix sum, Matrix a, Matrix b)
{
    const Bits right = pack(b);
    const slong piece = ENTRIES_PER_PIECE / (b.columns + b.rows * right.stride / 4) + 1;
    PARALLEL_PIECES(from, to, a.rows, piece, sum.scalars->budget->threads, {
        if (!stopped(sum.scalars))
            add_rows_product(matrix_rows(sum, from, to - from), matrix_rows(a, from, to - from),
                             right);
    });
    flint_free(right.words);
}

slong binary_echelonise(Matrix rows, slong *pivots, slong *chosen)
{
    const Bits bits = pack(rows);
    const slong stride = bits.stride;
    slong rank = 0;
    for (slong i = 0; i < rows.rows && rank < rows.columns && !stopped(rows.scalars); i++) {
        ulong *row = bits.words + i * stride;
        for (slong r = 0; r < rank; r++)
            if (bit_at(row, pivots[r]))
                add_words(row, bits.words + chosen[r] * stride, stride);
        slong w = 0;
        while (w < stride && row[w] == 0)
            w++;
        if (w == stride)
            continue;
        pivots[rank] = w * FLINT_BITS + __builtin_ctzl(row[w]);
        for (slong r = 0; r < rank; r++)
            if (bit_at(bits.words + chosen[r] * stride, pivots[rank]))
                add_words(bits.words + chosen[r] * stride + w, row + w, stride - w);
        chosen[rank++] = i;
    }
    memset(rows.residues, 0, rank * rows.columns * sizeof(ulong));
    for (slong r = 0; r < rank; r++)
        add_unpacked(rows.residues + r * rows.columns, bits.words + chosen[r] * stride,
                     rows.columns);
    flint_free(bits.words);
    return rank;
}
