/* The life of an envelope_algebra: its options, and the start and end of each call. */
#include "structure/interface/handle.h"

#include "gb/base/memory.h"
#include "gb/base/threads.h"
#include "structure/options/examples.h"

const char *envelope_version(void)
{
    return ENVELOPE_VERSION;
}

envelope_algebra *envelope_new(void)
{
    envelope_algebra *algebra = NEW(envelope_algebra);
    options_init(&algebra->options);
    budget_init(&algebra->budget);
    return algebra;
}

envelope_algebra *envelope_from_system(const char *operation, const char *system)
{
    envelope_algebra *algebra = envelope_new();
    Options *options = &algebra->options;
    options->request.operation = options_keep(options, operation ? operation : "");
    options->request.system = options_keep(options, system ? system : "");
    return algebra;
}

envelope_algebra *envelope_from_text(const char *text, size_t length, const char *name)
{
    envelope_algebra *algebra = envelope_new();
    Options *options = &algebra->options;
    text_append_bytes(&options->input, text, length);
    options->request.file_bytes = text_string(&options->input);
    options->request.file_length = length;
    options->request.file_name = options_keep(options, name ? name : "input");
    return algebra;
}

void drop_results(envelope_algebra *algebra)
{
    analysis_free(algebra->analysis);
    if (algebra->sweep)
        sweep_clear(algebra->sweep);
    flint_free(algebra->sweep);
    if (algebra->theorems)
        theorem_list_clear(algebra->theorems);
    flint_free(algebra->theorems);
    algebra->analysis = NULL;
    algebra->sweep = NULL;
    algebra->theorems = NULL;
}

void envelope_free(envelope_algebra *algebra)
{
    if (!algebra)
        return;
    thread_enter();
    drop_results(algebra);
    options_clear(&algebra->options);
    warnings_clear(&algebra->warnings);
    word_list_clear(&algebra->words);
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        text_clear(algebra->slots + slot);
    flint_free(algebra);
}

void envelope_set_field(envelope_algebra *algebra, const char *field)
{
    algebra->options.request.field = field ? options_keep(&algebra->options, field) : NULL;
}

void envelope_set_max_degree(envelope_algebra *algebra, long degree)
{
    algebra->options.request.max_degree = FLINT_MAX(degree, -1);
}

void envelope_set_limits(envelope_algebra *algebra, double seconds, size_t bytes)
{
    algebra->options.time_limit = seconds > 0 ? seconds : 0;
    algebra->options.memory_limit = bytes;
}

void envelope_set_threads(envelope_algebra *algebra, int threads)
{
    algebra->options.threads = FLINT_MAX(threads, 1);
}

/* These flags say what a program writes, and the library writes nothing. */
static const char *const REFUSALS[FLAG_COUNT] = {
    [FLAG_FORMAT] = "a report is asked for afterwards, in any format",
    [FLAG_EXPORT] = "an export is asked for by a function of its own",
    [FLAG_CERTIFICATE] = "a certificate is asked for by a function of its own",
    [FLAG_HELP] = "only the program has this option",
    [FLAG_VERSION] = "the version is asked for by a function of its own"};

static Status set_flag(envelope_algebra *algebra, Flag flag, const char *value, Error *error)
{
    const Place place = {FLAGS[flag].name, 1, 1};
    if (REFUSALS[flag])
        return error_at(error, place, "%s", REFUSALS[flag]);
    if (algebra->computed && flag != FLAG_TIME_LIMIT && flag != FLAG_MEMORY_LIMIT &&
        flag != FLAG_THREADS)
        return error_at(error, place, "the algebra is already computed");
    if (flag == FLAG_MERGE && value)
        options_add_file(&algebra->options, value);
    return options_set(&algebra->options, flag, flag == FLAG_MERGE ? NULL : value, error);
}

static envelope_status conclude(envelope_algebra *algebra, Status status, const Error *error)
{
    if (status != STATUS_OK)
        text_append(emptied(algebra->slots + SLOT_MESSAGE), error->message);
    /* The public statuses are the exit codes. */
    algebra->status = (envelope_status)exit_code_of_status(status);
    return algebra->status;
}

envelope_status envelope_set_option(envelope_algebra *algebra, const char *name, const char *value)
{
    thread_enter();
    text_clear(algebra->slots + SLOT_MESSAGE);
    Text typed = {0};
    text_printf(&typed, "%s%s", strncmp(name, "--", 2) == 0 ? "" : "--", name);
    Flag flag = FLAG_HELP;
    Error error;
    Status status = flag_find(&flag, text_string(&typed), typed.length, &error);
    text_clear(&typed);
    if (status == STATUS_OK)
        status = set_flag(algebra, flag, value, &error);
    if (status != STATUS_OK && !algebra->computed && algebra->refusal.status == STATUS_OK)
        algebra->refusal = error;
    return conclude(algebra, status, &error);
}

Status request_of_options(Request *request, const envelope_algebra *algebra, Error *error)
{
    const Options *options = &algebra->options;
    *request = options->request;
    if (algebra->refusal.status != STATUS_OK) {
        *error = algebra->refusal;
        return error->status;
    }
    const char *problem = options->merge ? NULL : options_conflict(options);
    if (problem)
        return error_set(error, STATUS_BAD_INPUT, "%s", problem);
    return options->example ? example_request(request, options->example, error) : STATUS_OK;
}

Status request_of_one(Request *request, const envelope_algebra *algebra, Error *error)
{
    if (request_of_options(request, algebra, error) != STATUS_OK)
        return error->status;
    if (sweep_is_wanted(&algebra->options))
        return error_set(error, STATUS_BAD_INPUT,
                         "these options describe a family: sweep or prove it");
    return STATUS_OK;
}

Status refuse_uncomputed(Error *error)
{
    return error_set(error, STATUS_BAD_INPUT, "the algebra is not computed");
}

void envelope_interrupt(envelope_algebra *algebra)
{
    budget_stop(&algebra->budget, STOP_INTERRUPT);
}

const char *envelope_message(const envelope_algebra *algebra)
{
    return text_string(algebra->slots + SLOT_MESSAGE);
}

envelope_status envelope_last_status(const envelope_algebra *algebra)
{
    return algebra->status;
}

/* The budget is not made anew, as another thread may be stopping it. */
Budget *call_begin(envelope_algebra *algebra)
{
    thread_enter();
    text_clear(algebra->slots + SLOT_MESSAGE);
    Budget limits;
    options_budget(&limits, &algebra->options);
    algebra->budget.deadline = limits.deadline;
    algebra->budget.memory_limit = limits.memory_limit;
    algebra->budget.threads = limits.threads;
    return &algebra->budget;
}

envelope_status call_end(envelope_algebra *algebra, Status status, const Error *error)
{
    threads_dismiss();
    algebra->budget.stop = STOP_NONE;
    return conclude(algebra, status, error);
}

long envelope_warning_count(const envelope_algebra *algebra)
{
    return algebra->analysis                     ? algebra->analysis->warnings.length
           : algebra->sweep || algebra->theorems ? algebra->warnings.length
                                                 : -1;
}

const char *envelope_warning(const envelope_algebra *algebra, long index)
{
    if (index < 0 || index >= envelope_warning_count(algebra))
        return NULL;
    return (algebra->analysis ? &algebra->analysis->warnings : &algebra->warnings)->items[index];
}
