#include "structure/envelope.h"

#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "gb/input/read.h"
#include "gb/quotient/automaton.h"
#include "structure/analysis/analysis.h"

#include <flint/fmpz_vec.h>

enum { MAX_DEGREE_ASKED = 10000 };

/* Each function that returns a string has its own storage for it. */
typedef enum {
    SLOT_MESSAGE,
    SLOT_ELEMENT,
    SLOT_NORMAL_FORM,
    SLOT_WORD,
    SLOT_DIMENSION,
    SLOT_TERM,
    SLOT_SERIES,
    SLOT_DECOMPOSITION,
    SLOT_COUNT
} Slot;

struct envelope_algebra {
    Text operation, system, field, file_name, file; /* the storage behind the request */
    Request request;
    Budget budget;
    double seconds;
    bool computed;
    Analysis *analysis; /* NULL before envelope_compute, and after an error */
    WordList words;     /* the first normal words, as far as they have been asked for */
    Text slots[SLOT_COUNT];
};

static Text *emptied(Text *text)
{
    text_clear(text);
    return text;
}

static const char *keep(Text *storage, const char *string)
{
    text_append(emptied(storage), string ? string : "");
    return text_string(storage);
}

static envelope_algebra *new_algebra(void)
{
    envelope_algebra *algebra = NEW(envelope_algebra);
    algebra->request = DEFAULT_REQUEST;
    budget_init(&algebra->budget);
    return algebra;
}

const char *envelope_version(void)
{
    return ENVELOPE_VERSION;
}

envelope_algebra *envelope_from_system(const char *operation, const char *system)
{
    envelope_algebra *algebra = new_algebra();
    algebra->request.operation = keep(&algebra->operation, operation);
    algebra->request.system = keep(&algebra->system, system);
    return algebra;
}

envelope_algebra *envelope_from_text(const char *text, size_t length, const char *name)
{
    envelope_algebra *algebra = new_algebra();
    text_append_bytes(&algebra->file, text, length);
    algebra->request.file_bytes = text_string(&algebra->file);
    algebra->request.file_length = length;
    algebra->request.file_name = keep(&algebra->file_name, name ? name : "input");
    return algebra;
}

void envelope_free(envelope_algebra *algebra)
{
    if (!algebra)
        return;
    analysis_free(algebra->analysis);
    word_list_clear(&algebra->words);
    text_clear(&algebra->operation);
    text_clear(&algebra->system);
    text_clear(&algebra->field);
    text_clear(&algebra->file_name);
    text_clear(&algebra->file);
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        text_clear(algebra->slots + slot);
    flint_free(algebra);
}

void envelope_set_field(envelope_algebra *algebra, const char *field)
{
    algebra->request.field = field ? keep(&algebra->field, field) : NULL;
}

void envelope_set_max_degree(envelope_algebra *algebra, long degree)
{
    algebra->request.max_degree = FLINT_MAX(degree, -1);
}

void envelope_set_limits(envelope_algebra *algebra, double seconds, size_t bytes)
{
    Budget defaults;
    budget_init(&defaults);
    algebra->seconds = seconds;
    algebra->budget.memory_limit = bytes > 0 ? bytes : defaults.memory_limit;
}

void envelope_set_threads(envelope_algebra *algebra, int threads)
{
    algebra->budget.threads = FLINT_MAX(threads, 1);
}

void envelope_interrupt(envelope_algebra *algebra)
{
    budget_stop(&algebra->budget, STOP_INTERRUPT);
}

const char *envelope_message(const envelope_algebra *algebra)
{
    return text_string(algebra->slots + SLOT_MESSAGE);
}

/* Starts the time of a call that computes. */
static Budget *begin(envelope_algebra *algebra)
{
    text_clear(algebra->slots + SLOT_MESSAGE);
    algebra->budget.deadline = algebra->seconds > 0 ? seconds_now() + algebra->seconds : 0;
    return &algebra->budget;
}

/* Ends such a call. A limit that it reached does not affect the next. */
static envelope_status end(envelope_algebra *algebra, Status status, const Error *error)
{
    algebra->budget.stop = STOP_NONE;
    if (status == STATUS_OK)
        return ENVELOPE_OK;
    keep(algebra->slots + SLOT_MESSAGE, error->message);
    if (status == STATUS_STOPPED)
        return ENVELOPE_PARTIAL;
    return status == STATUS_INTERNAL ? ENVELOPE_INTERNAL : ENVELOPE_BAD_INPUT;
}

envelope_status envelope_compute(envelope_algebra *algebra, envelope_goal goal)
{
    Budget *budget = begin(algebra);
    Error error;
    if (algebra->computed)
        return end(algebra, error_set(&error, STATUS_BAD_INPUT, "it is already computed"), &error);
    algebra->computed = true;
    algebra->request.basis_only = goal == ENVELOPE_BASIS;
    Status status = analysis_new(&algebra->analysis, &algebra->request, budget, &error);
    if (status == STATUS_OK)
        status = analysis_run(algebra->analysis, NULL, budget, &error);
    if (status != STATUS_OK) {
        analysis_free(algebra->analysis);
        algebra->analysis = NULL;
    } else if (analysis_is_partial(algebra->analysis)) {
        status =
            error_set(&error, STATUS_STOPPED, "a limit was reached while computing %s",
                      algebra->analysis->stopped_in ? algebra->analysis->stopped_in : "the answer");
    }
    return end(algebra, status, &error);
}

