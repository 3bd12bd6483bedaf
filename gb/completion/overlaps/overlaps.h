/* The overlaps that must be resolved, enumerated one element and one degree at a time.
 *
 * Only Anick's 2-chains are needed: words that begin with one leading word, end with another, and
 * have no third in between. A third would split the S-polynomial into multiples of two with shorter
 * words (the chain criterion), and it stays there, since a leading word only gives way to a factor
 * of itself. The S-polynomial of two monomials is zero. */
#pragma once

#include "gb/completion/basis/reducers.h"
#include "gb/completion/overlaps/source.h"

/* Appends the overlaps of exactly this degree between element i and itself or an older one, on
 * either side. Returns a higher degree below which there are no further ones, or NO_DEGREE if
 * there are none at all. An element that is waiting to be retired has none. The reducers must be
 * linked. */
slong overlaps_at_degree(SourceList *overlaps, const Reducers *reducers, slong i, slong degree);

/* Appends the overlap whose word this is, if there is one. The forward trie must be linked. */
void overlap_of_word(SourceList *overlaps, const Reducers *reducers, Word word);
