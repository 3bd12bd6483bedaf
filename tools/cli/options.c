#include "tools/cli/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "gb/base/ascii.h"
#include "gb/base/file.h"
#include "gb/base/memory.h"
#include "gb/export/export.h"
#include "gb/input/read.h"
#include "gb/syntax/suggest.h"
#include "structure/analysis/infinite_stages.h"
#include "structure/infinite/betti/betti.h"
#include "structure/infinite/center/center.h"
#include "structure/infinite/irreducibles/irreducibles.h"
#include "tools/cli/examples.h"
#include "tools/cli/flags.h"

enum { MAX_THREADS = 1024, MAX_DEGREE_BOUND = 1000000000 };

static const char *const FORMATS[] = {"text", "json", "latex", "html", NULL};
static const char *const EXTENSIONS[] = {"R", "C", NULL};
static const char *const STAGES[] = {"basis", "reduce", NULL};
/* In the order of the SHOW_ bits, and last the one for SHOW_ALL. */
static const char *const SECTIONS[] = {
    "relations",       "basis",  "words", "table",         "radical", "idempotents",
    "representations", "quiver", "steps", "discriminants", "all",     NULL};

/* Sets the index of the value among the choices, in any case. */
static Status read_choice(int *index, const char *value, const char *const *choices, Place place,
                          Error *error)
{
    Suggestion suggestion = {.typed = value};
    for (*index = 0; choices[*index]; ++*index) {
        if (strcasecmp(value, choices[*index]) == 0)
            return STATUS_OK;
        suggestion_consider(&suggestion, choices[*index]);
    }
    Text list = {0};
    for (int i = 0; choices[i]; i++)
        text_printf(&list, "%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    *index = 0;
    error_at(error, place, "expected %s, not '%s'%s", text_string(&list), value,
             suggestion_phrase(&suggestion));
    text_clear(&list);
    return error->status;
}

static Status read_sections(unsigned *show, const char *list, Place place, Error *error)
{
    Status status = STATUS_OK;
    const char *item = list;
    do {
        const size_t size = strcspn(item, ", ");
        Text name = {0};
        text_append_bytes(&name, item, size);
        int index = 0;
        place.column = item - list + 1;
        status = read_choice(&index, text_string(&name), SECTIONS, place, error);
        *show |= SECTIONS[index + 1] ? 1U << index : SHOW_ALL;
        text_clear(&name);
        item += size + strspn(item + size, ", ");
    } while (status == STATUS_OK && *item);
    return status;
}

typedef struct {
    const char *names; /* each between spaces */
    double factor;
} Unit;

static const Unit TIME_UNITS[] = {{"  s sec ", 1}, {" ms ", 1e-3}, {" m min ", 60},
                                  {" h ", 3600},   {" d ", 86400}, {NULL, 0}};
static const Unit SIZE_UNITS[] = {{"  b ", 1},
                                  {" k kb kib ", 0x1p10},
                                  {" m mb mib ", 0x1p20},
                                  {" g gb gib ", 0x1p30},
                                  {" t tb tib ", 0x1p40},
                                  {NULL, 0}};

/* A positive number with a unit, which may be left out. Returns 0 for anything else. */
static double read_quantity(const char *value, const Unit *units)
{
    char *rest = NULL;
    const double number = strtod(value, &rest);
    char name[8];
    if (snprintf(name, sizeof name, " %s ", rest + strspn(rest, " ")) >= (int)sizeof name)
        return 0;
    for (char *c = name; *c; c++)
        *c = to_lower(*c);
    while (units->names && !strstr(units->names, name))
        units++;
    return number > 0 && isfinite(number) ? fmin(number * units->factor, 0x1p62) : 0;
}

static Status read_limit(Options *options, Flag flag, const char *value, Place place, Error *error)
{
    const double amount = read_quantity(value, flag == FLAG_TIME_LIMIT ? TIME_UNITS : SIZE_UNITS);
    if (flag == FLAG_TIME_LIMIT) {
        options->time_limit = amount;
        return amount > 0 ? STATUS_OK
                          : error_at(error, place,
                                     "expected a time such as 90, 2.5, 10m or 2h, "
                                     "not '%s'",
                                     value);
    }
    options->memory_limit = (size_t)amount;
    return amount >= 0x1p20 ? STATUS_OK
                            : error_at(error, place,
                                       "expected a size of at least 1M, such as 500M "
                                       "or 4G, not '%s'",
                                       value);
}

/* Where the value of a flag goes, if it is kept as it was typed. */
static const char **string_of(Options *options, Flag flag)
{
    Request *request = &options->request;
    const char **const strings[FLAG_COUNT] = {
        [FLAG_OP] = &request->operation,
        [FLAG_SYSTEM] = &request->system,
        [FLAG_FIELD] = &request->field,
        [FLAG_SET] = &request->set,
        [FLAG_EXAMPLE] = &options->example,
        [FLAG_CHECKPOINT] = &request->checkpoint,
        [FLAG_EXPECT] = &request->expect[EXPECT_DECOMPOSITION],
        [FLAG_EXPECT_DIMENSION] = &request->expect[EXPECT_DIMENSION],
        [FLAG_EXPECT_SERIES] = &request->expect[EXPECT_SERIES],
        [FLAG_REDUCE] = options->reduce + request->reduce_count,
        [FLAG_FOR] = &options->ranges,
        [FLAG_OUT] = &options->out,
        [FLAG_SHARD] = &options->shard,
        [FLAG_CERTIFICATE] = &options->certificate};
    return strings[flag];
}

static void set_switch(Options *options, Flag flag)
{
    options->request.probable |= flag == FLAG_PROBABLE;
    options->request.modulo_radical |= flag == FLAG_MODULO_RADICAL;
    options->merge |= flag == FLAG_MERGE;
    options->help |= flag == FLAG_HELP;
    options->version |= flag == FLAG_VERSION;
}

static Status set_value(Options *options, Flag flag, const char *value, Error *error)
{
    Request *request = &options->request;
    const Place place = {FLAGS[flag].name, 1, 1};
    const char **string = string_of(options, flag);
    if (string) {
        if (*string)
            return error_at(error, place, "given twice, as '%s' and as '%s'", *string, value);
        *string = value;
        request->reduce_count += flag == FLAG_REDUCE;
        return *value ? STATUS_OK : error_at(error, place, "the value is empty");
    }
    Status status = STATUS_OK;
    int index = 0;
    slong threads = 0;
    switch (flag) {
    case FLAG_MAX_DEGREE:
        return bounded_integer_read(&request->max_degree, value, place, NO_VARIABLES, "a degree", 0,
                                    MAX_DEGREE_BOUND, error);
    case FLAG_TERMS:
        return bounded_integer_read(&request->terms, value, place, NO_VARIABLES,
                                    "the number of terms", 1, MAX_TERMS, error);
    case FLAG_CENTER:
        return bounded_integer_read(&request->center, value, place, NO_VARIABLES, "a degree", 1,
                                    MAX_CENTER_DEGREE, error);
    case FLAG_BETTI:
        return bounded_integer_read(&request->betti, value, place, NO_VARIABLES, "a degree", 1,
                                    MAX_BETTI_DEGREE, error);
    case FLAG_IRREDUCIBLES:
        return bounded_integer_read(&request->irreducibles, value, place, NO_VARIABLES,
                                    "a dimension", 1, MAX_IRREDUCIBLE_DIMENSION, error);
    case FLAG_THREADS:
        status = bounded_integer_read(&threads, value, place, NO_VARIABLES, "the number of threads",
                                      1, MAX_THREADS, error);
        options->threads = (int)threads;
        return status;
    case FLAG_SHOW:
        return read_sections(&request->show, value, place, error);
    case FLAG_STOP_AFTER:
        status = read_choice(&index, value, STAGES, place, error);
        request->basis_only = true;
        request->until_reduced = index == 1;
        return status;
    case FLAG_OVER:
        status = read_choice(&index, value, EXTENSIONS, place, error);
        request->scalars = index == 0 ? SCALARS_REAL : SCALARS_CLOSURE;
        return status;
    case FLAG_FORMAT:
        status = read_choice(&index, value, FORMATS, place, error);
        options->format = (Format)index;
        return status;
    case FLAG_EXPORT:
        status = read_choice(&index, value, EXPORT_TARGETS, place, error);
        options->export_target = EXPORT_TARGETS[index];
        return status;
    default:
        return read_limit(options, flag, value, place, error);
    }
}

/* Reads the flag at argv[*index], as --flag, --flag=value or --flag value, and moves past it. */
static Status read_flag(Options *options, int *index, int argc, char *const *argv, Error *error)
{
    const char *argument = argv[(*index)++], *value = strchr(argument, '=');
    Flag flag = FLAG_HELP;
    if (flag_find(&flag, argument, value ? (size_t)(value - argument) : strlen(argument), error))
        return error->status;
    const Place place = {FLAGS[flag].name, 1, 1};
    if (!FLAGS[flag].argument) {
        set_switch(options, flag);
        return value ? error_at(error, place, "this option takes no value") : STATUS_OK;
    }
    if (value)
        return set_value(options, flag, value + 1, error);
    if (*index == argc || strncmp(argv[*index], "--", 2) == 0)
        return error_at(error, place, "a value is missing, as in %s %s", FLAGS[flag].name,
                        FLAGS[flag].argument);
    return set_value(options, flag, argv[(*index)++], error);
}

/* A sweep file goes on only under the options with which it was begun, even idle ones. */
static bool resumes_sweep(const Options *options)
{
    return options->out && access(options->out, F_OK) == 0;
}

static Status check_combination(const Options *options, Error *error)
{
    const Request *request = &options->request;
    const char *problem = NULL;
    if (options->file_count > 1)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: a second file, after '%s'; put a value with spaces in quotes",
                         options->files[1], options->files[0]);
    if (options->file_count == 1 && request->system)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: give a file or --system, not both; put a value with spaces in quotes",
                         options->files[0]);
    if (options->example && (options->file_count > 0 || request->system))
        problem = "--example takes the place of a file or --system";
    else if (options->file_count == 0 && !request->system && !options->example)
        problem = request->operation ? "--op needs a --system, such as 'A(1,2)', or a file"
                                     : "no input: give a file, or --op and --system";
    else if (request->system && !request->operation)
        problem = "--system needs an --op, such as jordan-0 or 'abc+cba'";
    else if (options->export_target &&
             (options->certificate || request->reduce_count > 0 ||
              request->expect[EXPECT_DECOMPOSITION] || request->expect[EXPECT_DIMENSION] ||
              request->expect[EXPECT_SERIES]))
        problem = "--export prints no report, so it cannot test, reduce or certify";
    else if (options->export_target && asks_infinite_stage(request))
        problem = "--export prints no report, so it has no centre, Betti numbers or irreducibles";
    else if (request->until_reduced && request->reduce_count == 0)
        problem = "--stop-after reduce needs a --reduce, such as 'aba - bab'";
    else if (request->modulo_radical && !request->expect[EXPECT_DECOMPOSITION] &&
             !resumes_sweep(options))
        problem = "--modulo-radical needs an --expect, such as 'F + M_2(F)'";
    if (!problem)
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT, "envelope-analyze: %s (see --help)", problem);
}

