#include "tools/sweep/worker.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "gb/base/machine.h"
#include "structure/sweep/run/case.h"
#include "tools/cli/single.h"

/* No case outlives its sweep. */
static void bind_to(pid_t sweep)
{
    machine_end_with_parent();
    if (getppid() != sweep)
        _exit(EXIT_INTERNAL);
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
}

/* The case runs just as it would alone, with all that it prints going to the pipe. */
static _Noreturn void run_case(int output, Case chosen, Options options)
{
    options.request = case_request(chosen, options.request);
    options.format = FORMAT_JSON;
    options.in_sweep = true;
    const bool connected = dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0;
    _exit(connected ? (int)single_main(&options) : EXIT_INTERNAL);
}

Status worker_start(Worker *worker, const Plan *plan, slong index, const Options *options,
                    Error *error)
{
    int ends[2];
    if (pipe(ends) != 0)
        return error_set(error, STATUS_IO, "cannot start a case: %s", strerror(errno));
    const pid_t sweep = getpid();
    *worker = (Worker){.process = fork(), .output = ends[0], .index = index};
    if (worker->process == 0) {
        close(ends[0]);
        bind_to(sweep);
        run_case(ends[1], plan_case(plan, index), *options);
    }
    const int cause = errno;
    close(ends[1]);
    if (worker->process > 0)
        return STATUS_OK;
    close(ends[0]);
    return error_set(error, STATUS_IO, "cannot start a case: %s", strerror(cause));
}

bool worker_receive(Worker *worker)
{
    char bytes[1 << 16];
    const ssize_t count = read(worker->output, bytes, sizeof bytes);
    if (count > 0)
        text_append_bytes(&worker->received, bytes, (size_t)count);
    return count > 0 || (count < 0 && errno == EINTR);
}

static int reap(const Worker *worker)
{
    int status = 0;
    close(worker->output);
    while (waitpid(worker->process, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

static void describe_death(Text *message, int status)
{
    if (WIFEXITED(status))
        text_printf(message, "its process ended with status %d and no report", WEXITSTATUS(status));
    else if (WTERMSIG(status) == SIGKILL)
        text_append(message, "its process was killed, perhaps for lack of memory");
    else
        text_printf(message, "its process crashed (%s)", strsignal(WTERMSIG(status)));
}

/* A library may have printed a warning on a line before it. */
static json_t *find_report(const char *output)
{
    const char *line = output[0] == '{' ? output : strstr(output, "\n{");
    return line ? json_loads(line, JSON_DISABLE_EOF_CHECK, NULL) : NULL;
}

/* The first line that the process printed is its error message, or its last words. */
static json_t *report_in_place(const Worker *worker, bool explained, int status, const Plan *plan)
{
    const char *printed = text_string(&worker->received);
    const size_t length = printed[0] == '{' && !explained ? 0 : strcspn(printed, "\n");
    Text message = {0};
    if (!explained)
        describe_death(&message, status);
    text_append(&message, !explained && length > 0 ? ": " : "");
    text_append_bytes(&message, printed, length);
    json_t *report = report_of_failure(plan, worker->index, text_string(&message));
    text_clear(&message);
    return report;
}

json_t *worker_finish(Worker *worker, ExitCode *code, const Plan *plan)
{
    const int status = reap(worker);
    const bool orderly = WIFEXITED(status) && WEXITSTATUS(status) <= EXIT_INTERNAL;
    Text *received = &worker->received;
    json_t *report = orderly ? find_report(text_string(received)) : NULL;
    *code = orderly ? (ExitCode)WEXITSTATUS(status) : EXIT_INTERNAL;
    if (!report) {
        const bool explained = orderly && *code >= EXIT_BAD_INPUT && received->length > 0;
        *code = explained ? *code : EXIT_INTERNAL;
        report = report_in_place(worker, explained, status, plan);
    }
    case_conclude(report, code, plan);
    text_clear(received);
    return report;
}

void worker_cancel(Worker *worker)
{
    kill(worker->process, SIGKILL);
    reap(worker);
    text_clear(&worker->received);
}
