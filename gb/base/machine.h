/* What the operating system allows this process, and what the process has taken. */
#pragma once

#include <stdbool.h>

typedef struct {
    double memory; /* in bytes; 0 where the system does not tell */
    int threads;   /* at least 1 */
} Allowance;

/* The least that the hardware, CPU affinity, control groups, resource limits, OMP_NUM_THREADS and
 * Slurm's variables allow. /proc and /sys are sought under `root`, which is "" except in tests. */
Allowance machine_allowance(const char *root);

/* 0 where the system does not tell. */
double machine_resident_bytes(void);
/* The lower of `ulimit -v` and `-d` in bytes, or INFINITY. */
double machine_address_limit(void);
/* Whether `bytes` more can be mapped under that limit, leaving enough for a report. */
bool machine_can_map(double bytes);
/* Whether so many threads may call OpenBLAS at once. It maps a buffer for each, and if that fails
 * it tries again for ever. */
bool machine_has_room_for_blas(int threads);

/* Has this process killed when its parent ends, on the systems that offer it. */
void machine_end_with_parent(void);
