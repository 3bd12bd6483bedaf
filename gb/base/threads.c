#include "gb/base/threads.h"

#include <omp.h>
#include <pthread.h>
#include <stdbool.h>

#include "gb/base/flint.h"

/* The library's only global variables. They are set once, and no result depends on them. */
static pthread_once_t key_once = PTHREAD_ONCE_INIT;
static pthread_key_t key;
static bool has_key;

static void release_caches(void *unused)
{
    (void)unused;
    flint_cleanup();
}

static void create_key(void)
{
    has_key = pthread_key_create(&key, release_caches) == 0;
}

/* A thread may outlive a library that is unloaded, and must not call into it then. */
__attribute__((destructor)) static void delete_key(void)
{
    if (has_key)
        pthread_key_delete(key);
}

void thread_enter(void)
{
    pthread_once(&key_once, create_key);
    if (has_key && !pthread_getspecific(key))
        pthread_setspecific(key, &key);
}

void threads_dismiss(void)
{
    if (!omp_in_parallel())
        omp_pause_resource_all(omp_pause_soft);
}
