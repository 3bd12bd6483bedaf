#include "gb/completion/symbolic/word_table.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/completion/elimination/vector.h"

/* A sparse table makes the first probe decide nearly always, and that needs no branch. */
enum { FIRST_SLOT_BITS = 9, SLOTS_PER_WORD = 4, CACHED_SLOT_BITS = 15, PREFETCH_DISTANCE = 12 };

INLINE ulong first_slot(const ulong *key, const slong limbs, int slot_bits)
{
    ulong hash = key[0];
    for (slong i = 1; i < limbs; i++)
        hash = mix_bits(hash) ^ key[i];
    hash *= 0x9E3779B97F4A7C15U;
    return ((hash ^ hash >> 32) * 0xBF58476D1CE4E5B9U) >> (FLINT_BITS - slot_bits);
}

INLINE bool same_key(const ulong *a, const ulong *b, const slong limbs)
{
    return limbs == 1 ? *a == *b : memcmp(a, b, limbs * sizeof(ulong)) == 0;
}

static void resize(WordTable *table, int slot_bits)
{
    const slong size = WORD(1) << slot_bits;
    if (size > table->slot_capacity) {
        flint_free(table->slots);
        table->slots = flint_malloc(size * sizeof(uint32_t));
        table->slot_capacity = size;
    }
    uint32_t *slots = memset(table->slots, 0, size * sizeof(uint32_t));
    table->slot_bits = slot_bits;
    for (slong number = 1; number < table->count; number++) {
        const slong ahead = FLINT_MIN(number + 2 * PREFETCH_DISTANCE, table->count - 1);
        __builtin_prefetch(slots +
                           first_slot(word_table_key(table, ahead), table->limbs, slot_bits));
        ulong slot = first_slot(word_table_key(table, number), table->limbs, slot_bits);
        while (slots[slot] != 0)
            slot = (slot + 1) & (size - 1);
        slots[slot] = (uint32_t)number;
    }
}

/* The last set's size is the best guess at the next one's. */
void word_table_reset(WordTable *table, slong limbs)
{
    const int slot_bits = (int)FLINT_BIT_COUNT((ulong)table->count * SLOTS_PER_WORD);
    table->limbs = limbs;
    table->count = 1;
    RESERVE(ulong, table->keys, table->key_capacity, limbs);
    memset(table->keys, 0, limbs * sizeof(ulong));
    resize(table, FLINT_MAX(slot_bits, FIRST_SLOT_BITS));
}

void word_table_clear(WordTable *table)
{
    flint_free(table->keys);
    flint_free(table->slots);
    *table = (WordTable){0};
}

INLINE void intern(uint32_t *numbers, WordTable *table, const ulong *keys, slong count,
                   const slong limbs)
{
    ulong *const known = table->keys;
    uint32_t *const slots = table->slots;
    const int slot_bits = table->slot_bits;
    const ulong mask = (UWORD(1) << slot_bits) - 1;
    uint32_t next = (uint32_t)table->count;
    for (slong i = 0; i < count; i++)
        numbers[i] = (uint32_t)first_slot(keys + i * limbs, limbs, slot_bits);
    for (slong i = 0; i < count; i++) {
        if (slot_bits > CACHED_SLOT_BITS && i + 2 * PREFETCH_DISTANCE < count) {
            __builtin_prefetch(slots + numbers[i + 2 * PREFETCH_DISTANCE]);
            __builtin_prefetch(known + slots[numbers[i + PREFETCH_DISTANCE]] * limbs);
        }
        const ulong *key = keys + i * limbs;
        memcpy(known + next * limbs, key, limbs * sizeof(ulong));
        ulong slot = numbers[i];
        uint32_t number = 0;
        for (;; slot = (slot + 1) & mask) {
            number = slots[slot] + (next & -(uint32_t)(slots[slot] == 0));
            if (same_key(known + number * limbs, key, limbs))
                break;
        }
        numbers[i] = slots[slot] = number;
        next += number == next;
    }
    table->count = next;
}

void word_table_intern(uint32_t *numbers, WordTable *table, const ulong *keys, slong count)
{
    const slong most = table->count + count;
    RESERVE(ulong, table->keys, table->key_capacity, most * table->limbs);
    const slong needed = FLINT_MAX(table->count * SLOTS_PER_WORD, most + most / 4);
    if (needed > WORD(1) << table->slot_bits && table->slot_bits < 32)
        resize(table, FLINT_MIN((int)FLINT_BIT_COUNT((ulong)needed) + 1, 32));
    if (table->limbs == 1)
        intern(numbers, table, keys, count, 1);
    else
        intern(numbers, table, keys, count, table->limbs);
}
