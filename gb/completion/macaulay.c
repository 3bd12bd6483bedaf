#include "gb/completion/macaulay.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"

#define INLINE static inline __attribute__((always_inline))

static const uint32_t TRACKER = UINT32_MAX;
enum { FIRST_SLOTS = 256, WORDS_PER_STEP = 1024, BYTES_PER_COLUMN = 200 };

void macaulay_clear(MacaulayMatrix *matrix)
{
    flint_free(matrix->pivots);
    flint_free(matrix->rows);
    flint_free(matrix->keys);
    flint_free(matrix->factors);
    flint_free(matrix->order);
    flint_free(matrix->entries);
    flint_free(matrix->column_of);
    flint_free(matrix->slots);
    *matrix = (MacaulayMatrix){0};
}

INLINE ulong tag_of(const ulong *key, const slong limbs)
{
    ulong tag = key[0];
    for (slong i = 1; i < limbs; i++)
        tag = mix_bits(tag) ^ key[i];
    return tag;
}

INLINE slong first_slot(const MacaulayMatrix *matrix, ulong tag)
{
    return (slong)(((tag ^ tag >> 29) * 0x9E3779B97F4A7C15U) >>
                   (FLINT_BITS - __builtin_ctzl(matrix->slot_count)));
}

/* Uses this many slots, a power of 2, and enters the words met so far. */
static void rehash(MacaulayMatrix *matrix, slong slot_count)
{
    if (slot_count > matrix->slot_capacity || ++matrix->stamp == 0) {
        flint_free(matrix->slots);
        matrix->slots = NEW_ARRAY(WordSlot, slot_count);
        matrix->slot_capacity = slot_count;
        matrix->stamp = 1;
    }
    matrix->slot_count = slot_count;
    for (slong word = 0; word < matrix->words; word++) {
        const ulong tag = tag_of(matrix->keys + word * matrix->limbs, matrix->limbs);
        slong slot = first_slot(matrix, tag);
        while (matrix->slots[slot].stamp == matrix->stamp)
            slot = (slot + 1) & (slot_count - 1);
        matrix->slots[slot] = (WordSlot){tag, (uint32_t)word, matrix->stamp};
    }
}

/* Room for this many more entries, each of which may be a new word. */
static void make_room(MacaulayMatrix *matrix, slong more)
{
    const slong words = matrix->words + more;
    RESERVE(uint32_t, matrix->entries, matrix->entry_capacity, matrix->entry_count + more);
    RESERVE(ulong, matrix->keys, matrix->key_capacity, words * matrix->limbs);
    slong slot_count = matrix->slot_count;
    while (slot_count < 2 * words)
        slot_count *= 4;
    if (slot_count > matrix->slot_count)
        rehash(matrix, slot_count);
}

/* The index of the word whose key has been written just after the last word's. */
INLINE uint32_t intern(MacaulayMatrix *matrix, const slong limbs)
{
    const ulong *key = matrix->keys + matrix->words * limbs;
    const ulong tag = tag_of(key, limbs);
    for (slong i = first_slot(matrix, tag);; i = (i + 1) & (matrix->slot_count - 1)) {
        WordSlot *slot = matrix->slots + i;
        if (slot->stamp != matrix->stamp) {
            *slot = (WordSlot){tag, (uint32_t)matrix->words, matrix->stamp};
            return (uint32_t)matrix->words++;
        }
        if (slot->tag == tag &&
            (limbs == 1 || !memcmp(matrix->keys + slot->word * limbs, key, limbs * sizeof(ulong))))
            return slot->word;
    }
}

/* Shifting by 64 bits gives 0. */
INLINE ulong shifted_left(ulong bits, slong count)
{
    return count < FLINT_BITS ? bits << count : 0;
}

/* Appends the entries of the tail of u · element · v, where `word` is u · (leading word) · v. */
static void append_short_tail(MacaulayMatrix *matrix, slong word, Factor factor, int bits)
{
    const Element *element = factor.element;
    const ulong *terms = element_key(element, 0);
    const slong shift = factor.shift * bits;
    const ulong without = matrix->keys[word] ^ terms[0] << shift;
    const ulong right = without & (shifted_left(1, shift) - 1);
    const ulong same_degree = element->degree > 0 ? UWORD(1) << (element->degree - 1) * bits : 0;
    MacaulayMatrix local = *matrix; /* in registers */
    for (uint32_t t = 1; t < element->length; t++) {
        ulong frame = without;
        if (terms[t] < same_degree) {
            const slong gap = (element->degree - packed_degree(terms + t, 1, bits)) * bits;
            frame = (gap < FLINT_BITS ? (without ^ right) >> gap : 0) | right;
        }
        local.keys[local.words] = frame | terms[t] << shift;
        local.entries[local.entry_count++] = intern(&local, 1);
    }
    matrix->words = local.words;
    matrix->entry_count = local.entry_count;
}

