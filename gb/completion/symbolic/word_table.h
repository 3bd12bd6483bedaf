/* A set of packed words, numbered from 1 in the order in which they were first seen. */
#pragma once

#include "gb/base/flint.h"

/* `WordTable table = {0}` is ready to be reset, and keeps its storage from one use to the next. */
typedef struct {
    slong limbs, count; /* the count includes number 0, which is no word */
    ulong *keys;
    uint32_t *slots; /* open addressing; 0 is a free slot */
    int slot_bits;
    slong key_capacity, slot_capacity;
} WordTable;

void word_table_reset(WordTable *table, slong limbs);
void word_table_clear(WordTable *table);
/* The number of each key, which is added if it is new. */
void word_table_intern(uint32_t *numbers, WordTable *table, const ulong *keys, slong count);

static inline const ulong *word_table_key(const WordTable *table, slong number)
{
    return table->keys + number * table->limbs;
}
