/* Linked into every program. Where OpenBLAS and OpenMP's runtime are linked statically, this runs
 * before they read their variables.
 *
 * OpenBLAS starts a thread for each core before main, which costs milliseconds and ignores
 * --threads; the library spreads its own work over the cores. OpenMP's idle threads spin for
 * milliseconds by default, which on a busy machine makes two threads twice as slow as one. */
#include <stdlib.h>

__attribute__((constructor(101))) static void configure_threads(void)
{
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    if (!getenv("OMP_WAIT_POLICY"))
        setenv("GOMP_SPINCOUNT", "3000", 0);
}
