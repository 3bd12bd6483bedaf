/* The program's policy for the C library's heap. A library has no business setting it. */
#pragma once

/* Keeps freed memory for reuse, and asks for huge pages. Completion allocates and frees large
 * arrays all the time, and would spend up to a third of a short run on page faults. */
void heap_tune(void);
