#include "tools/cli/exit.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

ExitCode exit_code_of_analysis(const Analysis *analysis)
{
    const Verdict verdict = analysis_verdict(NULL, analysis);
    if (verdict == VERDICT_FAILS)
        return EXIT_FAILS;
    return verdict == VERDICT_UNDECIDED || analysis_is_partial(analysis) ? EXIT_PARTIAL : EXIT_DONE;
}

ExitCode exit_with_error(const Error *error)
{
    if (error->status == STATUS_INTERNAL) {
        fprintf(stderr, "internal error, please report it: %s\n", error->message);
        return EXIT_INTERNAL;
    }
    fprintf(stderr, "%s\n", error->message);
    return error->status == STATUS_STOPPED ? EXIT_PARTIAL : EXIT_BAD_INPUT;
}

ExitCode exit_with_output(const Text *text, ExitCode code)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (fwrite(text_string(text), 1, text->length, stdout) == text->length && fflush(stdout) == 0)
        return code;
    Error error;
    error_set(&error, STATUS_IO, "standard output: cannot write: %s", strerror(errno));
    return exit_with_error(&error);
}
