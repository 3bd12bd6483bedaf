#include "tools/cli/monitor.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "gb/base/memory.h"

static const double OVERRUN_SECONDS = 0.9; /* that a stage may take to notice a stop */
static const double QUIET_SECONDS = 0.5;   /* before progress is shown */
static const double JUDGING_SECONDS = 0.1; /* for the verdicts on a report of last resort */
static const long TICK_NANOSECONDS = 100000000;

typedef struct {
    ProgressListener base;
    Monitor *monitor;
} Listener;

struct Monitor {
    StageObserver observer;
    Listener listener;
    Budget *budget;
    ReportPrinter *print;
    Format format;
    pthread_t thread;
    bool threaded;

    pthread_mutex_t lock; /* guards all that follows */
    pthread_cond_t wake;
    bool finished, drawn;
    Progress progress;
    Analysis snapshot;
    const char *stage; /* the one after the snapshot; NULL while there is none */
};

/* For the signal handler. */
static Budget *_Atomic interrupted_budget;
static atomic_llong first_signal_at;

/* A later signal kills, so that even the printing of a huge report can be ended. One that comes at
 * once is the same request, as when it is sent to both a process and its group. */
static void on_signal(int number)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long long first = 0;
    const bool is_first = atomic_compare_exchange_strong(&first_signal_at, &first, now.tv_sec + 1);
    Budget *budget = interrupted_budget;
    if (budget) {
        budget_stop(budget, STOP_INTERRUPT);
    } else if (is_first || now.tv_sec > first) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void catch_signal(int number)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

static void note_progress(ProgressListener *self, const Progress *progress)
{
    Monitor *monitor = ((Listener *)self)->monitor;
    pthread_mutex_lock(&monitor->lock);
    monitor->progress = *progress;
    pthread_mutex_unlock(&monitor->lock);
}

static void note_stage(StageObserver *self, const Analysis *analysis, const char *stage)
{
    Monitor *monitor = (Monitor *)self;
    pthread_mutex_lock(&monitor->lock);
    monitor->snapshot = *analysis;
    monitor->stage = stage;
    pthread_mutex_unlock(&monitor->lock);
}

static void draw_progress(Monitor *monitor, double seconds)
{
    const Progress *progress = &monitor->progress;
    Text line = {0};
    text_printf(&line, "%.0f s: %s", seconds, progress->stage);
    if (progress->degree >= 0)
        text_printf(&line, ", degree %ld", progress->degree);
    if (progress->basis_size >= 0)
        text_printf(&line, ", basis size %ld", progress->basis_size);
    if (progress->overlaps_left >= 0)
        text_printf(&line, ", %ld overlaps left", progress->overlaps_left);
    struct winsize window = {0};
    const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1;
    fprintf(stderr, "\r%.*s\033[K", sized ? window.ws_col - 1 : (int)line.length, line.bytes);
    text_clear(&line);
    monitor->drawn = true;
}

static void erase_progress(const Monitor *monitor)
{
    if (monitor->drawn)
        fputs("\r\033[K", stderr);
}

/* The lock stays held, so the computing thread can neither start a stage nor finish. */
static _Noreturn void end_process(Monitor *monitor)
{
    erase_progress(monitor);
    interrupted_budget = NULL;
    if (!monitor->stage) {
        fputs("stopped by a limit or an interrupt before there was anything to report\n", stderr);
        _exit(EXIT_PARTIAL);
    }
    Analysis *analysis = &monitor->snapshot;
    if (analysis->stop == STOP_NONE) {
        analysis->stop = budget_stop_reason(monitor->budget);
        analysis->stopped_in = monitor->stage;
    }
    memset(analysis->judgements, 0, sizeof analysis->judgements);
    Budget judging = {.threads = 1, .deadline = seconds_now() + JUDGING_SECONDS};
    analysis_judge(analysis, &judging);
    _exit(monitor->print(analysis, monitor->format));
}

static void *watch(void *argument)
{
    Monitor *monitor = argument;
    const bool terminal = isatty(STDERR_FILENO);
    const double started = seconds_now();
    double running_at = started;
    pthread_mutex_lock(&monitor->lock);
    while (!monitor->finished) {
        const double now = seconds_now();
        if (!budget_exhausted(monitor->budget))
            running_at = now;
        else if (now - running_at > OVERRUN_SECONDS)
            end_process(monitor);
        if (terminal && now - started > QUIET_SECONDS)
            draw_progress(monitor, now - started);
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += TICK_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_cond_timedwait(&monitor->wake, &monitor->lock, &until);
    }
    erase_progress(monitor);
    pthread_mutex_unlock(&monitor->lock);
    return NULL;
}

Monitor *monitor_start(Budget *budget, ReportPrinter *print, Format format)
{
    Monitor *monitor = NEW(Monitor);
    *monitor = (Monitor){.observer = {note_stage},
                         .listener = {{note_progress}, monitor},
                         .budget = budget,
                         .print = print,
                         .format = format,
                         .progress = {"reading", -1, -1, -1}};
    pthread_mutex_init(&monitor->lock, NULL);
    pthread_cond_init(&monitor->wake, NULL);
    budget->listener = &monitor->listener.base;
    interrupted_budget = budget;
    catch_signal(SIGINT);
    catch_signal(SIGTERM);
    monitor->threaded = pthread_create(&monitor->thread, NULL, watch, monitor) == 0;
    return monitor;
}

StageObserver *monitor_observer(Monitor *monitor)
{
    return &monitor->observer;
}

void monitor_finish(Monitor *monitor)
{
    pthread_mutex_lock(&monitor->lock);
    monitor->finished = true;
    pthread_cond_signal(&monitor->wake);
    pthread_mutex_unlock(&monitor->lock);
    if (monitor->threaded)
        pthread_join(monitor->thread, NULL);
    interrupted_budget = NULL;
    monitor->budget->listener = NULL;
    pthread_cond_destroy(&monitor->wake);
    pthread_mutex_destroy(&monitor->lock);
    flint_free(monitor);
}
