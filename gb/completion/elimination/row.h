/* Sparse integer rows. Over GF(p) the entries are residues of least absolute value (for a small
 * p, within 1 of that), which for p < 2^63 are small fmpz and may be read as slong. */
#pragma once

#include "gb/base/field.h"

/* Column 0 is the greatest word. A row of a MacaulayMatrix borrows its arrays; any other owns them.
 */
typedef struct {
    fmpz *coefficients;
    uint32_t *columns;
    uint32_t length;
    float norm; /* see coefficient_norm; 0 where it was not computed */
} Row;

/* With zero coefficients. */
Row row_new(slong length);
void row_clear(Row *row);
/* The entries that are cut off must be small fmpz. */
void row_truncate(Row *row, slong length);
/* A row of any integers as a row of residues. Entries that vanish are kept. */
Row row_modulo(const Row *row, nmod_t mod);
/* Clears the rows and frees the array. */
void rows_free(Row *rows, slong count);

/* Owns its rows. */
typedef struct {
    Row *rows;
    slong count, capacity;
} RowList;

void row_list_push(RowList *list, Row row);
void row_list_clear(RowList *list);
/* Puts the nonzero rows first, and returns their number: those that begin furthest to the right
 * come first, and among them the shortest. */
slong rows_arrange(Row *rows, slong count);

/* Residues are as good as random, so these three avoid branching on them. */

static inline slong centred(ulong residue, nmod_t mod)
{
    return (slong)(residue - (mod.n & -(ulong)(residue > mod.n / 2)));
}

static inline ulong uncentred(slong value, nmod_t mod)
{
    return (ulong)value + (mod.n & (ulong)(value >> 63));
}

__extension__ typedef __int128 Wide;
__extension__ typedef unsigned __int128 UnsignedWide;

/* Division by the precomputed inverse, after Möller and Granlund. */
static inline slong residue_of_sum(Wide sum, nmod_t mod)
{
    const slong sign = (slong)(sum >> 127);
    const UnsignedWide magnitude = (UnsignedWide)((sum ^ sign) - sign);
    ulong high = (ulong)(magnitude >> 64);
    if (high >= mod.n)
        NMOD_RED(high, high, mod);
    const ulong low = (ulong)magnitude << mod.norm;
    high = high << mod.norm | (ulong)magnitude >> 1 >> (63 - mod.norm);
    const ulong divisor = mod.n << mod.norm;
    const UnsignedWide quotient = (UnsignedWide)high * mod.ninv + ((UnsignedWide)high << 64 | low);
    ulong rest = low - ((ulong)(quotient >> 64) + 1) * divisor;
    rest += divisor & -(ulong)(rest > (ulong)quotient);
    rest -= divisor & -(ulong)(rest >= divisor);
    return (centred(rest >> mod.norm, mod) ^ sign) - sign;
}

/* The sum of the absolute values, rounded up; but LARGE_NORM if one of them is not a small fmpz. */
#define LARGE_NORM 0x1p62F
float coefficient_norm(const fmpz *coefficients, slong length);

static inline float norm_rounded_up(double sum)
{
    return (float)(sum < 0x1p24 ? sum : sum * (1 + 0x1p-22));
}

/* The number of bits of the greatest absolute value. */
slong coefficient_bits(const fmpz *coefficients, slong length);
/* Over GF(p) makes the first one 1. Over Q divides by the content, and makes the first one
 * positive. A first 0 leaves them as they are. Returns their norm. */
float coefficients_normalise(fmpz *coefficients, slong length, const Field *field);