static void append_long_tail(MacaulayMatrix *matrix, slong word, Factor factor, int bits)
{
    const Element *element = factor.element;
    const slong limbs = matrix->limbs;
    const ulong *whole = matrix->keys + word * limbs;
    const slong left_start = factor.shift + element->degree;
    const slong left_degree = packed_degree(whole, limbs, bits) - left_start;
    for (uint32_t t = 1; t < element->length; t++) {
        const ulong *term = element_key(element, t);
        const slong degree = packed_degree(term, element->limbs, bits);
        ulong *key = memset(matrix->keys + matrix->words * limbs, 0, limbs * sizeof(ulong));
        packed_copy_digits(key, 0, whole, 0, factor.shift, bits);
        packed_copy_digits(key, factor.shift, term, 0, degree, bits);
        packed_copy_digits(key, factor.shift + degree, whole, left_start, left_degree, bits);
        const uint32_t index = intern(matrix, limbs);
        matrix->entries[matrix->entry_count++] = index;
    }
}

static void append_row(MacaulayMatrix *matrix, slong word, Factor factor, int bits)
{
    make_room(matrix, factor.element->length);
    matrix->entries[matrix->entry_count++] = (uint32_t)word;
    if (matrix->limbs == 1)
        append_short_tail(matrix, word, factor, bits);
    else
        append_long_tail(matrix, word, factor, bits);
}

/* An overlap's word has two factors. One becomes its pivot row, and the source is the other. */
static void append_source(MacaulayMatrix *matrix, Row *row, const Source *source, bool tracked,
                          const Reducers *reducers, slong degree)
{
    make_room(matrix, 1);
    ulong *key = matrix->keys + matrix->words * matrix->limbs;
    source_key(key, matrix->limbs, source, reducers->bits);
    Factor factor = {source->element, source->degree - source->element->degree};
    if (source->partner) {
        Factor pivot;
        reducers_find(&pivot, reducers, key, 1, degree);
        if (pivot.element == factor.element && pivot.shift == factor.shift)
            factor = (Factor){source->partner, 0};
    }
    const slong start = matrix->entry_count;
    append_row(matrix, intern(matrix, matrix->limbs), factor, reducers->bits);
    if (tracked)
        matrix->entries[start] = TRACKER;
    *row = element_row(factor.element);
}

/* Gives the rows their columns, in the order in which their entries were appended. */
static void assign_columns(MacaulayMatrix *matrix, slong count)
{
    const slong words = matrix->words;
    matrix->width = words + 1;
    RESERVE(Tagged, matrix->order, matrix->order_capacity, 2 * matrix->width);
    RESERVE(uint32_t, matrix->column_of, matrix->column_capacity, matrix->width);
    RESERVE(Row, matrix->pivots, matrix->pivot_capacity, matrix->width);
    for (slong word = 0; word < words; word++)
        matrix->order[word].item = (uint32_t)word;
    sort_keys_descending(matrix->order, matrix->order + words, words, matrix->keys, matrix->limbs);
    uint32_t *const column_of = matrix->column_of;
    for (slong column = 0; column < words; column++)
        column_of[matrix->order[column].item] = (uint32_t)column;
    column_of[words] = (uint32_t)words;
    uint32_t *entries = matrix->entries;
    for (slong i = 0; i < matrix->entry_count; i++)
        entries[i] = column_of[FLINT_MIN(entries[i], (uint32_t)words)];
    for (slong i = 0; i < count; entries += matrix->rows[i++].length)
        matrix->rows[i].columns = entries;
    for (slong word = 0; word < words; word++) {
        const Element *element = matrix->factors[word].element;
        Row pivot = element ? element_row(element) : (Row){0};
        pivot.columns = entries;
        entries += pivot.length;
        matrix->pivots[column_of[word]] = pivot;
    }
    matrix->pivots[words] = (Row){0};
}

static bool may_go_on(const MacaulayMatrix *matrix, const Team *team)
{
    if (matrix->words > INT32_MAX)
        budget_stop(team->budget, STOP_MEMORY);
    return !team_halted(team);
}

bool macaulay_build(MacaulayMatrix *matrix, const Source *sources, slong count, bool tracked,
                    const Reducers *reducers, const Team *team)
{
    slong degree = 0;
    for (slong i = 0; i < count; i++)
        degree = FLINT_MAX(degree, sources[i].degree);
    matrix->limbs = packed_limbs(degree, reducers->bits);
    matrix->words = matrix->entry_count = 0;
    rehash(matrix, FIRST_SLOTS);
    RESERVE(Row, matrix->rows, matrix->row_capacity, count);
    for (slong i = 0; i < count; i++) {
        append_source(matrix, matrix->rows + i, sources + i, tracked, reducers, degree);
        if (i % WORDS_PER_STEP == WORDS_PER_STEP - 1 && !may_go_on(matrix, team))
            return false;
    }
    for (slong word = 0; word < matrix->words;) {
        const slong end = FLINT_MIN(matrix->words, word + WORDS_PER_STEP);
        RESERVE(Factor, matrix->factors, matrix->factor_capacity, end);
        reducers_find(matrix->factors + word, reducers, matrix->keys + word * matrix->limbs,
                      end - word, degree);
        for (; word < end; word++)
            if (matrix->factors[word].element)
                append_row(matrix, word, matrix->factors[word], reducers->bits);
        if (!may_go_on(matrix, team))
            return false;
    }
    if (matrix->words >= matrix->pivot_capacity &&
        !budget_allows(team->budget, (double)matrix->words * BYTES_PER_COLUMN))
        return false;
    assign_columns(matrix, count);
    return true;
}
