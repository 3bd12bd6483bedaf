/* Symbolic preprocessing: the matrix of some sources, with a multiple of an element as the pivot
 * row of every reducible word that can arise in reducing them. A word that a binomial u - v merely
 * rewrites gets no column: it shares that of the word it becomes. So a row may repeat a column. */
#pragma once

#include "gb/completion/basis/reducers.h"
#include "gb/completion/elimination/reduce.h"
#include "gb/completion/overlaps/source.h"
#include "gb/completion/symbolic/sort.h"
#include "gb/completion/symbolic/word_table.h"

/* A word with a column of its own, and the element that reduces it, or NULL. */
typedef struct {
    const Element *element;
    uint32_t word;
} Column;

/* The storage is kept from one matrix to the next. `MacaulayMatrix matrix = {0}` is ready. */
typedef struct {
    slong width; /* the columns descend, and the tracker comes last */
    Row *pivots;
    Row *rows; /* one for each source */

    WordTable words;
    uint32_t *targets; /* for each word, the word it is rewritten to, or itself */
    Column *columns;   /* in the order met */
    Tagged *order;     /* the word in each column */
    uint32_t *entries; /* of all rows: first as words, at the end as columns */
    ulong *queue;      /* the keys of the last entries, waiting to be numbered */
    slong column_count, entry_count, queued;
    slong pivot_capacity, row_capacity, target_capacity, column_capacity, order_capacity,
        entry_capacity, queue_capacity;
} MacaulayMatrix;

/* If `tracked`, the leading term of each source goes to the tracker column, which no pivot
 * touches: the remainder is then that of the tail, and the tracker shows its scale. Returns false
 * if the team halted. The reducers must be prepared. */
bool macaulay_build(MacaulayMatrix *matrix, const Source *sources, slong count, bool tracked,
                    const Reducers *reducers, const Team *team);
void macaulay_clear(MacaulayMatrix *matrix);

static inline const ulong *macaulay_key(const MacaulayMatrix *matrix, slong column)
{
    return word_table_key(&matrix->words, matrix->order[column].item);
}
