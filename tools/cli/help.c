#include "tools/cli/help.h"

#include <string.h>

#include "gb/systems/operation.h"
#include "structure/options/examples.h"
#include "structure/options/flags.h"

enum { HELP_COLUMN = 27, HELP_WIDTH = 96 };

/* The heading that stands before a flag. */
static const char *const HEADINGS[FLAG_COUNT] = {
    [FLAG_OP] = "Input",          [FLAG_SHOW] = "Output", [FLAG_EXPECT] = "Expectations",
    [FLAG_MAX_DEGREE] = "Limits", [FLAG_FOR] = "Sweeps",  [FLAG_HELP] = "Other options"};

static void print_flag(Text *text, const FlagDescription *flag)
{
    const size_t start = text->length;
    text_printf(text, "  %s %s", flag->name, flag->argument ? flag->argument : "");
    int padding = HELP_COLUMN - (int)(text->length - start);
    for (const char *line = flag->help; *line; padding = HELP_COLUMN) {
        const size_t size = strcspn(line, "\n");
        text_printf(text, "%*s%.*s\n", padding, "", (int)size, line);
        line += size + (line[size] == '\n');
    }
}

/* The first of a list starts a line. */
static void print_name(Text *text, const char *name, bool last)
{
    const size_t column = strlen(strrchr(text->bytes, '\n') + 1);
    const bool full = column + strlen(name) + 2 > HELP_WIDTH;
    text_printf(text, "%s %s%s", full ? "\n " : column == 0 ? " " : "", name, last ? "\n" : ",");
}

void help_print(Text *text)
{
    text_append(
        text, "Usage: envelope-analyze [OPTION]... FILE\n"
              "  or:  envelope-analyze [OPTION]... --op OP --system S\n"
              "Find the Gröbner basis and the structure of an associative algebra.\n"
              "\nThe algebra is the universal envelope of a system under a multilinear operation,\n"
              "or is given by FILE, an .alg or .ms file; - is standard input.\n");
    for (int flag = 0; flag < FLAG_COUNT; flag++) {
        if (HEADINGS[flag])
            text_printf(text, "\n%s:\n", HEADINGS[flag]);
        print_flag(text, FLAGS + flag);
    }
    text_append(text, "\nNamed operations:\n");
    for (const NamedOperation *operation = NAMED_OPERATIONS; operation->name; operation++)
        print_name(text, operation->name, !operation[1].name);
    text_append(text, "\nExample files:\n");
    for (const Example *example = EXAMPLES; example->name; example++)
        print_name(text, example->name, !example[1].name);
    text_append(text, "\nExit status:\n"
                      "  0  done, and every expectation holds\n"
                      "  1  an expectation fails\n"
                      "  2  bad input or usage, or a file cannot be read or written\n"
                      "  3  a limit stopped it, or an expectation is undecided\n"
                      "  4  an internal check failed\n"
                      "\nExamples:\n"
                      "  envelope-analyze --op jordan-0 --system 'A(1,2)' --expect 'F + M_3(F)'\n"
                      "  envelope-analyze algebra.alg --show basis,table --format json\n"
                      "  envelope-analyze --op jordan-0 --system 'A(1,n)' --for n=2..6 --expect 'F "
                      "+ M_<n+1>(F)'\n");
}