long envelope_warning_count(const envelope_algebra *algebra)
{
    return algebra->analysis ? algebra->analysis->warnings.length : -1;
}

const char *envelope_warning(const envelope_algebra *algebra, long index)
{
    if (index < 0 || index >= envelope_warning_count(algebra))
        return NULL;
    return algebra->analysis->warnings.items[index];
}

long envelope_generator_count(const envelope_algebra *algebra)
{
    return algebra->analysis ? algebra->analysis->presentation->ring.rank : -1;
}

const char *envelope_generator(const envelope_algebra *algebra, long index)
{
    if (index < 0 || index >= envelope_generator_count(algebra))
        return NULL;
    return algebra->analysis->presentation->ring.names[index];
}

bool envelope_basis_is_complete(const envelope_algebra *algebra)
{
    return algebra->analysis &&
           groebner_summary(algebra->analysis->basis)->end == COMPLETION_COMPLETE;
}

long envelope_basis_size(const envelope_algebra *algebra)
{
    return algebra->analysis ? groebner_size(algebra->analysis->basis) : -1;
}

static const char *print_poly(envelope_algebra *algebra, Slot slot, const Poly *poly)
{
    poly_print(emptied(algebra->slots + slot), poly, &algebra->analysis->presentation->ring,
               NOTATION_PLAIN);
    return text_string(algebra->slots + slot);
}

const char *envelope_basis_element(envelope_algebra *algebra, long index)
{
    if (index < 0 || index >= envelope_basis_size(algebra))
        return NULL;
    Poly element = {0};
    groebner_element(&element, algebra->analysis->basis, index);
    const char *result = print_poly(algebra, SLOT_ELEMENT, &element);
    poly_clear(&element);
    return result;
}

static Status require_analysis(const envelope_algebra *algebra, Error *error)
{
    return algebra->analysis ? STATUS_OK
                             : error_set(error, STATUS_BAD_INPUT, "the algebra is not computed");
}

const char *envelope_normal_form(envelope_algebra *algebra, const char *polynomial)
{
    Budget *budget = begin(algebra);
    Analysis *analysis = algebra->analysis;
    Error error;
    Poly poly = {0}, reduced = {0};
    Status status = require_analysis(algebra, &error);
    if (analysis)
        status = poly_read(&poly, polynomial, (Place){"polynomial", 1, 1},
                           &analysis->presentation->ring, NO_VARIABLES, &error);
    const char *result = NULL;
    if (analysis && status == STATUS_OK) {
        if (!groebner_reduce(&reduced, analysis->basis, &poly, budget))
            status = error_set(&error, STATUS_STOPPED, "a limit was reached");
        else if (!analysis_is_normal_form(analysis, &reduced))
            status = error_set(&error, STATUS_STOPPED, "the Gröbner basis is not complete");
        else
            result = print_poly(algebra, SLOT_NORMAL_FORM, &reduced);
    }
    poly_clear(&poly);
    poly_clear(&reduced);
    end(algebra, status, &error);
    return result;
}

const char *envelope_normal_word(envelope_algebra *algebra, long index)
{
    const Analysis *analysis = algebra->analysis;
    if (!analysis || !(analysis->algebra || analysis->structure) || index < 0 ||
        index > INT32_MAX || fmpz_cmp_si(analysis_dimension(analysis), index) <= 0)
        return NULL;
    const FreeAlgebra *ring = groebner_ring(analysis->basis);
    if (index >= algebra->words.length) {
        Automaton automaton;
        automaton_init(&automaton, groebner_leading_words(analysis->basis), ring);
        word_list_clear(&algebra->words);
        automaton_words(&algebra->words, &automaton, 2 * index + 1);
        automaton_clear(&automaton);
    }
    Text *word = emptied(algebra->slots + SLOT_WORD);
    word_print(word, word_list_get(&algebra->words, index), ring, NOTATION_PLAIN);
    return text_string(word);
}

static envelope_answer public_answer(Answer answer)
{
    return answer == ANSWER_UNDECIDED ? ENVELOPE_UNKNOWN
           : answer == ANSWER_YES     ? ENVELOPE_YES
                                      : ENVELOPE_NO;
}

envelope_answer envelope_is_finite(const envelope_algebra *algebra)
{
    return algebra->analysis ? public_answer(analysis_is_finite(algebra->analysis))
                             : ENVELOPE_UNKNOWN;
}

envelope_answer envelope_embeds(const envelope_algebra *algebra)
{
    const Embedding *embedding = algebra->analysis ? algebra->analysis->embedding : NULL;
    return embedding ? public_answer(embedding->answer) : ENVELOPE_UNKNOWN;
}

