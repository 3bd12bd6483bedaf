/* The finest grading of homogeneous relations by any monoid: two words are in one class if
 * replacing a word of a relation by another of its words, as a factor, leads from one to the other.
 * That finds gradings by groups that are not abelian, which grading.h misses; the classes of Fomin
 * and Kirillov's algebra are a permutation with a partition. The words of a row are all in one
 * class. */
#pragma once

#include "gb/systems/presentation.h"

/* Classes are numbered by degree, from that of the empty word. `WordClasses classes = {0}` knows no
 * degree. */
typedef struct {
    slong degrees; /* those below this are known */
    slong *starts; /* the first class of each, and then the number of classes */
    int32_t *next; /* [class * rank + letter], as far as the product's degree is known */
    slong start_capacity, next_capacity;
    bool useless; /* the relations are not all homogeneous and written out */
} WordClasses;

void word_classes_clear(WordClasses *classes);
/* Finds the classes up to the degree, unless that takes more than so many steps. */
void word_classes_extend(WordClasses *classes, const Presentation *presentation, slong degree,
                         double steps);
/* The class of a word of class `from` times the last `digits` digits of a key. */
int32_t word_classes_follow(const WordClasses *classes, const FreeAlgebra *ring, int32_t from,
                            const ulong *key, slong digits);
