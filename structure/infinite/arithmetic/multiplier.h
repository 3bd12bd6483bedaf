/* Arithmetic in an algebra of any dimension, with no quiver. Normal words are numbered as they are
 * met, from 0 for the word 1. An element is a sparse vector on those numbers, and the product of a
 * word with a letter is computed once, when it is first needed.
 *
 * The basis may be incomplete: a result is then still equal in the algebra to what it stands for,
 * so a 0 is proved. Once the budget has run out, results have no meaning. */
#pragma once

#include "gb/completion/groebner.h"
#include "gb/quotient/automaton.h"
#include "structure/infinite/arithmetic/sparse_echelon.h"

typedef struct {
    int32_t parent, suffix; /* the word without its last letter, and without its first */
    int32_t state;          /* of the automaton */
    Letter first, last;
} NormalWord;

/* What is known of one word and one letter; -1 where nothing is. */
typedef struct {
    int32_t child;      /* the word times the letter, if that is normal */
    int32_t product[2]; /* with the letter on the right and on the left, as places in `products` */
} WordLinks;

typedef struct {
    Groebner *basis; /* borrowed */
    const FreeAlgebra *ring;
    const Field *field;
    Budget *budget;
    Automaton automaton;
    WordList words;
    NormalWord *nodes;
    WordLinks *links; /* at word * rank + letter */
    SparseVector *products;
    slong node_capacity, link_capacity, product_count, product_capacity;
    SparseSum sum;
} Multiplier;

/* The algebra must not be zero. */
void multiplier_init(Multiplier *multiplier, Groebner *basis, Budget *budget);
/* Over Q: for the algebra that the elements of the basis present modulo a prime. It must not reach
 * the degree of an element that has the prime in a denominator. */
void multiplier_init_modulo(Multiplier *multiplier, Groebner *basis, const Field *prime,
                            Budget *budget);
void multiplier_clear(Multiplier *multiplier);
/* Of a generator; 0 if there is none. */
slong heaviest_weight(const FreeAlgebra *ring);
/* Whether 1 is an element of the basis. */
bool basis_is_unit(const Groebner *basis);

/* The number of a word, or -1 if it is not normal. */
int32_t multiplier_number(Multiplier *multiplier, Word word);
/* A view, until the multiplier is next used. */
static inline Word multiplier_word(const Multiplier *multiplier, slong number)
{
    return word_list_get(&multiplier->words, number);
}

typedef struct {
    int32_t *items;
    slong length, capacity;
} WordNumbers;

/* Appends the normal words of this degree, ascending. Returns false, having appended only some, if
 * the list would be longer than the limit or the budget ran out. */
bool multiplier_list(WordNumbers *numbers, Multiplier *multiplier, slong degree, slong limit);
/* The first of them, from the degree `first` up to `last` times the heaviest weight. */
void multiplier_list_first(WordNumbers *numbers, Multiplier *multiplier, slong first, slong last,
                           slong limit);

/* These return a new element. A word must not be a view into the multiplier. */
SparseVector multiplier_times_letter(Multiplier *multiplier, const SparseVector *a, Letter letter);
SparseVector multiplier_letter_times(Multiplier *multiplier, Letter letter, const SparseVector *a);
SparseVector multiplier_times_word(Multiplier *multiplier, const SparseVector *a, Word word);
SparseVector multiplier_of_word(Multiplier *multiplier, Word word);
SparseVector multiplier_of_poly(Multiplier *multiplier, const Poly *poly);
SparseVector multiplier_product(Multiplier *multiplier, const SparseVector *a,
                                const SparseVector *b);
SparseVector multiplier_bracket(Multiplier *multiplier, Letter x, Letter y);
/* All the ax - xa side by side: word w of that for the letter x is in column w * rank + x. */
SparseVector multiplier_commutators(Multiplier *multiplier, const SparseVector *a);

void multiplier_poly(Poly *poly, const Multiplier *multiplier, const SparseVector *element);
