/* The elements found so far, oldest first, and the search for one that reduces a given word. */
#pragma once

#include "gb/completion/basis/element.h"
#include "gb/completion/basis/trie.h"

enum { FORWARD, BACKWARD };

/* An element whose leading word is a factor, with `shift` digits to the right of it. */
typedef struct {
    const Element *element; /* NULL for a normal word */
    int32_t shift;
    bool rewrites; /* as in the element */
} Factor;

typedef struct {
    const FreeAlgebra *ring;
    int bits; /* of a digit */
    ElementList elements;
    Trie tries[2]; /* of the leading words, read forward and backward; marked unless monomials */
    /* The forward trie unrolled into a table, when enough searches will repay that. An entry for a
     * node and a digit has the next node's row in its low half, and in its high half the match as
     * an index into by_cost, which lists the elements from the shortest, and ends with no element.
     */
    uint64_t *table;
    Factor *by_cost;
    Letter *letters; /* scratch */
    slong letter_capacity;
} Reducers;

void reducers_init(Reducers *reducers, const FreeAlgebra *ring);
void reducers_clear(Reducers *reducers);
/* Takes the element, which must have positive degree. */
void reducers_add(Reducers *reducers, Element *element);
/* Puts an element with the same leading word in place i, and returns the one that was there. */
Element *reducers_exchange(Reducers *reducers, slong i, Element *element);
/* Moves the elements whose leading word is reducible by another to the list. Returns how many. */
slong reducers_retire(ElementList *retired, Reducers *reducers);

/* To be called between a change and the listing of overlaps. */
void reducers_link(Reducers *reducers);
/* To be called between a change and a search, with the number of searches to expect. */
void reducers_prepare(Reducers *reducers, slong searches, int threads);
/* Whether a leading word is a factor of the word; or, if `by_monomial`, a whole element. */
bool reducers_divide(const Reducers *reducers, Word word, bool by_monomial);
/* Whether each term has an element as a factor. */
bool reducers_annihilate(const Reducers *reducers, const Poly *poly);
/* For each of `count` keys of at most this degree, the factor whose element has fewest terms. */
void reducers_find(Factor *factors, const Reducers *reducers, const ulong *keys, slong count,
                   slong degree);
