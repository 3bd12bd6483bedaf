#include "tools/cli/arguments.h"

#include <string.h>

#include "gb/base/file.h"
#include "gb/input/read.h"
#include "structure/options/examples.h"

/* Reads the flag at argv[*index], as --flag, --flag=value or --flag value, and moves past it. */
static Status read_flag(Options *options, int *index, int argc, char *const *argv, Error *error)
{
    const char *argument = argv[(*index)++], *value = strchr(argument, '=');
    Flag flag = FLAG_HELP;
    if (flag_find(&flag, argument, value ? (size_t)(value - argument) : strlen(argument), error))
        return error->status;
    if (value)
        value++;
    else if (FLAGS[flag].argument && *index < argc && strncmp(argv[*index], "--", 2) != 0)
        value = argv[(*index)++];
    return options_set(options, flag, value, error);
}

static Status check_combination(const Options *options, Error *error)
{
    const Request *request = &options->request;
    if (options->files.length > 1)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: a second file, after '%s'; put a value with spaces in quotes",
                         options->files.items[1], options->files.items[0]);
    if (options->files.length == 1 && request->system)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: give a file or --system, not both; put a value with spaces in quotes",
                         options->files.items[0]);
    const char *problem = options_conflict(options);
    return problem
               ? error_set(error, STATUS_BAD_INPUT, "envelope-analyze: %s (see --help)", problem)
               : STATUS_OK;
}

static Status read_input(Options *options, Error *error)
{
    const char *path = options->files.items[0];
    if (file_read(&options->input, path, MAX_INPUT_BYTES, error) != STATUS_OK)
        return error->status;
    options->request.file_name = strcmp(path, "-") == 0 ? "<stdin>" : path;
    options->request.file_bytes = text_string(&options->input);
    options->request.file_length = options->input.length;
    return STATUS_OK;
}

Status arguments_read(Options *options, int argc, char *const *argv, Error *error)
{
    options_init(options);
    bool only_files = false;
    for (int i = 1; i < argc;) {
        if (only_files || argv[i][0] != '-' || argv[i][1] == '\0')
            options_add_file(options, argv[i++]);
        else if (strcmp(argv[i], "--") == 0)
            only_files = ++i;
        else if (read_flag(options, &i, argc, argv, error) != STATUS_OK)
            return error->status;
    }
    if (options->help || options->version || options->merge)
        return STATUS_OK;
    if (check_combination(options, error) != STATUS_OK)
        return error->status;
    if (options->example)
        return example_request(&options->request, options->example, error);
    return options->files.length > 0 ? read_input(options, error) : STATUS_OK;
}
