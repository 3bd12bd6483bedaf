/* Noncommutative polynomials. `Poly poly = {0}` is zero. In normal shape the words are distinct
 * and descending, so term 0 leads, and no coefficient is zero. Only the push functions leave that
 * shape, and poly_normalise restores it. Outputs must not alias inputs unless a function says so.
 */
#pragma once

#include "gb/free/word.h"

typedef struct {
    WordList words;
    fmpq *coefficients;
    slong capacity; /* that many coefficients are initialised */
} Poly;

static inline slong poly_length(const Poly *poly)
{
    return poly->words.length;
}

static inline bool poly_is_zero(const Poly *poly)
{
    return poly->words.length == 0;
}

static inline Word poly_word(const Poly *poly, slong term)
{
    return word_list_get(&poly->words, term);
}

static inline const fmpq *poly_coefficient(const Poly *poly, slong term)
{
    return poly->coefficients + term;
}

void poly_clear(Poly *poly);
/* Keeps the storage. */
void poly_zero(Poly *poly);
void poly_set(Poly *poly, const Poly *source);
void poly_swap(Poly *a, Poly *b);
bool poly_equal(const Poly *a, const Poly *b);
/* -1 for zero. */
slong poly_degree(const Poly *poly, const FreeAlgebra *ring);
bool poly_is_homogeneous(const Poly *poly, const FreeAlgebra *ring);
/* The term with this word, or -1. */
slong poly_find_word(const Poly *poly, Word word, const FreeAlgebra *ring);

/* Appends a term. The coefficient is an element of the field. */
void poly_push(Poly *poly, const fmpq_t coefficient, Word word);
/* Appends the terms of scalar · left · source · right. */
void poly_push_multiple(Poly *poly, const fmpq_t scalar, Word left, const Poly *source, Word right,
                        const FreeAlgebra *ring);
void poly_normalise(Poly *poly, const FreeAlgebra *ring);

/* poly += scalar · left · source · right. The scalar and the words may be views into poly. */
void poly_add_multiple(Poly *poly, const fmpq_t scalar, Word left, const Poly *source, Word right,
                       const FreeAlgebra *ring);
void poly_mul(Poly *product, const Poly *a, const Poly *b, const FreeAlgebra *ring);
/* In place. The scalar must not be a coefficient of poly. */
void poly_scale(Poly *poly, const fmpq_t scalar, const FreeAlgebra *ring);
void poly_make_monic(Poly *poly, const FreeAlgebra *ring);

typedef struct {
    Poly *items;
    slong length, capacity;
} PolyList;

void poly_list_clear(PolyList *list);
/* Appends a zero polynomial and returns it. The pointer lasts until the next append. */
Poly *poly_list_append(PolyList *list);
/* From `first` on, drops the zeros and each polynomial that is ± an earlier one. */
void poly_list_drop_repeats(PolyList *list, slong first, const FreeAlgebra *ring);
