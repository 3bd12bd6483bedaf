/* Linked into every program. Completion and linear algebra take and release large blocks at a high
 * rate. By default glibc returns each to the kernel, and much of a short run goes to page
 * faults. So freed memory is kept, and the heap asks for huge pages. */
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(__linux__)
#include <malloc.h>
#include <sys/mman.h>

enum { OWN_MAPPING_FROM = 32 << 20, RESERVED = 128 << 20, HUGE_PAGE = 2 << 20 };

/* The part of the heap before its first huge page, which is set aside. */
static char *volatile small_pages;

__attribute__((constructor)) static void keep_released_memory(void)
{
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_FROM);
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED);
    mallopt(M_TOP_PAD, RESERVED);
    /* One request makes the heap grow by the padding, which costs nothing until it is touched. */
    char *start = sbrk(0);
    char *volatile request = malloc(HUGE_PAGE);
    const size_t gap = -(uintptr_t)request % HUGE_PAGE;
    free(request);
    small_pages = malloc(gap);
    start += -(uintptr_t)start % HUGE_PAGE;
    const char *end = sbrk(0);
    if (end > start)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}
#endif
