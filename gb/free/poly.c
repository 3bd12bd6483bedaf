#include "gb/free/poly.h"

#include <stdlib.h>

#include "gb/base/memory.h"

void poly_clear(Poly *poly)
{
    for (slong i = 0; i < poly->capacity; i++)
        fmpq_clear(poly->coefficients + i);
    flint_free(poly->coefficients);
    word_list_clear(&poly->words);
    *poly = (Poly){0};
}

void poly_zero(Poly *poly)
{
    poly->words.length = 0;
}

/* Appends a term and returns its coefficient, for the caller to set. */
static fmpq *push_word(Poly *poly, Word word)
{
    const slong initialised = poly->capacity;
    RESERVE(fmpq, poly->coefficients, poly->capacity, poly_length(poly) + 1);
    for (slong i = initialised; i < poly->capacity; i++)
        fmpq_init(poly->coefficients + i);
    word_list_push(&poly->words, word);
    return poly->coefficients + poly_length(poly) - 1;
}

void poly_push(Poly *poly, const fmpq_t coefficient, Word word)
{
    fmpq_set(push_word(poly, word), coefficient);
}

void poly_set(Poly *poly, const Poly *source)
{
    poly_zero(poly);
    for (slong i = 0; i < poly_length(source); i++)
        poly_push(poly, poly_coefficient(source, i), poly_word(source, i));
}

void poly_swap(Poly *a, Poly *b)
{
    const Poly held = *a;
    *a = *b;
    *b = held;
}

bool poly_equal(const Poly *a, const Poly *b)
{
    if (poly_length(a) != poly_length(b))
        return false;
    for (slong i = 0; i < poly_length(a); i++)
        if (!word_equal(poly_word(a, i), poly_word(b, i)) ||
            !fmpq_equal(poly_coefficient(a, i), poly_coefficient(b, i)))
            return false;
    return true;
}

slong poly_degree(const Poly *poly, const FreeAlgebra *ring)
{
    return poly_is_zero(poly) ? -1 : word_degree(poly_word(poly, 0), ring);
}

bool poly_is_homogeneous(const Poly *poly, const FreeAlgebra *ring)
{
    return poly_is_zero(poly) ||
           poly_degree(poly, ring) == word_degree(poly_word(poly, poly_length(poly) - 1), ring);
}

