/* Whether sets of letters and of polynomials are closed under moves. */
#pragma once

#include "structure/theorem/types/support.h"

/* The moves between one index of a sort and the next, in both directions. */
typedef struct {
    uint8_t *names; /* by letter: bit 0 if it has the index, and bit 1 if it has the next */
    slong *images;  /* by letter, with the two indices exchanged; -1 if there is no such letter */
    slong letters;
} Move;

void move_init(Move *move, const Alphabet *alphabet, slong sort, slong index);
void move_clear(Move *move);

/* Whether every letter that can move has an image. The next two rely on it. */
bool move_keeps_letters(const Move *move);
/* Whether it keeps the weights, and the order of any two letters that can move together. */
bool move_keeps_order(const Move *move, const FreeAlgebra *ring);

/* Polynomials with distinct first words, for finding one by that word. Borrows the list. */
typedef struct {
    const Poly **sorted;
    slong length;
} PolyIndex;

void poly_index_init(PolyIndex *index, const PolyList *polys);
void poly_index_clear(PolyIndex *index);
/* The polynomial with this first word, or NULL. */
const Poly *poly_index_find(const PolyIndex *index, Word first);

/* Whether the image of each polynomial that can move is in the set, term for term. */
bool move_keeps_polys(const Move *move, const PolyIndex *polys);

/* Whether all moves between free indices keep the letters and the polynomials, and the support of
 * each polynomial is that of its first word. */
bool polys_are_uniform(const PolyList *polys, const Alphabet *alphabet, const FreeIndices *free);
/* The last of those conditions. */
bool first_words_hold_support(const PolyList *polys, const Alphabet *alphabet,
                              const FreeIndices *free);
