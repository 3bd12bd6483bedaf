/* The library in a program that has threads of its own, or forks. */
#include "tests/support/check.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "structure/envelope.h"

enum { SECONDS_OF_A_HANG = 300 };
/* LLVM's OpenMP runtime keeps its own threads for the next caller, and so their caches. */
#ifdef __clang__
enum { THREADS_THAT_END = 1 };
#else
enum { THREADS_THAT_END = 2 };
#endif

static atomic_long live_blocks;

static void *counted(void *block)
{
    live_blocks++;
    return block;
}

static void *counting_malloc(size_t size)
{
    return counted(malloc(size));
}

static void *counting_calloc(size_t count, size_t size)
{
    return counted(calloc(count, size));
}

static void *counting_realloc(void *block, size_t size)
{
    return block ? realloc(block, size) : counting_malloc(size);
}

static void counting_free(void *block)
{
    live_blocks -= block != NULL;
    free(block);
}

/* A Sklyanin algebra, whose coefficients grow long. Its Hilbert series is 1/(1 - x)^3. */
static bool computes_on(int threads)
{
    const char *text =
        "generators: x y z\nrelations: 2xy + 3yx + 5z^2, 2yz + 3zy + 5x^2, 2zx + 3xz + 5y^2";
    envelope_algebra *algebra = envelope_from_text(text, strlen(text), NULL);
    envelope_set_threads(algebra, threads);
    envelope_set_max_degree(algebra, 11);
    const bool done = envelope_compute(algebra, ENVELOPE_BASIS) == ENVELOPE_OK;
    const char *dimension = envelope_dimension_in_degree(algebra, 11);
    const bool right = done && dimension && strcmp(dimension, "78") == 0;
    envelope_free(algebra);
    return right;
}

static void *compute(void *right)
{
    *(bool *)right = computes_on(THREADS_THAT_END);
    return NULL;
}

static void threads_that_end_leave_no_caches(void **state)
{
    (void)state;
    const long before = live_blocks;
    pthread_t threads[2];
    bool right[2] = {false, false};
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_create(threads + i, NULL, compute, right + i), 0);
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    assert_true(right[0] && right[1]);
    assert_int_equal(live_blocks, before);
}

static void a_forked_child_computes(void **state)
{
    (void)state;
    assert_true(computes_on(2));
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        alarm(SECONDS_OF_A_HANG);
        _exit(computes_on(2) ? 0 : 1);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

int main(void)
{
    __flint_set_memory_functions(counting_malloc, counting_calloc, counting_realloc, counting_free);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_that_end_leave_no_caches),
        cmocka_unit_test(a_forked_child_computes),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
