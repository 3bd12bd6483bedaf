/* How a case or a family came out. The programs exit with this, and sweep files record it. */
#pragma once

#include "structure/analysis/analysis.h"

typedef enum {
    EXIT_DONE = 0,      /* and every expectation holds */
    EXIT_FAILS = 1,     /* an expectation fails */
    EXIT_BAD_INPUT = 2, /* also a file that cannot be read or written */
    EXIT_PARTIAL = 3,   /* a limit stopped it, or an expectation is undecided */
    EXIT_INTERNAL = 4   /* a check of our own result failed */
} ExitCode;

ExitCode exit_code_of_analysis(const Analysis *analysis);
ExitCode exit_code_of_verdict(Verdict verdict);
ExitCode exit_code_of_status(Status status);
