/* Watches over a computation from a second thread. It shows the progress if stderr is a terminal,
 * and turns Ctrl-C and SIGTERM into a stop of the budget. If the computation has not returned soon
 * after a stop, as from a long call into a library, the monitor prints the report of the stages
 * that finished and ends the process. A process has at most one monitor at a time. */
#pragma once

#include "structure/options/options.h"
#include "tools/cli/exit.h"

typedef struct Monitor Monitor;

/* Prints a report and returns the exit code. */
typedef ExitCode ReportPrinter(const Analysis *analysis, Format format);

/* With no analysis to observe, `print` may be NULL. */
Monitor *monitor_start(Budget *budget, ReportPrinter *print, Format format);
/* To be given to analysis_run. */
StageObserver *monitor_observer(Monitor *monitor);
/* Frees the monitor. Does not return if the monitor has begun to end the process. */
void monitor_finish(Monitor *monitor);
