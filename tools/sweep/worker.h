/* One case in a process of its own, so that whatever ends it ends nothing else. */
#pragma once

#include <sys/types.h>

#include "structure/options/options.h"
#include "structure/sweep/run/results.h"

typedef struct {
    pid_t process;
    int output; /* a pipe with the report, or with the message of an error */
    slong index;
    Text received;
} Worker;

Status worker_start(Worker *worker, const Plan *plan, slong index, const Options *options,
                    Error *error);
/* Takes what is waiting in the pipe. Returns false at its end. */
bool worker_receive(Worker *worker);
/* After the end of the pipe. Returns the report, which the caller releases, and clears the worker.
 */
json_t *worker_finish(Worker *worker, ExitCode *code, const Plan *plan);
/* Ends the process and clears the worker. */
void worker_cancel(Worker *worker);
