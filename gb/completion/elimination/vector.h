/* Exact integer arithmetic in vectors of doubles, compiled for each instruction set. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))

#ifdef __clang__
/* Instrumented loops cannot be vectorised, and need not be. */
#pragma clang diagnostic ignored "-Wpass-failed"
#endif

enum { LANES = 8 };

/* Integers up to this size are exact, with room to round a quotient. */
#define EXACT 0x1p51
/* Adding this to such a number leaves no bits for a fraction. */
#define ROUNDING_SHIFT 0x1.8p52

/* The first place at which a vector is aligned, in storage that has LANES doubles to spare. */
INLINE double *aligned_lanes(double *storage)
{
    return storage + -((uintptr_t)storage / sizeof(double)) % LANES;
}

INLINE double nearest_integer(double x)
{
    return (x + ROUNDING_SHIFT) - ROUNDING_SHIFT;
}

/* Congruent to x, at most p/2 + 1 in size, and 0 just if p divides x. It is x if both p and the
 * reciprocal are 0. */
INLINE double nearest_residue(double x, double p, double reciprocal)
{
    return x - p * nearest_integer(x * reciprocal);
}

/* For an INLINE function `void kernel(Job *)`, defines `run_kernel(Job *, bool portable)`, which
 * runs it with the widest vectors that the processor has. */
#ifdef __x86_64__
#define DEFINE_VECTOR_RUNNER(kernel, JobPointer)                                                   \
    __attribute__((target("avx512f"))) static void kernel##_avx512(JobPointer job)                 \
    {                                                                                              \
        kernel(job);                                                                               \
    }                                                                                              \
    __attribute__((target("avx2,fma"))) static void kernel##_avx2(JobPointer job)                  \
    {                                                                                              \
        kernel(job);                                                                               \
    }                                                                                              \
    static void run_##kernel(JobPointer job, bool portable)                                        \
    {                                                                                              \
        if (!portable && __builtin_cpu_supports("avx512f"))                                        \
            kernel##_avx512(job);                                                                  \
        else if (!portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))     \
            kernel##_avx2(job);                                                                    \
        else                                                                                       \
            kernel(job);                                                                           \
    }
#else
#define DEFINE_VECTOR_RUNNER(kernel, JobPointer)                                                   \
    static void run_##kernel(JobPointer job, bool portable)                                        \
    {                                                                                              \
        (void)portable;                                                                            \
        kernel(job);                                                                               \
    }
#endif
