/* Linked into every program. Linear algebra takes and releases large blocks at a high rate. By
 * default glibc returns each to the kernel, and then pays a page fault for every page of the next.
 */
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>

enum { LARGEST_REUSED_BLOCK = 32 << 20, MOST_KEPT_FREE = 128 << 20 };

__attribute__((constructor)) static void keep_released_memory(void)
{
    mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED_BLOCK);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT_FREE);
}
#endif
