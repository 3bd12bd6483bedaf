#include "tools/cli/flags.h"

#include <string.h>

#include "gb/syntax/suggest.h"
#include "gb/systems/operation.h"
#include "tools/cli/examples.h"

enum { HELP_COLUMN = 27, HELP_WIDTH = 96 };

const FlagDescription FLAGS[FLAG_COUNT] = {
    [FLAG_OP] = {"--op", "OP",
                 "a name from the list below, 'jordan(q=3)', or a formula such as\n"
                 "2abc-3bca+5cba; a comma list, or trilinear for all 22, is a sweep"},
    [FLAG_SYSTEM] =
        {"--system", "S",
         "A(p,q), A(d1,...,dk), M(n), Sym(n), Skew(n), Upper(n), sl(n), so(n) or sp(n)"},
    [FLAG_FIELD] = {"--field", "F", "Q (default) or GF(p); it overrides the file's"},
    [FLAG_SET] = {"--set", "VALUES", "values of the variables, as in n=5,q=1/2"},
    [FLAG_EXAMPLE] = {"--example", "NAME",
                      "one of the examples listed below, in the place of FILE"},
    [FLAG_SHOW] = {"--show", "LIST",
                   "add any of relations, basis, words, table, radical, idempotents,\n"
                   "representations, quiver, steps, or all of these; discriminants"},
    [FLAG_REDUCE] = {"--reduce", "POLY", "print a normal form; may be repeated"},
    [FLAG_TERMS] = {"--terms", "N", "print N dimensions of an infinite algebra (default 12)"},
    [FLAG_CENTER] = {"--center", "D", "find the central elements up to degree D"},
    [FLAG_BETTI] = {"--betti", "D", "find the Betti numbers of a graded algebra up to degree D"},
    [FLAG_IRREDUCIBLES] = {"--irreducibles", "N",
                           "classify the irreducible representations up to dimension N"},
    [FLAG_OVER] = {"--over", "R|C",
                   "report and test after extending scalars; over GF(p), C is the\n"
                   "algebraic closure"},
    [FLAG_STOP_AFTER] = {"--stop-after", "STAGE",
                         "basis: only the Gröbner basis and the counts of normal words;\n"
                         "reduce: only as much of it as settles each --reduce"},
    [FLAG_FORMAT] = {"--format", "F", "text (default), json, latex or html"},
    [FLAG_EXPORT] = {"--export", "TARGET",
                     "print input for singular, gap, magma, macaulay2 or ms, or the\n"
                     "structure constants for gp or gap-table"},
    [FLAG_CERTIFICATE] = {"--certificate", "FILE",
                          "write what envelope-verify needs to confirm the result"},
    [FLAG_EXPECT] = {"--expect", "EXPR", "test a decomposition, such as 'F + 2*M_3(F) + M_2(H)'"},
    [FLAG_MODULO_RADICAL] = {"--modulo-radical", NULL, "test it of the semisimple quotient"},
    [FLAG_EXPECT_DIMENSION] = {"--expect-dimension", "EXPR",
                               "test the dimension: an integer, or infinite"},
    [FLAG_EXPECT_SERIES] = {"--expect-series", "EXPR",
                            "test the Hilbert series, such as '1/(1-x)^3'"},
    [FLAG_MAX_DEGREE] = {"--max-degree", "D", "resolve overlaps only up to degree D"},
    [FLAG_TIME_LIMIT] = {"--time-limit", "SECONDS",
                         "stop there and report what is known; with neither of these two,\n"
                         "completion stops after 60 s or at degree 100 or more"},
    [FLAG_MEMORY_LIMIT] = {"--memory-limit", "SIZE", "the same for memory, as in 500M or 4G"},
    [FLAG_THREADS] = {"--threads", "N", "default: all cores; the output does not depend on it"},
    [FLAG_CHECKPOINT] = {"--checkpoint", "FILE",
                         "save completion there as it goes, and resume from it"},
    [FLAG_PROBABLE] = {"--probable", NULL,
                       "over Q, skip the exact check of the basis; the report says so"},
    [FLAG_FOR] = {"--for", "RANGES",
                  "run for each value of the variables, as in p=1..4,q=p..4 or\n"
                  "n=1,2,10..20 by 5; --op, --system and --field may be comma lists"},
    [FLAG_OUT] = {"--out", "FILE", "append each finished case there, and resume from it"},
    [FLAG_SHARD] = {"--shard", "K/N", "run only the K-th of N parts, counted from 1"},
    [FLAG_MERGE] = {"--merge", NULL, "report on the sweep files that are named"},
    [FLAG_HELP] = {"--help", NULL, "print this help"},
    [FLAG_VERSION] = {"--version", NULL, "print the version"},
};

/* The heading that stands before a flag. */
static const char *const HEADINGS[FLAG_COUNT] = {
    [FLAG_OP] = "Input",          [FLAG_SHOW] = "Output", [FLAG_EXPECT] = "Expectations",
    [FLAG_MAX_DEGREE] = "Limits", [FLAG_FOR] = "Sweeps",  [FLAG_HELP] = "Other options"};

Status flag_find(Flag *flag, const char *name, size_t length, Error *error)
{
    Text typed = {0};
    text_append_bytes(&typed, name, length);
    Suggestion suggestion = {.typed = strcmp(name, "-h") == 0 ? "--help" : text_string(&typed)};
    const char *extended = NULL; /* a flag that begins as the name does, or the other way round */
    for (*flag = 0; *flag < FLAG_COUNT; ++*flag) {
        const char *known = FLAGS[*flag].name;
        if (strcmp(suggestion.typed, known) == 0)
            break;
        suggestion_consider(&suggestion, known);
        if (!extended && length > 3 && strncmp(name, known, FLINT_MIN(length, strlen(known))) == 0)
            extended = known;
    }
    if (!suggestion.best)
        suggestion.best = extended;
    if (*flag == FLAG_COUNT)
        error_at(error, (Place){text_string(&typed), 1, 1}, "unknown option%s",
                 suggestion.best ? suggestion_phrase(&suggestion) : " (see --help)");
    text_clear(&typed);
    return *flag == FLAG_COUNT ? error->status : STATUS_OK;
}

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

void flags_print_help(Text *text)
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
