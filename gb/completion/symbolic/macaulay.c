#include "gb/completion/symbolic/macaulay.h"

#include "gb/base/memory.h"

enum {
    TRACKER = 0, /* as a word's number */
    WORDS_PER_STEP = 512,
    LONGEST_QUEUE = 4096,
    AHEAD = 16, /* columns, for prefetching */
    BYTES_PER_COLUMN = 200
};

void macaulay_clear(MacaulayMatrix *matrix)
{
    word_table_clear(&matrix->words);
    flint_free(matrix->pivots);
    flint_free(matrix->rows);
    flint_free(matrix->targets);
    flint_free(matrix->columns);
    flint_free(matrix->order);
    flint_free(matrix->entries);
    flint_free(matrix->queue);
    *matrix = (MacaulayMatrix){0};
}

/* Room for the keys of this many more entries. */
static inline ulong *enqueue(MacaulayMatrix *matrix, slong count)
{
    const slong limbs = matrix->words.limbs;
    matrix->queued += count;
    RESERVE(ulong, matrix->queue, matrix->queue_capacity, matrix->queued * limbs);
    return matrix->queue + (matrix->queued - count) * limbs;
}

static void flush(MacaulayMatrix *matrix)
{
    RESERVE(uint32_t, matrix->entries, matrix->entry_capacity,
            matrix->entry_count + matrix->queued + 1);
    word_table_intern(matrix->entries + matrix->entry_count, &matrix->words, matrix->queue,
                      matrix->queued);
    matrix->entry_count += matrix->queued;
    matrix->queued = 0;
}

/* Both write the words of the tail of u · element · v, where `whole` is u · (leading word) · v. */

static inline void write_short_tail(ulong *keys, ulong whole, Factor factor, int bits)
{
    const Element *element = factor.element;
    const ulong *terms = element_key(element, 0);
    const slong length = element->length;
    const slong shift = (slong)factor.shift * bits;
    const ulong frame = whole ^ terms[0] << shift;
    const ulong same_degree = element->degree > 0 ? UWORD(1) << (element->degree - 1) * bits : 0;
    slong t = 1;
    for (; t < length && terms[t] >= same_degree; t++)
        keys[t - 1] = frame | terms[t] << shift;
    for (; t < length; t++) {
        const ulong right = frame & ((UWORD(1) << shift) - 1);
        const slong gap = (element->degree - packed_degree(terms + t, 1, bits)) * bits;
        keys[t - 1] = (gap < FLINT_BITS ? (frame ^ right) >> gap : 0) | terms[t] << shift | right;
    }
}

static void write_long_tail(ulong *keys, const ulong *whole, slong limbs, Factor factor, int bits)
{
    const Element *element = factor.element;
    const slong left_start = factor.shift + element->degree;
    const slong left_degree = packed_degree(whole, limbs, bits) - left_start;
    memset(keys, 0, (element->length - 1) * limbs * sizeof(ulong));
    for (uint32_t t = 1; t < element->length; t++, keys += limbs) {
        const ulong *term = element_key(element, t);
        const slong degree = packed_degree(term, element->limbs, bits);
        packed_copy_digits(keys, 0, whole, 0, factor.shift, bits);
        packed_copy_digits(keys, factor.shift, term, 0, degree, bits);
        packed_copy_digits(keys, factor.shift + degree, whole, left_start, left_degree, bits);
    }
}

static inline void write_tail(ulong *keys, const ulong *whole, slong limbs, Factor factor, int bits)
{
    if (limbs == 1)
        write_short_tail(keys, *whole, factor, bits);
    else
        write_long_tail(keys, whole, limbs, factor, bits);
}

/* An overlap's word has two factors. One becomes its pivot row, and the source is the other. */
static Row add_source(MacaulayMatrix *matrix, const Source *source, const Reducers *reducers,
                      slong degree)
{
    const slong limbs = matrix->words.limbs;
    ulong *key = enqueue(matrix, 1);
    source_key(key, limbs, source, reducers->bits);
    Factor factor = {.element = source->element,
                     .shift = (int32_t)(source->degree - source->element->degree)};
    if (source->partner) {
        Factor pivot;
        reducers_find(&pivot, reducers, key, 1, degree);
        if (pivot.element == factor.element && pivot.shift == factor.shift)
            factor = (Factor){.element = source->partner};
    }
    ulong *tail = enqueue(matrix, factor.element->length - 1);
    write_tail(tail, tail - limbs, limbs, factor, reducers->bits);
    return element_row(factor.element);
}

/* Gives each of these words a column and, if it is reducible, the tail of a pivot row; or else the
 * word that it is rewritten to. The words are sorted out first, which takes no branches. */
