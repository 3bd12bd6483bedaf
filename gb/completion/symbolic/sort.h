/* A stable radix sort of indices by 64-bit tags. */
#pragma once

#include "gb/base/flint.h"

typedef struct {
    uint64_t tag;
    uint32_t item;
} Tagged;

/* Ascending. `scratch` has room for as many. */
void sort_tagged(Tagged *entries, Tagged *scratch, slong count);
/* The same, with threads if there are many. */
void sort_tagged_among(Tagged *entries, Tagged *scratch, slong count, int threads);
/* Descending by the keys of `limbs` limbs that the items index. The tags are overwritten. */
void sort_keys_descending(Tagged *entries, Tagged *scratch, slong count, const ulong *keys,
                          slong limbs);
