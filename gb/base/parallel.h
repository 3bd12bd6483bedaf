/* Loops that threads share. */
#pragma once

#include <omp.h>

#include "gb/base/flint.h"
#include "gb/base/threads.h"

/* What different threads write should lie this many bytes apart. */
enum { CACHE_LINE = 64 };

/* Runs the statement for each index below `count`, dealt out one by one in ascending order. In it,
 * `this_thread` is below `threads`. For one thread this is a plain loop, because even then OpenMP
 * would make a system call. */
#define PARALLEL_FOR(index, count, threads, ...)                                                   \
    do {                                                                                           \
        const slong loop_count = (count);                                                          \
        const int loop_threads = loop_count > 1 ? (threads) : 1;                                   \
        if (loop_threads > 1) {                                                                    \
            _Pragma(                                                                               \
                "omp parallel for schedule(dynamic) num_threads(loop_threads)") for (slong index = \
                                                                                         0;        \
                                                                                     index <       \
                                                                                     loop_count;   \
                                                                                     index++)      \
            {                                                                                      \
                const int this_thread __attribute__((unused)) = omp_get_thread_num();              \
                thread_enter();                                                                    \
                __VA_ARGS__;                                                                       \
            }                                                                                      \
        } else {                                                                                   \
            for (slong index = 0; index < loop_count; index++) {                                   \
                const int this_thread __attribute__((unused)) = 0;                                 \
                __VA_ARGS__;                                                                       \
            }                                                                                      \
        }                                                                                          \
    } while (0)

/* The same for steps too short to be dealt out singly: the statement does those from `from` up to
 * `to`, at most `piece` of them. */
#define PARALLEL_PIECES(from, to, count, piece, threads, ...)                                      \
    PARALLEL_FOR(piece_index, ((count) + (piece)-1) / (piece), threads,                            \
                 const slong from = piece_index * (piece);                                         \
                 const slong to = FLINT_MIN(from + (piece), count); __VA_ARGS__)
