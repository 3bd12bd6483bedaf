/* envelope-analyze: the structure of one algebra, or of a family. */
#include "structure/sweep/run/run.h"
#include "structure/theorem/theorem_list.h"
#include "tools/cli/arguments.h"
#include "tools/cli/every_size.h"
#include "tools/cli/help.h"
#include "tools/cli/single.h"
#include "tools/sweep/sweep.h"

static ExitCode run(const Options *options)
{
    if (!options->help && !options->version)
        return theorems_are_wanted(options) ? every_size_main(options)
               : sweep_is_wanted(options)   ? sweep_main(options)
                                            : single_main(options);
    Text text = {0};
    if (options->help)
        help_print(&text);
    else
        text_append(&text, "envelope-analyze " ENVELOPE_VERSION "\n");
    const ExitCode code = exit_with_output(&text, EXIT_DONE);
    text_clear(&text);
    return code;
}

int main(int argc, char **argv)
{
    Options options;
    Error error;
    const ExitCode code = arguments_read(&options, argc, argv, &error) == STATUS_OK
                              ? run(&options)
                              : exit_with_error(&error);
    options_clear(&options);
    flint_cleanup_master();
    return (int)code;
}
