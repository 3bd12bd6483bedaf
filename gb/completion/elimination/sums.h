/* A dense row of two-word sums, in a workspace. */
#pragma once

#include "gb/completion/elimination/team.h"

/* The row's entries from `from` on must be small fmpz. Where the multiple is known to fit a word,
 * each takes one multiplication. */
INLINE void subtract_wide_multiple(Workspace *workspace, const Row *row, slong from, Wide multiple)
{
    Wide *const sums = workspace->sums;
    uint8_t *const marks = workspace->marks;
    const fmpz *const coefficients = row->coefficients;
    const uint32_t *const columns = row->columns;
    const slong length = row->length;
    workspace->work += length;
    for (slong t = from; t < length; t++) {
        const size_t column = columns[t];
        sums[column] -= multiple * coefficients[t];
        marks[column] = 1;
    }
}

INLINE void subtract_word_multiple(Workspace *workspace, const Row *row, slong from, slong multiple)
{
    subtract_wide_multiple(workspace, row, from, multiple);
}

/* The leftmost column of a row, or the width if it is empty. */
static inline slong first_column(const Row *row, slong width)
{
    for (uint32_t t = 0; t < row->length; t++)
        width = FLINT_MIN(width, (slong)row->columns[t]);
    return width;
}
