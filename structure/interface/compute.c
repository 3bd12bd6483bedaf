/* Computing one algebra, a sweep or theorems, all in the caller's process. */
#include "structure/interface/handle.h"

#include "gb/base/memory.h"
#include "structure/report/json/values.h"
#include "structure/report/theorem/theorem.h"
#include "structure/sweep/run/case.h"

/* After an error *analysis is NULL. */
static Status analyse(Analysis **analysis, const Request *request, Budget *budget, Error *error)
{
    Status status = analysis_new(analysis, request, budget, error);
    if (status == STATUS_OK)
        status = analysis_run(*analysis, NULL, budget, error);
    if (status != STATUS_OK) {
        analysis_free(*analysis);
        *analysis = NULL;
    }
    return status;
}

static Status begin_computing(envelope_algebra *algebra, envelope_goal goal, Error *error)
{
    if (algebra->computed)
        return error_set(error, STATUS_BAD_INPUT, "it is already computed");
    algebra->computed = true;
    algebra->options.request.basis_only |= goal == ENVELOPE_BASIS;
    algebra->options.request.certified = goal == ENVELOPE_CERTIFICATE;
    return STATUS_OK;
}

envelope_status envelope_compute(envelope_algebra *algebra, envelope_goal goal)
{
    Budget *budget = call_begin(algebra);
    Request request;
    Error error;
    Status status = begin_computing(algebra, goal, &error);
    if (status == STATUS_OK)
        status = request_of_one(&request, algebra, &error);
    if (status == STATUS_OK)
        status = analyse(&algebra->analysis, &request, budget, &error);
    const Analysis *analysis = algebra->analysis;
    if (status == STATUS_OK && analysis_is_partial(analysis))
        status = error_set(&error, STATUS_STOPPED, "a limit was reached while computing %s",
                           analysis->stopped_in ? analysis->stopped_in : "the answer");
    return call_end(algebra, status, &error);
}

/* Each member of a family has the limits to itself: only an interrupt outlasts it. */
static void member_budget(Budget *part, Budget *whole, const Options *options)
{
    int memory = STOP_MEMORY;
    atomic_compare_exchange_strong(&whole->stop, &memory, STOP_NONE);
    whole->deadline = 0;
    budget_init_within(part, whole, options->time_limit);
}

static bool is_interrupted(const Budget *budget)
{
    return budget_stop_reason(budget) == STOP_INTERRUPT;
}

/* Runs the cases one after another, each on all the threads. */
typedef struct {
    CaseRunner runner;
    Budget *budget;
} SerialRunner;

static json_t *run_case(ExitCode *code, const Plan *plan, slong index, const Options *options,
                        Budget *whole)
{
    const Request request = case_request(plan_case(plan, index), options->request);
    Budget budget;
    member_budget(&budget, whole, options);
    Analysis *analysis = NULL;
    Error error;
    const Status status = analyse(&analysis, &request, &budget, &error);
    *code = analysis ? exit_code_of_analysis(analysis) : exit_code_of_status(status);
    json_t *report =
        analysis ? analysis_json(analysis) : report_of_failure(plan, index, error.message);
    analysis_free(analysis);
    case_conclude(report, code, plan);
    return report;
}

static Status run_serially(CaseRunner *self, Results *results, SweepFile *file, Shard shard,
                           const Options *options, Error *error)
{
    Budget *whole = ((SerialRunner *)self)->budget;
    Status status = STATUS_OK;
    for (slong i = 0; status == STATUS_OK && !is_interrupted(whole) && i < results->plan.case_count;
         i++) {
        if (!shard_has(shard, i) || !case_needs_running(results->cases + i, options))
            continue;
        Ending ending = {.time_limit = options->time_limit,
                         .memory_limit = (double)options->memory_limit};
        json_t *report = run_case(&ending.exit, &results->plan, i, options, whole);
        status = case_record(results, file, i, ending, report, is_interrupted(whole), error);
        json_decref(report);
    }
    return status;
}

static Status compute_sweep(envelope_algebra *algebra, const Options *options, Error *error)
{
    if (theorems_are_wanted(options))
        return error_at(error, (Place){"--for", 1, 1}, "a range with no end is proved, not swept");
    SerialRunner serial = {{run_serially}, &algebra->budget};
    algebra->sweep = NEW(Sweep);
    const Status status = sweep_run(algebra->sweep, options, &serial.runner, error);
    warnings_extend(&algebra->warnings, &algebra->sweep->survey.warnings);
    return status;
}

static Status compute_theorems(envelope_algebra *algebra, const Options *options, Error *error)
{
    if (!theorems_are_wanted(options))
        return error_at(error, (Place){"--for", 1, 1},
                        "a theorem needs a range with no end, as in n=2..");
    TheoremList *list = algebra->theorems = NEW(TheoremList);
    Status status = theorem_list_init(list, options, error);
    while (status == STATUS_OK && list->proved < list->count) {
        Budget budget;
        member_budget(&budget, &algebra->budget, options);
        status = theorem_list_prove_next(list, &budget, error);
    }
    if (status == STATUS_OK)
        theorems_warnings(&algebra->warnings, list->theorems, list->count);
    return status;
}

static ExitCode exit_code_of_family(const envelope_algebra *algebra)
{
    const TheoremList *list = algebra->theorems;
    return list ? exit_code_of_verdict(theorems_verdict(list->theorems, list->count))
                : exit_code_of_survey(&algebra->sweep->survey);
}

typedef Status FamilyComputation(envelope_algebra *algebra, const Options *options, Error *error);

static envelope_status compute_family(envelope_algebra *algebra, envelope_goal goal,
                                      FamilyComputation *compute)
{
    call_begin(algebra);
    Error error;
    if (begin_computing(algebra, goal, &error) != STATUS_OK)
        return call_end(algebra, error.status, &error);
    Options options = algebra->options;
    Status status = request_of_options(&options.request, algebra, &error);
    if (status == STATUS_OK)
        status = compute(algebra, &options, &error);
    if (status != STATUS_OK)
        drop_results(algebra);
    else if (exit_code_of_family(algebra) == EXIT_PARTIAL)
        status =
            error_set(&error, STATUS_STOPPED, "some cases are not settled; the report says why");
    return call_end(algebra, status, &error);
}

envelope_status envelope_sweep(envelope_algebra *algebra)
{
    return compute_family(algebra, ENVELOPE_STRUCTURE, compute_sweep);
}

envelope_status envelope_prove(envelope_algebra *algebra, envelope_goal goal)
{
    return compute_family(algebra, goal, compute_theorems);
}

static Verdict verdict_of(const envelope_algebra *algebra)
{
    if (algebra->analysis)
        return analysis_verdict(NULL, algebra->analysis);
    if (!algebra->theorems &&
        !(algebra->sweep && question_expects(algebra->sweep->results.plan.question)))
        return VERDICT_NONE;
    const ExitCode code = exit_code_of_family(algebra);
    return code == EXIT_DONE    ? VERDICT_HOLDS
           : code == EXIT_FAILS ? VERDICT_FAILS
                                : VERDICT_UNDECIDED;
}

envelope_answer envelope_verdict(const envelope_algebra *algebra)
{
    const Verdict verdict = verdict_of(algebra);
    return verdict == VERDICT_HOLDS   ? ENVELOPE_YES
           : verdict == VERDICT_FAILS ? ENVELOPE_NO
                                      : ENVELOPE_UNKNOWN;
}
