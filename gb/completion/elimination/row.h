/* Sparse integer rows. Over GF(p) the entries are residues of least absolute value, which for
 * p < 2^63 are small fmpz and may be read as slong. */
#pragma once

#include "gb/base/flint.h"

/* Column 0 is the greatest word. A row of a MacaulayMatrix borrows its arrays; any other owns them.
 */
typedef struct {
    fmpz *coefficients;
    uint32_t *columns;
    uint32_t length;
    float norm;
} Row;

/* With zero coefficients. */
Row row_new(slong length);
void row_clear(Row *row);
/* Clears the rows and frees the array. */
void rows_free(Row *rows, slong count);

static inline slong centred(ulong residue, nmod_t mod)
{
    return residue > mod.n / 2 ? (slong)(residue - mod.n) : (slong)residue;
}

static inline ulong uncentred(slong value, nmod_t mod)
{
    return (ulong)value + (value < 0 ? mod.n : 0);
}

/* The sum of the absolute values, rounded up; but just 2^62 if one of them is not a small fmpz. */
float coefficient_norm(const fmpz *coefficients, slong length);
void coefficients_make_monic(fmpz *coefficients, slong length, nmod_t mod);
/* Divides by the content, and makes the first one positive. */
void coefficients_make_primitive(fmpz *coefficients, slong length);