static Status read_input(Options *options, Error *error)
{
    const char *path = options->files[0];
    if (file_read(&options->input, path, MAX_INPUT_BYTES, error) != STATUS_OK)
        return error->status;
    options->request.file_name = strcmp(path, "-") == 0 ? "<stdin>" : path;
    options->request.file_bytes = text_string(&options->input);
    options->request.file_length = options->input.length;
    return STATUS_OK;
}

Status options_read(Options *options, int argc, char *const *argv, Error *error)
{
    *options = (Options){.request = DEFAULT_REQUEST,
                         .files = NEW_ARRAY(const char *, argc),
                         .reduce = NEW_ARRAY(const char *, argc)};
    Request *request = &options->request;
    request->reduce = options->reduce;
    bool only_files = false;
    for (int i = 1; i < argc;) {
        if (only_files || argv[i][0] != '-' || argv[i][1] == '\0')
            options->files[options->file_count++] = argv[i++];
        else if (strcmp(argv[i], "--") == 0)
            only_files = ++i;
        else if (read_flag(options, &i, argc, argv, error) != STATUS_OK)
            return error->status;
    }
    request->certified = options->certificate != NULL;
    if (options->help || options->version || options->merge)
        return STATUS_OK;
    if (check_combination(options, error) != STATUS_OK)
        return error->status;
    if (options->example)
        return example_request(request, options->example, error);
    return options->file_count > 0 ? read_input(options, error) : STATUS_OK;
}

void options_clear(Options *options)
{
    flint_free((void *)options->files);
    flint_free((void *)options->reduce);
    text_clear(&options->input);
}

void options_budget(Budget *budget, const Options *options)
{
    budget_init(budget);
    if (options->time_limit > 0)
        budget->deadline = seconds_now() + options->time_limit;
    if (options->memory_limit > 0)
        budget->memory_limit = options->memory_limit;
    if (options->threads > 0)
        budget->threads = options->threads;
}
