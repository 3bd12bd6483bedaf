/* Limits are read from a made-up /proc and /sys, and from the environment. */
#include "tests/support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gb/base/machine.h"

enum { MEGABYTE = 1 << 20, MOST_PATHS = 20, LONGEST_PATH = 200 };

typedef struct {
    const char *path, *content;
} File;

/* The files end with a NULL path. Their folders are made, and all is removed again. */
static Allowance allowance_with(const File *files)
{
    char made[MOST_PATHS][LONGEST_PATH] = {"/tmp/machine-XXXXXX"};
    int count = 1;
    assert_non_null(mkdtemp(made[0]));
    for (; files->path; files++) {
        char path[2 * LONGEST_PATH];
        snprintf(path, sizeof path, "%s/%s", made[0], files->path);
        for (char *end = strchr(path + 1, '/'); end; end = strchr(end + 1, '/')) {
            *end = '\0';
            if (mkdir(path, 0700) == 0)
                memcpy(made[count++], path, strlen(path) + 1);
            *end = '/';
        }
        memcpy(made[count++], path, strlen(path) + 1);
        FILE *file = fopen(path, "w");
        assert_non_null(file);
        fputs(files->content, file);
        fclose(file);
    }
    const Allowance allowance = machine_allowance(made[0]);
    while (count > 0)
        assert_int_equal(remove(made[--count]), 0);
    return allowance;
}

static const File NO_FILES[] = {{NULL, NULL}};

static int clear_variables(void **state)
{
    (void)state;
    const char *const names[] = {"OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE",
                                 "SLURM_MEM_PER_NODE", "SLURM_MEM_PER_CPU"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        unsetenv(names[i]);
    return 0;
}

static void a_group_is_bound_by_those_above_it(void **state)
{
    (void)state;
    const Allowance allowance =
        allowance_with((File[]){{"proc/self/cgroup", "0::/job/step\n"},
                                {"sys/fs/cgroup/job/memory.max", "104857600\n"},
                                {"sys/fs/cgroup/job/step/memory.max", "max\n"},
                                {"sys/fs/cgroup/job/step/cpu.max", "50000 100000\n"},
                                {NULL, NULL}});
    assert_int_equal(allowance.memory, 100 * MEGABYTE);
    assert_int_equal(allowance.threads, 1);
}

static void groups_of_version_1_have_a_folder_for_each_controller(void **state)
{
    (void)state;
    const Allowance allowance =
        allowance_with((File[]){{"proc/self/cgroup", "5:memory:/\n4:cpu,cpuacct:/job\n"},
                                {"sys/fs/cgroup/memory/memory.limit_in_bytes", "52428800\n"},
                                {"sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "100000\n"},
                                {"sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n"},
                                {NULL, NULL}});
    assert_int_equal(allowance.memory, 50 * MEGABYTE);
    assert_int_equal(allowance.threads, 1);
}

static void a_group_without_limits_leaves_the_whole_machine(void **state)
{
    (void)state;
    const Allowance whole = allowance_with(NO_FILES);
    const Allowance allowance = allowance_with((File[]){{"proc/self/cgroup", "0::/\n"},
                                                        {"sys/fs/cgroup/memory.max", "max\n"},
                                                        {"sys/fs/cgroup/cpu.max", "max 100000\n"},
                                                        {NULL, NULL}});
    assert_int_equal(whole.memory, sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
    assert_int_equal(allowance.memory, whole.memory);
    assert_int_equal(allowance.threads, whole.threads);
}

static void slurm_gives_memory_by_node_or_by_core(void **state)
{
    (void)state;
    setenv("SLURM_CPUS_PER_TASK", "3", 1);
    setenv("SLURM_MEM_PER_CPU", "40", 1);
    assert_int_equal(allowance_with(NO_FILES).memory, 120 * MEGABYTE);
    setenv("SLURM_MEM_PER_NODE", "70", 1);
    setenv("SLURM_CPUS_PER_TASK", "1", 1);
    unsetenv("SLURM_MEM_PER_CPU");
    assert_int_equal(allowance_with(NO_FILES).memory, 70 * MEGABYTE);
    assert_int_equal(allowance_with(NO_FILES).threads, 1);
}

static void the_first_of_omp_num_threads_counts(void **state)
{
    (void)state;
    const int cores = allowance_with(NO_FILES).threads;
    setenv("OMP_NUM_THREADS", "1,4", 1);
    assert_int_equal(allowance_with(NO_FILES).threads, 1);
    setenv("OMP_NUM_THREADS", "", 1);
    assert_int_equal(allowance_with(NO_FILES).threads, cores);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_group_is_bound_by_those_above_it, clear_variables),
        cmocka_unit_test_setup(groups_of_version_1_have_a_folder_for_each_controller,
                               clear_variables),
        cmocka_unit_test_setup(a_group_without_limits_leaves_the_whole_machine, clear_variables),
        cmocka_unit_test_setup(slurm_gives_memory_by_node_or_by_core, clear_variables),
        cmocka_unit_test_setup(the_first_of_omp_num_threads_counts, clear_variables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
