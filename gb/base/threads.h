/* Leaving nothing behind in the threads of a program that uses the library. */
#pragma once

/* Has the caches that FLINT keeps for this thread released when the thread ends, and no sooner: the
 * program may be using FLINT too. Costs a few nanoseconds. */
void thread_enter(void);
/* Ends the idle threads that this thread's shared loops left. A forked child would not inherit
 * them, and GCC's OpenMP runtime would wait for them for ever. */
void threads_dismiss(void);
