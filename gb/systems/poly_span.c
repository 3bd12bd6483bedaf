#include "gb/systems/poly_span.h"

void poly_span_clear(PolySpan *span)
{
    poly_list_clear(&span->rows);
    poly_clear(&span->scratch);
}

/* How many rows lead with a larger word. */
static slong rows_above(const PolySpan *span, Word word, const FreeAlgebra *ring)
{
    slong low = 0;
    for (slong high = span->rows.length; low < high;) {
        const slong middle = (low + high) / 2;
        if (word_compare(poly_word(span->rows.items + middle, 0), word, ring) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void poly_span_reduce(Poly *poly, PolySpan *span, const FreeAlgebra *ring)
{
    fmpq_t scalar;
    fmpq_init(scalar);
    poly_set(&span->scratch, poly);
    for (slong i = 0; i < poly_length(&span->scratch); i++) {
        const Word word = poly_word(&span->scratch, i);
        const slong row = rows_above(span, word, ring);
        if (row < span->rows.length && word_equal(poly_word(span->rows.items + row, 0), word)) {
            field_neg(scalar, poly_coefficient(&span->scratch, i), &ring->field);
            poly_push_multiple(poly, scalar, EMPTY_WORD, span->rows.items + row, EMPTY_WORD, ring);
        }
    }
    poly_normalise(poly, ring);
    fmpq_clear(scalar);
}

void poly_span_add(PolySpan *span, const Poly *poly, const FreeAlgebra *ring)
{
    const slong position = rows_above(span, poly_word(poly, 0), ring);
    poly_list_append(&span->rows);
    Poly *rows = span->rows.items;
    for (slong i = span->rows.length - 1; i > position; i--)
        poly_swap(rows + i, rows + i - 1);
    poly_set(rows + position, poly);
    poly_make_monic(rows + position, ring);
    fmpq_t scalar;
    fmpq_init(scalar);
    for (slong i = 0; i < position; i++) {
        const slong term = poly_find_word(rows + i, poly_word(poly, 0), ring);
        if (term >= 0) {
            field_neg(scalar, poly_coefficient(rows + i, term), &ring->field);
            poly_add_multiple(rows + i, scalar, EMPTY_WORD, rows + position, EMPTY_WORD, ring);
        }
    }
    fmpq_clear(scalar);
}
