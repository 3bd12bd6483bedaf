/* The letters of one member of a local family, as names with indices. docs/theorems.md defines
 * the terms that this folder uses: sort, fixed, free, support, width, move, type and uniform. */
#pragma once

#include "gb/free/poly.h"

/* An index that no size bounds has NO_SORT. No sort has more than MAX_FREE free indices. */
enum { MAX_SORTS = 8, MAX_SYMBOL_INDICES = 8, MAX_FREE = 30, NO_SORT = -1 };

/* What the letters x_{1,1}, x_{1,2}, … have in common. */
typedef struct {
    char *name; /* anything after a # is written after the indices, as the † of a_1† is */
    slong arity;
    slong sorts[MAX_SYMBOL_INDICES];
} Stem;

/* The indices beyond the stem's arity are 0. */
typedef struct {
    slong stem;
    slong indices[MAX_SYMBOL_INDICES];
} Symbol;

/* `Alphabet alphabet = {0}` is empty. */
typedef struct {
    Stem *stems;
    slong stem_count, stem_capacity;
    Symbol *symbols; /* by letter */
    Letter *sorted;  /* the letters, by stem and indices */
    slong length, capacity, sorted_capacity;
} Alphabet;

void alphabet_clear(Alphabet *alphabet);
void alphabet_init_copy(Alphabet *alphabet, const Alphabet *source);
/* Appends a letter. Returns false, and leaves it out, if the alphabet has this symbol already. */
bool alphabet_add(Alphabet *alphabet, const char *name, slong arity, const slong *sorts,
                  const slong *indices);
/* The letter with this symbol, or -1. */
slong alphabet_find(const Alphabet *alphabet, const Symbol *symbol);

static inline const Stem *symbol_stem(const Symbol *symbol, const Alphabet *alphabet)
{
    return alphabet->stems + symbol->stem;
}
