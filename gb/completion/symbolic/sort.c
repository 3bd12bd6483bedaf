#include "gb/completion/symbolic/sort.h"

#include <string.h>

#include "gb/base/parallel.h"

enum { SHORT_RUN = 24, SHARED_RUN = 1 << 14, WIDEST_DIGIT = 11 };

static void insertion_sort(Tagged *entries, slong count)
{
    for (slong i = 1; i < count; i++) {
        const Tagged entry = entries[i];
        slong j = i;
        for (; j > 0 && entries[j - 1].tag > entry.tag; j--)
            entries[j] = entries[j - 1];
        entries[j] = entry;
    }
}

/* Distributes by the highest bits in which the tags differ, and sets where each bucket ends.
 * Returns the number of buckets, or 0 if all tags are the same. */
static inline slong distribute(uint32_t *ends, Tagged *entries, Tagged *scratch, slong count)
{
    uint64_t varying = 0;
    for (slong i = 1; i < count; i++)
        varying |= entries[i].tag ^ entries[0].tag;
    if (varying == 0)
        return 0;
    const int bits = FLINT_MIN(WIDEST_DIGIT, 64 - __builtin_clzl(count));
    const int shift = FLINT_MAX(0, 64 - __builtin_clzl(varying) - bits);
    const uint32_t mask = (1U << bits) - 1;
    memset(ends, 0, sizeof(uint32_t) << bits);
    for (slong i = 0; i < count; i++)
        ends[entries[i].tag >> shift & mask]++;
    for (uint32_t bucket = 0, start = 0; bucket <= mask; bucket++) {
        const uint32_t size = ends[bucket];
        ends[bucket] = start;
        start += size;
    }
    for (slong i = 0; i < count; i++)
        scratch[ends[entries[i].tag >> shift & mask]++] = entries[i];
    memcpy(entries, scratch, count * sizeof(Tagged));
    return mask + 1;
}

void sort_tagged(Tagged *entries, Tagged *scratch, slong count)
{
    if (count <= SHORT_RUN) {
        insertion_sort(entries, count);
        return;
    }
    uint32_t ends[1 << WIDEST_DIGIT];
    const slong buckets = distribute(ends, entries, scratch, count);
    for (uint32_t bucket = 0, start = 0; bucket < buckets; start = ends[bucket++])
        if (ends[bucket] - start > 1)
            sort_tagged(entries + start, scratch, ends[bucket] - start);
}

void sort_tagged_among(Tagged *entries, Tagged *scratch, slong count, int threads)
{
    if (threads == 1 || count < SHARED_RUN) {
        sort_tagged(entries, scratch, count);
        return;
    }
    uint32_t bounds[1 + (1 << WIDEST_DIGIT)] = {0};
    const slong buckets = distribute(bounds + 1, entries, scratch, count);
    PARALLEL_PIECES(from, to, buckets, 8, threads, {
        for (slong b = from; b < to; b++)
            sort_tagged(entries + bounds[b], scratch + bounds[b], bounds[b + 1] - bounds[b]);
    });
}

void sort_keys_descending(Tagged *entries, Tagged *scratch, slong count, const ulong *keys,
                          slong limbs)
{
    for (slong limb = 0; limb < limbs; limb++) {
        for (slong i = 0; i < count; i++)
            entries[i].tag = ~keys[entries[i].item * limbs + limb];
        sort_tagged(entries, scratch, count);
    }
}
