/* A sum of polynomials that gives up its terms from the greatest down, and takes more on the way.
 * Each term costs a logarithm, however long the sum. `TermHeap heap = {0}` is empty. */
#pragma once

#include "gb/free/poly.h"

typedef struct {
    slong degree;
    uint64_t start; /* as many letters as fit, the first one highest */
    slong term;
} HeapEntry;

typedef struct {
    Poly terms; /* all that were added since the heap was last empty */
    HeapEntry *entries;
    slong length, capacity;
    WordList taken;
} TermHeap;

void term_heap_clear(TermHeap *heap);

/* Adds the terms of scalar · left · source · right from term `first` on. */
void term_heap_add(TermHeap *heap, const fmpq_t scalar, Word left, const Poly *source, Word right,
                   slong first, const FreeAlgebra *ring);
/* Removes the leading term of the sum, or returns false if the sum is zero. The word lasts until
 * the next call of this function. */
bool term_heap_take(fmpq_t coefficient, Word *word, TermHeap *heap, const Field *field);
