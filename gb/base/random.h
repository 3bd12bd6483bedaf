/* Seeded random numbers (SplitMix64) that are the same with every FLINT and on every machine. */
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t state; /* any seed */
} Random;

/* A bijection that spreads every input bit over the output; it also serves as a hash. */
static inline uint64_t mix_bits(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_bits(Random *random)
{
    random->state += 0x9E3779B97F4A7C15U;
    return mix_bits(random->state);
}

/* In [0, bound), for bound > 0. */
static inline uint64_t random_below(Random *random, uint64_t bound)
{
    return random_bits(random) % bound;
}

/* In [low, high]. */
static inline int64_t random_between(Random *random, int64_t low, int64_t high)
{
    return low + (int64_t)random_below(random, (uint64_t)(high - low) + 1);
}
