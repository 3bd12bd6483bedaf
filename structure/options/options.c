#include "structure/options/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/export/export.h"
#include "gb/input/read.h"
#include "gb/syntax/suggest.h"
#include "structure/analysis/infinite_stages.h"
#include "structure/infinite/betti/betti.h"
#include "structure/infinite/center/center.h"
#include "structure/infinite/irreducibles/irreducibles.h"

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

static void string_list_append(StringList *list, const char *string)
{
    RESERVE(const char *, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = string;
}

const char *options_keep(Options *options, const char *string)
{
    const char *copy = copy_string(string);
    string_list_append(&options->copies, copy);
    return copy;
}

void options_add_file(Options *options, const char *path)
{
    string_list_append(&options->files, options_keep(options, path));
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

/* The string is NULL for --reduce, which may be repeated. */
static Status set_string(Options *options, const char **string, const char *value, Place place,
                         Error *error)
{
    if (string && *string)
        return error_at(error, place, "given twice, as '%s' and as '%s'", *string, value);
    if (!*value)
        return error_at(error, place, "the value is empty");
    if (string)
        *string = options_keep(options, value);
    else
        string_list_append(&options->reduce, options_keep(options, value));
    options->request.reduce = options->reduce.items;
    options->request.reduce_count = options->reduce.length;
    options->request.certified = options->certificate != NULL;
    return STATUS_OK;
}

static Status set_value(Options *options, Flag flag, const char *value, Place place, Error *error)
{
    Request *request = &options->request;
    const char **string = string_of(options, flag);
    if (string || flag == FLAG_REDUCE)
        return set_string(options, string, value, place, error);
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

Status options_set(Options *options, Flag flag, const char *value, Error *error)
{
    const FlagDescription *description = FLAGS + flag;
    const Place place = {description->name, 1, 1};
    if (description->argument && !value)
        return error_at(error, place, "a value is missing, as in %s %s", description->name,
                        description->argument);
    if (description->argument)
        return set_value(options, flag, value, place, error);
    if (value)
        return error_at(error, place, "this option takes no value");
    set_switch(options, flag);
    return STATUS_OK;
}

/* A sweep file goes on only under the options with which it was begun, even idle ones. */
static bool resumes_sweep(const Options *options)
{
    return options->out && access(options->out, F_OK) == 0;
}

const char *options_conflict(const Options *options)
{
    const Request *request = &options->request;
    const bool has_file = options->files.length > 0 || request->file_bytes;
    const char *problem = NULL;
    if (options->example && (has_file || request->system))
        problem = "--example takes the place of a file or --system";
    else if (!has_file && !request->system && !options->example)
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
    return problem;
}

void options_init(Options *options)
{
    *options = (Options){.request = DEFAULT_REQUEST};
}

void options_clear(Options *options)
{
    for (slong i = 0; i < options->copies.length; i++)
        flint_free((void *)options->copies.items[i]);
    flint_free((void *)options->copies.items);
    flint_free((void *)options->files.items);
    flint_free((void *)options->reduce.items);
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