static void expand(MacaulayMatrix *matrix, slong first, slong count, const Reducers *reducers,
                   slong degree)
{
    const WordTable *words = &matrix->words;
    const slong limbs = words->limbs;
    Factor factors[WORDS_PER_STEP];
    reducers_find(factors, reducers, word_table_key(words, first), count, degree);
    uint16_t kinds[2][WORDS_PER_STEP] = {{0}};
    slong own = 0;
    slong rewritten = 0;
    for (slong i = 0; i < count; i++) {
        kinds[0][own] = kinds[1][rewritten] = (uint16_t)i;
        rewritten += factors[i].rewrites;
        own = i + 1 - rewritten;
    }
    RESERVE(uint32_t, matrix->targets, matrix->target_capacity, first + count);
    RESERVE(Column, matrix->columns, matrix->column_capacity, matrix->column_count + own);
    for (slong k = 0; k < own; k++) {
        const Factor factor = factors[kinds[0][k]];
        const uint32_t word = (uint32_t)(first + kinds[0][k]);
        matrix->targets[word] = word;
        matrix->columns[matrix->column_count++] = (Column){factor.element, word};
        if (factor.element)
            write_tail(enqueue(matrix, factor.element->length - 1), word_table_key(words, word),
                       limbs, factor, reducers->bits);
        if (matrix->queued > LONGEST_QUEUE)
            flush(matrix);
    }
    ulong *keys = enqueue(matrix, rewritten);
    for (slong k = 0; k < rewritten; k++)
        write_tail(keys + k * limbs, word_table_key(words, first + kinds[1][k]), limbs,
                   factors[kinds[1][k]], reducers->bits);
    flush(matrix);
    matrix->entry_count -= rewritten;
    for (slong k = 0; k < rewritten; k++)
        matrix->targets[first + kinds[1][k]] = matrix->entries[matrix->entry_count + k];
}

/* Replaces each word's target by its column. Rewriting mostly leads to words met later, so going
 * backwards finds most targets settled. */
static void number_words(MacaulayMatrix *matrix)
{
    const uint32_t settled = UINT32_C(1) << 31;
    uint32_t *const targets = matrix->targets;
    for (slong column = 0; column < matrix->column_count; column++)
        targets[matrix->order[column].item] = settled | (uint32_t)column;
    targets[TRACKER] = settled | (uint32_t)matrix->column_count;
    for (slong word = matrix->words.count - 1; word > 0; word--) {
        const uint32_t next = targets[word] & settled ? (uint32_t)word : targets[word];
        uint32_t end = targets[next];
        if (!(end & settled)) {
            while (!(end & settled))
                end = targets[end];
            for (uint32_t on = next, after; !((after = targets[on]) & settled); on = after)
                targets[on] = end;
        }
        targets[word] = end;
    }
    for (slong i = 0; i < matrix->entry_count; i++)
        matrix->entries[i] = targets[matrix->entries[i]] & ~settled;
    for (slong i = 0; i < matrix->column_count; i++)
        matrix->columns[i].word = targets[matrix->columns[i].word] & ~settled;
}

/* Gives the rows their columns, in the order in which their entries were made. No kernel reads the
 * first column of a pivot row, so none is stored. */
static void assemble(MacaulayMatrix *matrix, slong count)
{
    const slong columns = matrix->column_count;
    matrix->width = columns + 1;
    RESERVE(Tagged, matrix->order, matrix->order_capacity, 2 * matrix->width);
    RESERVE(Row, matrix->pivots, matrix->pivot_capacity, matrix->width);
    for (slong i = 0; i < columns; i++)
        matrix->order[i].item = matrix->columns[i].word;
    sort_keys_descending(matrix->order, matrix->order + columns, columns, matrix->words.keys,
                         matrix->words.limbs);
    number_words(matrix);
    uint32_t *entries = matrix->entries;
    for (slong i = 0; i < count; entries += matrix->rows[i++].length)
        matrix->rows[i].columns = entries;
    for (slong i = 0; i < columns; i++) {
        const Column column = matrix->columns[i];
        __builtin_prefetch(matrix->pivots +
                           matrix->columns[FLINT_MIN(i + AHEAD, columns - 1)].word);
        Row *pivot = matrix->pivots + column.word;
        *pivot = column.element ? element_row(column.element) : (Row){0};
        pivot->columns = entries - 1;
        entries += pivot->length - (pivot->length > 0);
    }
    matrix->pivots[columns] = (Row){0};
}

static bool may_go_on(const MacaulayMatrix *matrix, const Team *team)
{
    if (matrix->words.count > INT32_MAX / 2)
        budget_stop(team->budget, STOP_MEMORY);
    return !team_halted(team);
}

bool macaulay_build(MacaulayMatrix *matrix, const Source *sources, slong count, bool tracked,
                    const Reducers *reducers, const Team *team)
{
    slong degree = 0;
    for (slong i = 0; i < count; i++)
        degree = FLINT_MAX(degree, sources[i].degree);
    word_table_reset(&matrix->words, packed_limbs(degree, reducers->bits));
    matrix->column_count = matrix->entry_count = matrix->queued = 0;
    RESERVE(Row, matrix->rows, matrix->row_capacity, count);
    for (slong i = 0; i < count; i++) {
        matrix->rows[i] = add_source(matrix, sources + i, reducers, degree);
        if (matrix->queued > LONGEST_QUEUE || i == count - 1) {
            flush(matrix);
            if (!may_go_on(matrix, team))
                return false;
        }
    }
    for (slong i = 0, start = 0; tracked && i < count; start += matrix->rows[i++].length)
        matrix->entries[start] = TRACKER;
    for (slong word = 1; word < matrix->words.count;) {
        const slong step = FLINT_MIN(matrix->words.count - word, WORDS_PER_STEP);
        expand(matrix, word, step, reducers, degree);
        word += step;
        if (!may_go_on(matrix, team))
            return false;
    }
    if (matrix->column_count >= matrix->pivot_capacity &&
        !budget_allows(team->budget, (double)matrix->column_count * BYTES_PER_COLUMN))
        return false;
    assemble(matrix, count);
    return true;
}
