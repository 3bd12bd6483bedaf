#include "tools/sweep/pool.h"

#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "gb/base/memory.h"
#include "structure/sweep/run/case.h"
#include "tools/sweep/worker.h"

enum { POLL_MILLISECONDS = 200, MAX_WORKERS = 512 };
static const double SECONDS_TO_STOP = 1.5;
static const int STOP_SIGNALS[] = {SIGINT, SIGTERM};

static volatile sig_atomic_t interrupted;

typedef struct {
    Results *results;
    SweepFile *file;
    PoolRunner *runner;
    Options options; /* of the case that starts next */
    slong threads;
    bool shares_memory; /* the memory limit in the options is a share of the default */
    slong *queue;       /* the cases to run */
    slong queued, started, finished, failing;
    Worker workers[MAX_WORKERS];
    slong running;
    double began_at, shown_at;
} Pool;

static void interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

static void show_progress(Pool *pool)
{
    const double now = seconds_now();
    if (now - pool->shown_at < POLL_MILLISECONDS / 1000.0 || !isatty(STDERR_FILENO))
        return;
    pool->shown_at = now;
    fprintf(stderr, "\r%ld of %ld cases done", pool->finished, pool->queued);
    if (pool->failing > 0)
        fprintf(stderr, ", %ld failing", pool->failing);
    fprintf(stderr, ", %ld running, %.0f s\033[K", pool->running, now - pool->began_at);
}

static void erase_progress(const Pool *pool)
{
    if (pool->shown_at > pool->began_at)
        fputs("\r\033[K", stderr);
}

void pool_warn(PoolRunner *runner, const Warnings *warnings)
{
    slong told = runner->told.length;
    warnings_extend(&runner->told, warnings);
    while (told < runner->told.length)
        fprintf(stderr, "warning: %s\n", runner->told.items[told++]);
}

/* At once, as a sweep of a misread algebra could run for hours. */
static void warn_of_case(Pool *pool, const json_t *report)
{
    Warnings warnings = {0};
    warnings_of_report(&warnings, report);
    if (warnings.length > 0)
        erase_progress(pool);
    pool_warn(pool->runner, &warnings);
    warnings_clear(&warnings);
}

/* With fewer cases than threads, the cases share them out. */
static Status start_workers(Pool *pool, Error *error)
{
    while (pool->running < FLINT_MIN(pool->threads, MAX_WORKERS) && pool->started < pool->queued) {
        pool->options.threads = (int)FLINT_MAX(pool->threads / (pool->queued - pool->finished), 1);
        const Status status = worker_start(pool->workers + pool->running, &pool->results->plan,
                                           pool->queue[pool->started], &pool->options, error);
        if (status != STATUS_OK) /* perhaps for lack of processes: try again when one has ended */
            return pool->running > 0 ? STATUS_OK : status;
        pool->running++;
        pool->started++;
    }
    return STATUS_OK;
}

/* The default limit is for the whole machine, so the cases that run at once divide it. */
static void share_memory(Pool *pool, size_t whole)
{
    const slong at_once = FLINT_MIN(FLINT_MIN(pool->threads, MAX_WORKERS), pool->queued);
    pool->shares_memory = pool->options.memory_limit == 0 && at_once > 1;
    if (pool->shares_memory)
        pool->options.memory_limit = whole / (size_t)at_once;
}

/* A case that is stopped while its input is read does not say by which limit. */
static bool may_lack_memory(const json_t *report, ExitCode code)
{
    return code == EXIT_PARTIAL &&
           (json_object_get(report, "error") ||
            report_says(json_object_get(report, "stopped"), "limit", "memory"));
}

static Status record(Pool *pool, Worker *worker, Error *error)
{
    Ending ending = {.time_limit = pool->options.time_limit,
                     .memory_limit = (double)pool->options.memory_limit};
    json_t *report = worker_finish(worker, &ending.exit, &pool->results->plan);
    /* A share is recorded only where more could help, as that has the case tried again. */
    if (pool->shares_memory && !may_lack_memory(report, ending.exit))
        ending.memory_limit = 0;
    warn_of_case(pool, report);
    pool->finished++;
    pool->failing += ending.exit == EXIT_FAILS;
    const Status status =
        case_record(pool->results, pool->file, worker->index, ending, report, interrupted, error);
    json_decref(report);
    return status;
}

static Status attend_workers(Pool *pool, Error *error)
{
    struct pollfd pipes[MAX_WORKERS];
    for (slong i = 0; i < pool->running; i++)
        pipes[i] = (struct pollfd){.fd = pool->workers[i].output, .events = POLLIN};
    if (poll(pipes, (nfds_t)pool->running, POLL_MILLISECONDS) <= 0)
        return STATUS_OK;
    Status status = STATUS_OK;
    for (slong i = pool->running - 1; status == STATUS_OK && i >= 0; i--)
        if (pipes[i].revents != 0 && !worker_receive(pool->workers + i)) {
            status = record(pool, pool->workers + i, error);
            pool->workers[i] = pool->workers[--pool->running];
        }
    return status;
}

static Status run_queue(Pool *pool, Error *error)
{
    Status status = STATUS_OK;
    while (status == STATUS_OK && !interrupted && pool->finished < pool->queued) {
        status = start_workers(pool, error);
        show_progress(pool);
        if (status == STATUS_OK)
            status = attend_workers(pool, error);
    }
    for (slong i = 0; i < pool->running; i++)
        kill(pool->workers[i].process, SIGINT);
    const double deadline = seconds_now() + SECONDS_TO_STOP;
    while (status == STATUS_OK && pool->running > 0 && seconds_now() < deadline)
        status = attend_workers(pool, error);
    while (pool->running > 0)
        worker_cancel(pool->workers + --pool->running);
    erase_progress(pool);
    return status;
}

Status pool_run(CaseRunner *runner, Results *results, SweepFile *file, Shard shard,
                const Options *options, Error *error)
{
    Budget budget;
    options_budget(&budget, options);
    Pool pool = {results,  file,           (PoolRunner *)runner,
                 *options, budget.threads, .queue = NEW_ARRAY(slong, results->plan.case_count)};
    pool_warn(pool.runner, &results->plan.ranges.warnings);
    pool.began_at = pool.shown_at = seconds_now();
    for (slong i = 0; i < results->plan.case_count; i++)
        if (shard_has(shard, i) && case_needs_running(results->cases + i, options))
            pool.queue[pool.queued++] = i;
    share_memory(&pool, budget.memory_limit);

    const struct sigaction action = {.sa_handler = interrupt};
    struct sigaction before[COUNT_OF(STOP_SIGNALS)];
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, exit codes would be lost */
    for (slong i = 0; i < COUNT_OF(STOP_SIGNALS); i++)
        sigaction(STOP_SIGNALS[i], &action, before + i);
    const Status status = run_queue(&pool, error);
    for (slong i = 0; i < COUNT_OF(STOP_SIGNALS); i++)
        sigaction(STOP_SIGNALS[i], before + i, NULL);
    flint_free(pool.queue);
    return status;
}
