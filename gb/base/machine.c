#include "gb/base/machine.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include <omp.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { LONGEST_PATH = 1024, LONGEST_LINE = 128, MEGABYTE = 1 << 20 };
/* OpenBLAS's buffer has 128 MB on x86-64. A thread also needs a stack and a heap of its own. */
static const double BLAS_BUFFER = 136.0 * MEGABYTE, THREAD_ADDRESSES = 256.0 * MEGABYTE;
static const double SHARE_OF_ADDRESSES = 0.8;

/* A positive number at the start of the text, or else INFINITY, as for "max" and "-1". */
static double limit_in(const char *text)
{
    const double number = text ? (double)strtoll(text, NULL, 10) : 0;
    return number > 0 ? number : INFINITY;
}

/* The number with that position on the first line of a file, as limit_in reads it. */
static double number_in_file(const char *folder, const char *name, int position)
{
    char path[2 * LONGEST_PATH], line[LONGEST_LINE];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = length < (int)sizeof path ? fopen(path, "r") : NULL;
    if (!file)
        return INFINITY;
    const char *field = fgets(line, sizeof line, file);
    fclose(file);
    for (; field && position > 0; position--)
        field = strchr(field + 1, ' ');
    return limit_in(field);
}

typedef struct {
    double memory, cores;
} Limits;

static void lower_to_quota(Limits *limits, double quota, double period)
{
    if (isfinite(period))
        limits->cores = fmin(limits->cores, ceil(quota / period));
}

/* A control group is bound by the groups above it too. The files are those of versions 2 and 1. */
static void lower_to_group(Limits *limits, const char *root, const char *controllers,
                           const char *group)
{
    char folder[LONGEST_PATH];
    const int length =
        snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s/", root, controllers, group);
    if (length >= (int)sizeof folder)
        return;
    const char *top = folder + length - strlen(group) - 1;
    for (char *end = strrchr(folder, '/'); end >= top; end = strrchr(folder, '/')) {
        *end = '\0';
        limits->memory = fmin(limits->memory, number_in_file(folder, "memory.max", 0));
        limits->memory = fmin(limits->memory, number_in_file(folder, "memory.limit_in_bytes", 0));
        lower_to_quota(limits, number_in_file(folder, "cpu.max", 0),
                       number_in_file(folder, "cpu.max", 1));
        lower_to_quota(limits, number_in_file(folder, "cpu.cfs_quota_us", 0),
                       number_in_file(folder, "cpu.cfs_period_us", 0));
    }
}

/* Each line reads number:controllers:group, with no controllers in version 2. */
static void lower_to_groups(Limits *limits, const char *root)
{
    char line[LONGEST_PATH];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *file = fopen(line, "r");
    if (!file)
        return;
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (!*controllers || strstr(controllers, "memory") || strstr(controllers, "cpu"))
            lower_to_group(limits, root, controllers, strcmp(group, "/") == 0 ? "" : group);
    }
    fclose(file);
}

static void lower_to_slurm(Limits *limits)
{
    const double cores =
        fmin(limit_in(getenv("SLURM_CPUS_PER_TASK")), limit_in(getenv("SLURM_CPUS_ON_NODE")));
    const double megabytes =
        fmin(limit_in(getenv("SLURM_MEM_PER_NODE")),
             limit_in(getenv("SLURM_MEM_PER_CPU")) * (isfinite(cores) ? cores : 1));
    limits->cores = fmin(limits->cores, cores);
    limits->memory = fmin(limits->memory, megabytes * MEGABYTE);
}

static double resource_limit(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
               ? (double)limit.rlim_cur
               : INFINITY;
}

double machine_address_limit(void)
{
    return fmin(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
}

Allowance machine_allowance(const char *root)
{
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    Limits limits = {physical > 0 ? physical : INFINITY,
                     fmin(omp_get_num_procs(), limit_in(getenv("OMP_NUM_THREADS")))};
    lower_to_groups(&limits, root);
    lower_to_slurm(&limits);
    limits.memory = fmin(limits.memory, resource_limit(RLIMIT_RSS));
    limits.cores = fmin(limits.cores, floor(machine_address_limit() / THREAD_ADDRESSES));
    return (Allowance){isfinite(limits.memory) ? limits.memory : 0, (int)fmax(limits.cores, 1)};
}

enum { MAPPED_PAGES, RESIDENT_PAGES };

/* Without /proc, the peak of the resident size stands for both. macOS gives it in bytes. */
static double bytes_taken(int kind)
{
    const double pages = number_in_file("/proc/self", "statm", kind);
    if (isfinite(pages))
        return pages * (double)sysconf(_SC_PAGESIZE);
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) != 0)
        return 0;
#ifdef __APPLE__
    return (double)usage.ru_maxrss;
#else
    return 1024 * (double)usage.ru_maxrss;
#endif
}

double machine_resident_bytes(void)
{
    return bytes_taken(RESIDENT_PAGES);
}

bool machine_can_map(double bytes)
{
    const double limit = machine_address_limit();
    return !isfinite(limit) || bytes_taken(MAPPED_PAGES) + bytes <= SHARE_OF_ADDRESSES * limit;
}

bool machine_has_room_for_blas(int threads)
{
    /* Twice, so that the buffers do not take the room that the computation needs. */
    return machine_can_map(2 * threads * BLAS_BUFFER);
}

void machine_end_with_parent(void)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}
