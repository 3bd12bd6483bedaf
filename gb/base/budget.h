/* What a computation may spend, and how it reports progress. Every loop that can run for more
 * than a fraction of a second polls budget_exhausted, and returns what it has proved so far. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef enum { STOP_NONE, STOP_TIME, STOP_MEMORY, STOP_INTERRUPT } StopReason;

typedef struct {
    const char *stage;
    long degree, basis_size, overlaps_left; /* -1 where the stage has none */
} Progress;

/* A listener embeds this as its first member. It is called from one thread at a time. */
typedef struct ProgressListener {
    void (*report)(struct ProgressListener *self, const Progress *progress);
} ProgressListener;

typedef struct Budget {
    struct Budget *whole;       /* the budget that this is a part of, or NULL */
    double deadline;            /* on the clock of seconds_now; 0 for none */
    size_t memory_limit;        /* resident bytes of the process; 0 for none */
    int threads;                /* at least 1; results never depend on it */
    ProgressListener *listener; /* or NULL */
    atomic_int stop;            /* a StopReason; once set, it stays */
    atomic_llong memory_read_at;
} Budget;

/* After a limit, the work without which there is no report gets this much more time. */
#define GRACE_SECONDS 0.3

/* No deadline, all the cores that machine_allowance gives, and most of its memory. */
void budget_init(Budget *budget);
/* A part of a budget, which also ends after `seconds`, unless that is 0. When its own time is up
 * the whole goes on; any other reason stops both. */
void budget_init_within(Budget *part, Budget *whole, double seconds);

/* True once a limit is passed. Costs a few nanoseconds, and any thread may call it. */
bool budget_exhausted(Budget *budget);
/* Whether `bytes` more fit. If they do not, the budget is exhausted from then on. */
bool budget_allows(Budget *budget, double bytes);
/* The same for work of that many seconds which cannot poll. */
bool budget_has_time(Budget *budget, double seconds);
/* Safe in a signal handler. The first reason given is kept. */
void budget_stop(Budget *budget, StopReason reason);
StopReason budget_stop_reason(const Budget *budget);

void budget_report(const Budget *budget, Progress progress);
void budget_report_stage(const Budget *budget, const char *stage);

/* A monotonic clock with a resolution of a few milliseconds. */
double seconds_now(void);
