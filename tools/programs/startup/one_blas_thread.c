/* Linked into every program. OpenBLAS starts a thread for each core before main, which costs
 * milliseconds and ignores --threads; the library spreads its own work over the cores. When
 * OpenBLAS is linked statically this runs before it reads the variable. */
#include <stdlib.h>

__attribute__((constructor(101))) static void ask_for_one_blas_thread(void)
{
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
}
