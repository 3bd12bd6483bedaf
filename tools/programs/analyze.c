/* envelope-analyze: the structure of one algebra, or of a family. */
#include "tools/cli/every_size.h"
#include "tools/cli/flags.h"
#include "tools/cli/single.h"
#include "tools/sweep/sweep.h"

static ExitCode run(const Options *options)
{
    if (!options->help && !options->version)
        return every_size_is_wanted(options) ? every_size_main(options)
               : sweep_is_wanted(options)    ? sweep_main(options)
                                             : single_main(options);
    Text text = {0};
    if (options->help)
        flags_print_help(&text);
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
    const ExitCode code = options_read(&options, argc, argv, &error) == STATUS_OK
                              ? run(&options)
                              : exit_with_error(&error);
    options_clear(&options);
    flint_cleanup_master();
    return (int)code;
}
