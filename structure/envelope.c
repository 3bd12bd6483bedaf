/* The questions of envelope.h about one algebra. Its other functions are in structure/interface. */
#include "structure/interface/handle.h"

#include "gb/base/threads.h"
#include "gb/coefficients/extension.h"
#include "gb/free/paths.h"
#include "gb/free/print.h"
#include "gb/input/read.h"
#include "gb/quotient/automaton.h"
#include "structure/report/json/values.h"

#include <flint/fmpz_vec.h>

enum { MAX_DEGREE_ASKED = 10000 };

const char *envelope_field(envelope_algebra *algebra)
{
    thread_enter();
    if (!algebra->analysis)
        return NULL;
    field_print(emptied(algebra->slots + SLOT_FIELD), &algebra->analysis->presentation->ring.field);
    return text_string(algebra->slots + SLOT_FIELD);
}

long envelope_characteristic(const envelope_algebra *algebra)
{
    return algebra->analysis ? (long)algebra->analysis->presentation->ring.field.characteristic
                             : -1;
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
    thread_enter();
    if (index < 0 || index >= envelope_basis_size(algebra))
        return NULL;
    Poly element = {0};
    groebner_element(&element, algebra->analysis->basis, index);
    const char *result = print_poly(algebra, SLOT_ELEMENT, &element);
    poly_clear(&element);
    return result;
}

/* With `normal`, a remainder that a complete basis might reduce further is an error. */
static Status reduce_text(Poly *reduced, const Analysis *analysis, const char *polynomial,
                          bool normal, Budget *budget, Error *error)
{
    const FreeAlgebra *ring = &analysis->presentation->ring;
    Poly poly = {0};
    Status status = poly_read(&poly, polynomial, (Place){"polynomial", 1, 1}, ring,
                              analysis->request.variables, error);
    if (status == STATUS_OK) {
        poly_to_paths(&poly, ring);
        if (!groebner_reduce(reduced, analysis->basis, &poly, budget))
            status = error_set(error, STATUS_STOPPED, "a limit was reached");
        else if (normal && !analysis_is_normal_form(analysis, reduced))
            status = error_set(error, STATUS_STOPPED, "the Gröbner basis is not complete");
    }
    poly_clear(&poly);
    return status;
}

static bool call_reduce(Poly *reduced, envelope_algebra *algebra, const char *polynomial,
                        bool normal)
{
    Budget *budget = call_begin(algebra);
    Error error;
    const Status status = algebra->analysis ? reduce_text(reduced, algebra->analysis, polynomial,
                                                          normal, budget, &error)
                                            : refuse_uncomputed(&error);
    return call_end(algebra, status, &error) == ENVELOPE_OK;
}

static const char *print_reduced(envelope_algebra *algebra, Slot slot, const char *polynomial)
{
    Poly reduced = {0};
    const bool found = call_reduce(&reduced, algebra, polynomial, slot == SLOT_NORMAL_FORM);
    const char *result = found ? print_poly(algebra, slot, &reduced) : NULL;
    poly_clear(&reduced);
    return result;
}

const char *envelope_remainder(envelope_algebra *algebra, const char *polynomial)
{
    return print_reduced(algebra, SLOT_REMAINDER, polynomial);
}

const char *envelope_normal_form(envelope_algebra *algebra, const char *polynomial)
{
    return print_reduced(algebra, SLOT_NORMAL_FORM, polynomial);
}

static json_t *terms_json(const Poly *poly, const FreeAlgebra *ring)
{
    json_t *terms = json_object();
    for (slong i = 0; i < poly_length(poly); i++) {
        Text word = {0}, coefficient = {0};
        word_print(&word, poly_word(poly, i), ring, NOTATION_PLAIN);
        field_print_element(&coefficient, poly_coefficient(poly, i), &ring->field);
        json_object_set_new(terms, text_string(&word), json_string(text_string(&coefficient)));
        text_clear(&word);
        text_clear(&coefficient);
    }
    return terms;
}

const char *envelope_normal_terms(envelope_algebra *algebra, const char *polynomial)
{
    Poly reduced = {0};
    const bool found = call_reduce(&reduced, algebra, polynomial, true);
    Text *text = emptied(algebra->slots + SLOT_TERMS);
    if (found)
        json_append(text, terms_json(&reduced, &algebra->analysis->presentation->ring));
    poly_clear(&reduced);
    return found ? text_string(text) : NULL;
}

const char *envelope_normal_word(envelope_algebra *algebra, long index)
{
    thread_enter();
    const Analysis *analysis = algebra->analysis;
    const fmpz *size = envelope_basis_is_complete(algebra) ? analysis_dimension(analysis) : NULL;
    if (!size || index < 0 || index > INT32_MAX || fmpz_cmp_si(size, index) <= 0)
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
    thread_enter();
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
    thread_enter();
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
    thread_enter();
    if (!algebra->analysis || !algebra->analysis->decomposition)
        return NULL;
    Text *text = emptied(algebra->slots + SLOT_DECOMPOSITION);
    decomposition_print(text, algebra->analysis->decomposition);
    return text_string(text);
}

long envelope_component_count(const envelope_algebra *algebra)
{
    const Structure *structure = structure_of(algebra);
    return structure && !structure->over_closure ? structure->component_count : -1;
}

static const Component *component_at(const envelope_algebra *algebra, long index)
{
    const Structure *structure = structure_of(algebra);
    return structure && index >= 0 && index < envelope_component_count(algebra)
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
    Budget *budget = call_begin(algebra);
    const Analysis *analysis = algebra->analysis;
    Error error;
    *holds = ENVELOPE_UNKNOWN;
    if (!analysis)
        return call_end(algebra, refuse_uncomputed(&error), &error);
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
    return call_end(algebra, status, &error);
}
