/* envelope-guess: guesses what generates a sequence of integers. */
#include "gb/base/ascii.h"
#include "gb/base/file.h"
#include "gb/syntax/suggest.h"
#include "structure/guess/terms.h"
#include "structure/report/json/values.h"
#include "structure/report/report.h"
#include "structure/report/sections/series.h"
#include "tools/cli/exit.h"

#include <string.h>
#include <unistd.h>

enum { JSON_FORMAT = 1 };

static const char HELP[] =
    "Usage: envelope-guess [OPTION]... [TERMS... | FILE]\n"
    "Guess what generates a sequence of integers: a rational series, a product of powers of\n"
    "1 - x^k, an algebraic equation, or a recurrence with polynomial coefficients. The terms are\n"
    "a(0), a(1), ..., separated by commas or spaces. FILE holds such a list, or is an OEIS "
    "b-file.\n"
    "With neither, or with -, standard input is read.\n"
    "\n"
    "Options:\n"
    "  --format F   text (the default) or json\n"
    "  -h, --help   print this help\n"
    "  --version    print the version\n"
    "\n"
    "Exit status:\n"
    "  0  there is a guess\n"
    "  2  the input or the usage is wrong\n"
    "  3  there is no guess\n"
    "\n"
    "Examples:\n"
    "  envelope-guess 1,4,14,36,85,176,344,624,1086,1800,2892,4488\n"
    "  envelope-guess b000108.txt --format json\n";

typedef struct {
    bool json;
    const char *reply; /* to --help or --version */
    Text words;        /* the arguments that are not options, with spaces between */
    slong word_count;
} Arguments;

static Status read_format(Arguments *arguments, const char *format, Error *error)
{
    arguments->json = format && strcmp(format, "json") == 0;
    if (arguments->json || (format && strcmp(format, "text") == 0))
        return STATUS_OK;
    return error_at(error, (Place){"--format", 1, 1}, "the format must be text or json");
}

static Status refuse_option(const char *option, Error *error)
{
    Suggestion suggestion = {.typed = option};
    suggestion_consider(&suggestion, "--format");
    suggestion_consider(&suggestion, "--help");
    suggestion_consider(&suggestion, "--version");
    return error_set(error, STATUS_BAD_INPUT, "envelope-guess: unknown option '%s'%s", option,
                     suggestion_phrase(&suggestion));
}

static Status read_arguments(Arguments *arguments, char *const *words, Error *error)
{
    Status status = STATUS_OK;
    for (const char *word; status == STATUS_OK && (word = *words++);) {
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            arguments->reply = HELP;
        else if (strcmp(word, "--version") == 0)
            arguments->reply = "envelope-guess " ENVELOPE_VERSION "\n";
        else if (strcmp(word, "--format") == 0)
            status = read_format(arguments, *words++, error);
        else if (strncmp(word, "--format=", strlen("--format=")) == 0)
            status = read_format(arguments, strchr(word, '=') + 1, error);
        else if (word[0] == '-' && word[1] && !is_digit(word[1]) && strcmp(word, "--") != 0)
            status = refuse_option(word, error);
        else if (strcmp(word, "--") != 0)
            text_printf(&arguments->words, "%s%s", arguments->word_count++ ? " " : "", word);
    }
    return status;
}

/* One word names a file if there is such a file, or if it does not look like a list. */
static bool names_file(const Arguments *arguments)
{
    const char *word = text_string(&arguments->words);
    return arguments->word_count == 1 &&
           (access(word, F_OK) == 0 || strcmp(word, "-") == 0 ||
            (!strpbrk(word, ", \n") && word[strspn(word, "+-0123456789;[](){}")] != '\0'));
}

static Status read_terms(Terms *terms, const Arguments *arguments, Error *error)
{
    if (arguments->word_count > 0 && !names_file(arguments))
        return terms_read(terms, &arguments->words, "<arguments>", error);
    if (arguments->word_count == 0 && isatty(STDIN_FILENO))
        fputs("Type the terms and then Ctrl-D, or see envelope-guess --help.\n", stderr);
    const char *path = arguments->word_count > 0 ? text_string(&arguments->words) : "-";
    Text bytes = {0};
    Status status = file_read(&bytes, path, MAX_SEQUENCE_BYTES, error);
    if (status == STATUS_OK)
        status = terms_read(terms, &bytes, strcmp(path, "-") == 0 ? "<stdin>" : path, error);
    text_clear(&bytes);
    return status;
}

static void write_json(Text *output, const Terms *terms, const GuessList *guesses)
{
    json_t *report =
        json_pack("{sisIsI}", "format", JSON_FORMAT, "terms",
                  (json_int_t)(terms->length - terms->first), "offset", (json_int_t)terms->first);
    guesses_json(report, guesses, "a");
    json_append(output, report);
}

static void write_text(Text *output, const Terms *terms, const GuessList *guesses)
{
    Document document = {0};
    const slong count = terms->length - terms->first;
    document_title(&document, "%ld term%s, from " MATH("a(%ld)") " on", count, plural(count),
                   terms->first);
    if (terms->offset != terms->first)
        document_paragraph(&document, "The term with index %ld is taken as " MATH("a(0)") ".",
                           terms->offset);
    document_guesses(&document, guesses, "a");
    const Guess *rational = guess_list_find(guesses, GUESS_RATIONAL);
    if (rational && !series_is_polynomial(&rational->series)) {
        Formula formula = {0};
        formula_of_series(&formula, &rational->series, SHORT_PERIOD);
        document_heading(&document, "If the guess is right");
        document_series_facts(&document, &rational->series, &formula, "a");
        formula_clear(&formula);
    }
    render_text(output, &document);
    document_clear(&document);
}

static ExitCode guess(Text *output, const Terms *terms, bool json)
{
    Budget budget;
    budget_init(&budget);
    GuessList guesses = {0};
    guess_sequence(&guesses, (Sequence){terms->values, terms->first, terms->length}, &budget);
    (json ? write_json : write_text)(output, terms, &guesses);
    const ExitCode code = guesses.length > 0 ? EXIT_DONE : EXIT_PARTIAL;
    guess_list_clear(&guesses);
    return code;
}

int main(int argc, char **argv)
{
    Arguments arguments = {0};
    Terms terms = {0};
    Text output = {0};
    Error error;
    Status status = read_arguments(&arguments, argv + (argc > 0), &error);
    if (status == STATUS_OK && !arguments.reply)
        status = read_terms(&terms, &arguments, &error);
    ExitCode code = EXIT_DONE;
    if (status == STATUS_OK && arguments.reply)
        text_append(&output, arguments.reply);
    else if (status == STATUS_OK)
        code = guess(&output, &terms, arguments.json);
    code = status == STATUS_OK ? exit_with_output(&output, code) : exit_with_error(&error);
    text_clear(&output);
    terms_clear(&terms);
    text_clear(&arguments.words);
    flint_cleanup_master();
    return (int)code;
}