static const char *print_integer(envelope_algebra *algebra, Slot slot, const fmpz_t integer)
{
    text_append_fmpz(emptied(algebra->slots + slot), integer);
    return text_string(algebra->slots + slot);
}

const char *envelope_dimension(envelope_algebra *algebra)
{
    const fmpz *dimension = algebra->analysis ? analysis_dimension(algebra->analysis) : NULL;
    return dimension ? print_integer(algebra, SLOT_DIMENSION, dimension) : NULL;
}

static const Series *proved_series(const envelope_algebra *algebra)
{
    const Hilbert *hilbert = algebra->analysis ? algebra->analysis->hilbert : NULL;
    return hilbert && hilbert->series_status == SERIES_PROVED ? &hilbert->series : NULL;
}

const char *envelope_dimension_in_degree(envelope_algebra *algebra, long degree)
{
    if (!algebra->analysis || degree < 0 || degree > MAX_DEGREE_ASKED)
        return NULL;
    const Hilbert *hilbert = algebra->analysis->hilbert;
    if (degree < hilbert->exact_terms)
        return print_integer(algebra, SLOT_TERM, hilbert->dimensions + degree);
    if (!proved_series(algebra))
        return NULL;
    fmpz *terms = _fmpz_vec_init(degree + 1);
    series_expand(terms, degree + 1, &hilbert->series, NULL);
    const char *result = print_integer(algebra, SLOT_TERM, terms + degree);
    _fmpz_vec_clear(terms, degree + 1);
    return result;
}

const char *envelope_hilbert_series(envelope_algebra *algebra)
{
    const Series *series = proved_series(algebra);
    if (!series)
        return NULL;
    series_print(emptied(algebra->slots + SLOT_SERIES), series);
    return text_string(algebra->slots + SLOT_SERIES);
}

static const Structure *structure_of(const envelope_algebra *algebra)
{
    return algebra->analysis ? algebra->analysis->structure : NULL;
}

long envelope_radical_dimension(const envelope_algebra *algebra)
{
    const Structure *structure = structure_of(algebra);
    return structure ? structure->radical_dimension : -1;
}

const char *envelope_decomposition(envelope_algebra *algebra)
{
    if (!algebra->analysis || !algebra->analysis->decomposition)
        return NULL;
    Text *text = emptied(algebra->slots + SLOT_DECOMPOSITION);
    decomposition_print(text, algebra->analysis->decomposition);
    return text_string(text);
}

long envelope_component_count(const envelope_algebra *algebra)
{
    const Structure *structure = structure_of(algebra);
    return structure ? structure->component_count : -1;
}

static const Component *component_at(const envelope_algebra *algebra, long index)
{
    const Structure *structure = structure_of(algebra);
    return structure && index >= 0 && index < structure->component_count
               ? structure->components + index
               : NULL;
}

long envelope_component_degree(const envelope_algebra *algebra, long index)
{
    const Component *component = component_at(algebra, index);
    return component ? component->degree : -1;
}

long envelope_component_center_degree(const envelope_algebra *algebra, long index)
{
    const Component *component = component_at(algebra, index);
    return component ? component->center_degree : -1;
}

long envelope_component_schur_index(const envelope_algebra *algebra, long index)
{
    const Component *component = component_at(algebra, index);
    return component && component->schur_index > 0 ? component->schur_index : -1;
}

envelope_status envelope_expect(envelope_algebra *algebra, envelope_answer *holds,
                                const char *decomposition, bool modulo_radical)
{
    Budget *budget = begin(algebra);
    const Analysis *analysis = algebra->analysis;
    Error error;
    *holds = ENVELOPE_UNKNOWN;
    if (!analysis)
        return end(algebra, require_analysis(algebra, &error), &error);
    const Setting setting = {analysis->presentation->ring.field, SCALARS_FIELD, modulo_radical,
                             &algebra->analysis->warnings};
    const char *const texts[EXPECT_KINDS] = {[EXPECT_DECOMPOSITION] = decomposition};
    Expectations *expectations = NULL;
    const Status status = expectations_new(&expectations, texts, &setting,
                                           analysis->request.variables, budget, &error);
    if (status == STATUS_OK) {
        const Findings findings = {analysis->hilbert, analysis->structure, analysis->decomposition};
        Judgement judgements[EXPECT_KINDS] = {0};
        Judgement *judgement = judgements + EXPECT_DECOMPOSITION;
        expectations_judge(judgements, expectations, &findings, budget);
        if (judgement->verdict == VERDICT_HOLDS || judgement->verdict == VERDICT_FAILS)
            *holds = judgement->verdict == VERDICT_HOLDS ? ENVELOPE_YES : ENVELOPE_NO;
        prose_print(algebra->slots + SLOT_MESSAGE, text_string(&judgement->reason));
        judgement_clear(judgement);
    }
    expectations_free(expectations);
    return end(algebra, status, &error);
}
