#include "tools/cli/exit.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

ExitCode exit_with_error(const Error *error)
{
    fprintf(stderr, "%s%s\n",
            error->status == STATUS_INTERNAL ? "internal error, please report it: " : "",
            error->message);
    return exit_code_of_status(error->status);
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
