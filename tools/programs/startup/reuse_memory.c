/* Linked into every program. Completion and linear algebra take and release large blocks at a high
 * rate. By default glibc returns each to the kernel, and much of a short run goes to page
 * faults. So freed memory is kept, and the heap asks for huge pages. */
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(__linux__)
#include <malloc.h>
#include <math.h>
#include <sys/mman.h>

#include "gb/base/machine.h"

enum { OWN_MAPPING_FROM = 32 << 20, RESERVED = 128 << 20, GROWING_REQUEST = 1 << 18 };
enum { SMALL_PAGE = 1 << 12, HUGE_PAGE = 2 << 20 };

/* The part of the heap before its first huge page, which is set aside. */
static char *volatile small_pages;

__attribute__((constructor)) static void keep_released_memory(void)
{
    /* Under `ulimit -v`, addresses that are only set aside would count as taken. */
    if (isfinite(machine_address_limit())) {
        mallopt(M_ARENA_MAX, 1);
        return;
    }
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_FROM);
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED);
    mallopt(M_TOP_PAD, RESERVED);
    /* One request makes the heap grow by the padding, which costs nothing until it is touched. A
     * page can become huge only if nothing in it has been. */
    char *volatile request = malloc(GROWING_REQUEST);
    const uintptr_t first = (uintptr_t)request;
    free(request);
    const uintptr_t start =
        (first + GROWING_REQUEST + SMALL_PAGE) / HUGE_PAGE * HUGE_PAGE + HUGE_PAGE;
    char *end = sbrk(0);
    const size_t size = (uintptr_t)end - start;
    if ((uintptr_t)end > start && size <= 2 * RESERVED &&
        madvise(end - size, size, MADV_HUGEPAGE) == 0)
        small_pages = malloc(start - first);
}
#endif
