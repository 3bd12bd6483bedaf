/* Reducing rows by a triangular set of pivot rows. Each result is a nonzero multiple of the exact
 * remainder, with ascending columns and its norm. If the team halts, the results are valid rows of
 * no meaning.
 */
#pragma once

#include "gb/completion/elimination/row.h"
#include "gb/completion/elimination/team.h"

/* rows[j] is empty, or has its first entry in column j and all others to the right of it. Over
 * GF(p) it is monic. */
typedef struct {
    const Row *rows;
    slong width;
} Pivots;

/* Both fetch ahead, for the entries of a row from `first` on. The second reads what the first
 * fetched. */

INLINE void prefetch_pivots(const Row *row, uint32_t first, const Row *pivots)
{
    for (uint32_t t = first; t < row->length; t++)
        __builtin_prefetch(pivots + row->columns[t]);
}

INLINE void prefetch_pivot_entries(const Row *row, uint32_t first, const Row *pivots)
{
    for (uint32_t t = first; t < row->length; t++) {
        __builtin_prefetch(pivots[row->columns[t]].coefficients);
        __builtin_prefetch(pivots[row->columns[t]].columns);
    }
}

/* Before the rows of another matrix: forgets the scale that those of the last one needed. */
void reduce_start(const Team *team);

/* Tries the kernels below, fastest first, and shares the rows among the team. Neighbouring rows
 * should be alike. The remainders must be empty to begin with. */
void reduce_rows(Row *remainders, const Row *rows, slong count, Pivots pivots, const Team *team);

/* The same for a single row. */
Row reduce_row(const Row *row, Pivots pivots, const Team *team);

/* Up to LANES rows at once, in doubles, which hold small integers exactly. Returns a mask of the
 * rows that outgrew them, whose remainders are not set. Uses the rows' norms. */
unsigned reduce_in_lanes(Row *remainders, const Row *rows, int count, Pivots pivots,
                         const Team *member);

/* Modulo any prime below 2^63. The row's entries may be any small fmpz. */
Row reduce_modulo(const Row *row, Pivots pivots, nmod_t mod, Workspace *workspace);

/* The same, with an entry in every column that the reduction could reach were no sum to vanish. It
 * is empty if they all do. */
Row reduce_with_support(const Row *row, Pivots pivots, nmod_t mod, Workspace *workspace);

/* Over the integers, while the sums fit two words. Returns false if they do not. */
bool reduce_in_words(Row *remainder, const Row *row, Pivots pivots, Workspace *workspace);

/* Over the integers, of any size. The row is first multiplied by `scale`, and the scale that turned
 * out to be needed is left there: a good start for a similar row. */
Row reduce_integers(const Row *row, fmpz_t scale, Pivots pivots, const Team *member);
