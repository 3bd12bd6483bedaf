#include "tests/support/check.h"

#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/cli/monitor.h"

/* Stands for a call into a library that never returns and polls nothing. */
typedef struct {
    StageObserver base;
    StageObserver *monitor;
    Budget *budget;
} Stall;

static void stall_in_the_structure(StageObserver *self, const Analysis *analysis, const char *stage)
{
    Stall *stall = (Stall *)self;
    stall->monitor->starting(stall->monitor, analysis, stage);
    if (strcmp(stage, "the structure") != 0)
        return;
    budget_stop(stall->budget, STOP_TIME);
    for (;;)
        pause();
}

static ExitCode check_report(const Analysis *analysis, Format format)
{
    const fmpz *dimension = analysis_dimension(analysis);
    const bool truthful = format == FORMAT_JSON && dimension && fmpz_equal_si(dimension, 10) &&
                          !analysis->structure && analysis->stop == STOP_TIME &&
                          strcmp(analysis->stopped_in, "the structure") == 0 &&
                          analysis_verdict(NULL, analysis) == VERDICT_UNDECIDED;
    return truthful ? exit_code_of_analysis(analysis) : EXIT_INTERNAL;
}

static _Noreturn void run_stalled(void)
{
    alarm(60);
    Budget budget;
    budget_init(&budget);
    Request request = DEFAULT_REQUEST;
    request.operation = "jordan-0";
    request.system = "A(1,2)";
    request.expect[EXPECT_DECOMPOSITION] = "F + M_3(F)";
    Monitor *monitor = monitor_start(&budget, check_report, FORMAT_JSON);
    Stall stall = {{stall_in_the_structure}, monitor_observer(monitor), &budget};
    Analysis *analysis = NULL;
    Error error;
    if (analysis_new(&analysis, &request, &budget, &error) == STATUS_OK)
        analysis_run(analysis, &stall.base, &budget, &error);
    _exit(EXIT_DONE);
}

static void a_stage_that_never_returns_leaves_the_report_before_it(void **state)
{
    (void)state;
    const pid_t child = fork();
    if (child == 0)
        run_stalled();
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), EXIT_PARTIAL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stage_that_never_returns_leaves_the_report_before_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