slong poly_find_word(const Poly *poly, Word word, const FreeAlgebra *ring)
{
    for (slong low = 0, high = poly_length(poly); low < high;) {
        const slong middle = (low + high) / 2;
        const int order = word_compare(poly_word(poly, middle), word, ring);
        if (order == 0)
            return middle;
        if (order > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

void poly_push_multiple(Poly *poly, const fmpq_t scalar, Word left, const Poly *source, Word right,
                        const FreeAlgebra *ring)
{
    for (slong i = 0; i < poly_length(source); i++) {
        field_mul(push_word(poly, left), scalar, poly_coefficient(source, i), &ring->field);
        word_list_extend(&poly->words, poly_word(source, i));
        word_list_extend(&poly->words, right);
    }
}

/* Builds a normal shape from terms that arrive in descending order. */
static void push_descending(Poly *poly, const fmpq_t coefficient, Word word, const Field *field)
{
    const slong last = poly_length(poly) - 1;
    if (last >= 0 && word_equal(poly_word(poly, last), word)) {
        fmpq *sum = poly->coefficients + last;
        field_add(sum, sum, coefficient, field);
        if (fmpq_is_zero(sum))
            poly->words.length--;
    } else if (!fmpq_is_zero(coefficient)) {
        poly_push(poly, coefficient, word);
    }
}

typedef struct {
    slong degree;
    Word word;
    const fmpq *coefficient;
} Term;

static int descending(const void *left, const void *right)
{
    const Term *a = left;
    const Term *b = right;
    if (a->degree != b->degree)
        return a->degree > b->degree ? -1 : 1;
    return word_compare_letters(b->word, a->word);
}

static bool is_normal(const Poly *poly, const FreeAlgebra *ring)
{
    for (slong i = 0; i < poly_length(poly); i++)
        if (fmpq_is_zero(poly_coefficient(poly, i)) ||
            (i > 0 && word_compare(poly_word(poly, i - 1), poly_word(poly, i), ring) <= 0))
            return false;
    return true;
}

void poly_normalise(Poly *poly, const FreeAlgebra *ring)
{
    if (is_normal(poly, ring))
        return;
    const slong length = poly_length(poly);
    Term *terms = NEW_ARRAY(Term, length);
    for (slong i = 0; i < length; i++) {
        const Word word = poly_word(poly, i);
        terms[i] = (Term){word_degree(word, ring), word, poly_coefficient(poly, i)};
    }
    qsort(terms, length, sizeof(Term), descending);
    Poly sorted = {0};
    for (slong i = 0; i < length; i++)
        push_descending(&sorted, terms[i].coefficient, terms[i].word, &ring->field);
    flint_free(terms);
    poly_swap(poly, &sorted);
    poly_clear(&sorted);
}

void poly_add_multiple(Poly *poly, const fmpq_t scalar, Word left, const Poly *source, Word right,
                       const FreeAlgebra *ring)
{
    Poly addend = {0};
    Poly sum = {0};
    poly_push_multiple(&addend, scalar, left, source, right, ring);
    for (slong i = 0, j = 0; i < poly_length(poly) || j < poly_length(&addend);) {
        const bool own = j == poly_length(&addend) ||
                         (i < poly_length(poly) &&
                          word_compare(poly_word(poly, i), poly_word(&addend, j), ring) >= 0);
        const Poly *from = own ? poly : &addend;
        const slong term = own ? i++ : j++;
        push_descending(&sum, poly_coefficient(from, term), poly_word(from, term), &ring->field);
    }
    poly_swap(poly, &sum);
    poly_clear(&sum);
    poly_clear(&addend);
}

void poly_mul(Poly *product, const Poly *a, const Poly *b, const FreeAlgebra *ring)
{
    poly_zero(product);
    for (slong i = 0; i < poly_length(a); i++)
        poly_push_multiple(product, poly_coefficient(a, i), poly_word(a, i), b, EMPTY_WORD, ring);
    poly_normalise(product, ring);
}

void poly_scale(Poly *poly, const fmpq_t scalar, const FreeAlgebra *ring)
{
    if (fmpq_is_zero(scalar))
        poly_zero(poly);
    for (slong i = 0; i < poly_length(poly); i++)
        field_mul(poly->coefficients + i, poly->coefficients + i, scalar, &ring->field);
}

void poly_make_monic(Poly *poly, const FreeAlgebra *ring)
{
    if (poly_is_zero(poly) || fmpq_is_one(poly_coefficient(poly, 0)))
        return;
    fmpq_t inverse;
    fmpq_init(inverse);
    field_inv(inverse, poly_coefficient(poly, 0), &ring->field);
    poly_scale(poly, inverse, ring);
    fmpq_clear(inverse);
}

void poly_list_clear(PolyList *list)
{
    for (slong i = 0; i < list->length; i++)
        poly_clear(list->items + i);
    flint_free(list->items);
    *list = (PolyList){0};
}

Poly *poly_list_append(PolyList *list)
{
    RESERVE(Poly, list->items, list->capacity, list->length + 1);
    list->items[list->length] = (Poly){0};
    return list->items + list->length++;
}

static bool equal_up_to_sign(const Poly *a, const Poly *b, const Field *field)
{
    bool opposite = poly_length(a) == poly_length(b);
    fmpq_t sum;
    fmpq_init(sum);
    for (slong i = 0; opposite && i < poly_length(a); i++) {
        field_add(sum, poly_coefficient(a, i), poly_coefficient(b, i), field);
        opposite = fmpq_is_zero(sum) && word_equal(poly_word(a, i), poly_word(b, i));
    }
    fmpq_clear(sum);
    return opposite || poly_equal(a, b);
}

void poly_list_drop_repeats(PolyList *list, slong first, const FreeAlgebra *ring)
{
    enum { MAX_PROBES = 64 }; /* so many with the same words may hide a repeat */
    const ulong slots = 2 * (ulong)(list->length - first) + 1;
    slong *table = NEW_ARRAY(slong, slots); /* one more than an index */
    slong kept = first;
    for (slong i = first; i < list->length; i++) {
        Poly *poly = list->items + i;
        ulong hash = 0;
        for (slong term = 0; term < poly_length(poly); term++) {
            const Word word = poly_word(poly, term);
            for (slong j = 0; word.letters && j < word.length; j++)
                hash = (hash ^ hash >> 29) * UWORD(0x9E3779B97F4A7C15) + word.letters[j] + 1;
        }
        bool repeated = poly_is_zero(poly);
        slong *slot = table + hash % slots;
        for (int probe = 0; *slot && !repeated && probe < MAX_PROBES; probe++) {
            repeated = equal_up_to_sign(poly, list->items + *slot - 1, &ring->field);
            slot = table + (ulong)(slot - table + 1) % slots;
        }
        if (!repeated) {
            poly_swap(list->items + kept, poly);
            *slot = ++kept;
        }
    }
    while (list->length > kept)
        poly_clear(list->items + --list->length);
    flint_free(table);
}
