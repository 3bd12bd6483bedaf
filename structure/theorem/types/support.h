/* The free indices of words and polynomials, and the count of each type's instances. */
#pragma once

#include "structure/theorem/types/alphabet.h"

/* In sort s the free indices are the count[s] from first[s] on. */
typedef struct {
    slong first[MAX_SORTS], count[MAX_SORTS];
} FreeIndices;

/* Bit i of a sort stands for its free index number i. */
typedef struct {
    uint32_t bits[MAX_SORTS];
} Support;

typedef struct {
    slong of[MAX_SORTS];
} Width;

/* The number from 0 of the free index in this place of the symbol, or -1 if it is fixed. */
slong free_position(const Symbol *symbol, slong place, const Alphabet *alphabet,
                    const FreeIndices *free);

Support word_support(Word word, const Alphabet *alphabet, const FreeIndices *free);
Support poly_support(const Poly *poly, const Alphabet *alphabet, const FreeIndices *free);
Support support_union(Support a, Support b);
bool support_contains(Support large, Support small);
bool support_equal(Support a, Support b);
bool support_is_empty(Support support);
/* Whether it has the first free indices of each sort. Each type has one such instance. */
bool support_is_least(Support support);
Width support_width(Support support);

/* Sort by sort. */
Width width_max(Width a, Width b);
Width width_sum(Width a, Width b);
bool width_equal(Width a, Width b);

/* Writes the least instance of the word's type. The letters must be uniform. */
void word_least_instance(Letter *least, Word word, const Alphabet *alphabet,
                         const FreeIndices *free);

/* How many types of each width a uniform set has. `Census census = {0}` is empty. */
typedef struct {
    Width width;
    slong types;
} CensusEntry;

typedef struct {
    CensusEntry *entries;
    slong length, capacity;
} Census;

void census_clear(Census *census);
void census_add(Census *census, Width width);
/* Adds the type of an element of a uniform set, if this is its least instance. */
void census_add_instance(Census *census, Support support);
slong census_types(const Census *census);
Width census_greatest_width(const Census *census);
