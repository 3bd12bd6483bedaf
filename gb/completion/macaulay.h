/* Symbolic preprocessing: the matrix of some sources, with a multiple of an element as the pivot
 * row of every reducible word that can arise in reducing them. */
#pragma once

#include "gb/completion/elimination/reduce.h"
#include "gb/completion/reducers.h"
#include "gb/completion/sort.h"
#include "gb/completion/source.h"

typedef struct {
    ulong tag; /* the key, or its hash if it has several limbs */
    uint32_t word;
    uint32_t stamp; /* the slot is taken if this is the matrix's stamp */
} WordSlot;

/* The storage is kept from one matrix to the next. `MacaulayMatrix matrix = {0}` is ready. */
typedef struct {
    slong width; /* one column for each word, descending, and then the tracker */
    Row *pivots;
    Row *rows; /* one for each source */
    slong limbs;

    ulong *keys; /* the words, in the order met */
    Factor *factors;
    Tagged *order; /* the word in each column */
    uint32_t *entries, *column_of;
    WordSlot *slots;
    slong words, entry_count, slot_count;
    uint32_t stamp;
    slong pivot_capacity, row_capacity, key_capacity, factor_capacity, order_capacity,
        entry_capacity, column_capacity, slot_capacity;
} MacaulayMatrix;

/* If `tracked`, the leading term of each source goes to the tracker column, which no pivot
 * touches: the remainder is then that of the tail, and the tracker shows its scale. Returns false
 * if the team halted. The reducers must be prepared. */
bool macaulay_build(MacaulayMatrix *matrix, const Source *sources, slong count, bool tracked,
                    const Reducers *reducers, const Team *team);
void macaulay_clear(MacaulayMatrix *matrix);

static inline const ulong *macaulay_key(const MacaulayMatrix *matrix, slong column)
{
    return matrix->keys + matrix->order[column].item * matrix->limbs;
}
