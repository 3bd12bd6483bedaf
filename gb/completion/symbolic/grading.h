/* The finest grading for which all relations are homogeneous, hashed: a random linear form modulo
 * a prime that vanishes on the differences of their exponent vectors. Words of different grades do
 * not meet in one row, so a matrix falls into blocks. Only speed depends on it: were two blocks to
 * share a word, interreduction would reconcile their results. */
#pragma once

#include "gb/base/random.h"
#include "gb/completion/basis/element.h"

typedef struct {
    slong rank;
    int bits;
    nmod_t mod;
    ulong *of_digit; /* the grade of each letter, after a 0 for the digit 0 */
    ulong *forms;    /* a basis of all such forms, laid out like of_digit */
    slong form_count;
    Random random;
} Grading;

void grading_init(Grading *grading, const FreeAlgebra *ring);
void grading_clear(Grading *grading);
/* Coarsens the grading until the element is homogeneous. */
void grading_admit(Grading *grading, const Element *element);
/* The grade of the last `digits` digits of a key. */
ulong grading_of(const Grading *grading, const ulong *key, slong digits);
