#include "gb/base/budget.h"

#include <time.h>

#include "gb/base/machine.h"

enum { MEMORY_READINGS_PER_SECOND = 50 };
static const double SMALL_REQUEST = 1 << 20;
static const double SHARE_OF_MACHINE = 0.85;

double seconds_now(void)
{
    struct timespec now;
#ifdef CLOCK_MONOTONIC_COARSE
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
#else
    clock_gettime(CLOCK_MONOTONIC, &now);
#endif
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void budget_init(Budget *budget)
{
    const Allowance allowance = machine_allowance("");
    *budget = (Budget){.memory_limit = (size_t)(SHARE_OF_MACHINE * allowance.memory),
                       .threads = allowance.threads};
}

void budget_init_within(Budget *part, Budget *whole, double seconds)
{
    *part = (Budget){.whole = whole,
                     .deadline = seconds > 0 ? seconds_now() + seconds : 0,
                     .memory_limit = whole->memory_limit,
                     .threads = whole->threads,
                     .listener = whole->listener};
}

void budget_stop(Budget *budget, StopReason reason)
{
    if (budget->whole && reason != STOP_TIME)
        budget_stop(budget->whole, reason);
    int none = STOP_NONE;
    atomic_compare_exchange_strong(&budget->stop, &none, (int)reason);
}

StopReason budget_stop_reason(const Budget *budget)
{
    return (StopReason)atomic_load_explicit(&budget->stop, memory_order_relaxed);
}

static void check_memory(Budget *budget, double more)
{
    if (budget->memory_limit > 0 &&
        (machine_resident_bytes() + more > (double)budget->memory_limit || !machine_can_map(more)))
        budget_stop(budget, STOP_MEMORY);
}

bool budget_exhausted(Budget *budget)
{
    const double now = seconds_now();
    if (budget->deadline > 0 && now >= budget->deadline)
        budget_stop(budget, STOP_TIME);
    const long long tick = (long long)(now * MEMORY_READINGS_PER_SECOND);
    if (budget->whole) {
        if (budget_exhausted(budget->whole))
            budget_stop(budget, budget_stop_reason(budget->whole));
    } else if (atomic_load_explicit(&budget->memory_read_at, memory_order_relaxed) != tick &&
               atomic_exchange(&budget->memory_read_at, tick) != tick) {
        check_memory(budget, 0);
    }
    return budget_stop_reason(budget) != STOP_NONE;
}

bool budget_allows(Budget *budget, double bytes)
{
    if (bytes > SMALL_REQUEST)
        check_memory(budget, bytes);
    return !budget_exhausted(budget);
}

bool budget_has_time(Budget *budget, double seconds)
{
    if (budget->deadline > 0 && seconds_now() + seconds >= budget->deadline)
        budget_stop(budget, STOP_TIME);
    if (budget->whole)
        budget_has_time(budget->whole, seconds);
    return !budget_exhausted(budget);
}

void budget_report(const Budget *budget, Progress progress)
{
    if (budget->listener)
        budget->listener->report(budget->listener, &progress);
}

void budget_report_stage(const Budget *budget, const char *stage)
{
    budget_report(budget, (Progress){stage, -1, -1, -1});
}
