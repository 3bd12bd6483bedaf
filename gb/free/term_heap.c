#include "gb/free/term_heap.h"

#include "gb/base/memory.h"

void term_heap_clear(TermHeap *heap)
{
    poly_clear(&heap->terms);
    flint_free(heap->entries);
    word_list_clear(&heap->taken);
    *heap = (TermHeap){0};
}

static HeapEntry entry_of(const Poly *terms, slong term, const FreeAlgebra *ring)
{
    const Word word = poly_word(terms, term);
    const slong bits = (slong)FLINT_BIT_COUNT(ring->rank);
    HeapEntry entry = {word_degree(word, ring), 0, term};
    for (slong i = 0, shift = 64 - bits; i < word.length && shift >= 0; i++, shift -= bits)
        entry.start |= (uint64_t)word.letters[i] << shift;
    return entry;
}

/* As word_compare: of two words of one degree, neither is a proper prefix of the other. */
static int compare(HeapEntry a, HeapEntry b, const Poly *terms)
{
    if (a.degree != b.degree)
        return a.degree < b.degree ? -1 : 1;
    if (a.start != b.start)
        return a.start < b.start ? -1 : 1;
    return word_compare_letters(poly_word(terms, a.term), poly_word(terms, b.term));
}

void term_heap_add(TermHeap *heap, const fmpq_t scalar, Word left, const Poly *source, Word right,
                   slong first, const FreeAlgebra *ring)
{
    Poly *terms = &heap->terms;
    if (heap->length == 0)
        poly_zero(terms);
    const slong start = poly_length(terms) + first;
    poly_push_multiple(terms, scalar, left, source, right, ring);
    for (slong term = start; term < poly_length(terms); term++) {
        const HeapEntry entry = entry_of(terms, term, ring);
        slong i = heap->length++;
        RESERVE(HeapEntry, heap->entries, heap->capacity, i + 1);
        for (; i > 0 && compare(heap->entries[(i - 1) / 2], entry, terms) < 0; i = (i - 1) / 2)
            heap->entries[i] = heap->entries[(i - 1) / 2];
        heap->entries[i] = entry;
    }
}

static void remove_top(TermHeap *heap)
{
    HeapEntry *entries = heap->entries;
    const slong length = --heap->length;
    slong i = 0;
    for (slong child = 1; child < length; i = child, child = 2 * i + 1) {
        child +=
            child + 1 < length && compare(entries[child], entries[child + 1], &heap->terms) < 0;
        if (compare(entries[length], entries[child], &heap->terms) >= 0)
            break;
        entries[i] = entries[child];
    }
    entries[i] = entries[length];
}

bool term_heap_take(fmpq_t coefficient, Word *word, TermHeap *heap, const Field *field)
{
    const Poly *terms = &heap->terms;
    while (heap->length > 0) {
        const HeapEntry top = heap->entries[0];
        fmpq_set(coefficient, poly_coefficient(terms, top.term));
        for (remove_top(heap); heap->length > 0 && compare(heap->entries[0], top, terms) == 0;
             remove_top(heap))
            field_add(coefficient, coefficient, poly_coefficient(terms, heap->entries[0].term),
                      field);
        if (!fmpq_is_zero(coefficient)) {
            heap->taken.length = 0;
            word_list_push(&heap->taken, poly_word(terms, top.term));
            *word = word_list_get(&heap->taken, 0);
            return true;
        }
    }
    return false;
}
