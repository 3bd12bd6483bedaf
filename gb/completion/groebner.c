#include "gb/completion/groebner.h"

#include "gb/base/memory.h"
#include "gb/completion/checkpoint.h"
#include "gb/completion/intake.h"
#include "gb/completion/lifting/lifting.h"
#include "gb/completion/reduction/normal_form.h"
#include "gb/free/paths.h"
#include "gb/systems/quiver.h"

struct Groebner {
    State state;
    Presentation extended; /* by unit laws or a marker; empty if there are none */
    Tagged *order;         /* the elements of the state's basis but for unit laws, descending */
    WordList leading_words;
    ModularGuess guess;
};

static void sort_basis(Groebner *basis)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    const ElementList *elements = state_basis(&basis->state);
    const slong count = elements->length;
    basis->order = state_descending_order(&basis->state);
    WordList *words = &basis->leading_words;
    for (slong i = count - 1; i >= 0; i--) {
        element_push_leading_word(words, elements->items[basis->order[i].item], ring);
        if (is_unit_law(word_list_get(words, words->length - 1), ring))
            words->length--;
        else
            basis->order[count - words->length] = basis->order[i];
    }
    memmove(basis->order, basis->order + count - words->length, words->length * sizeof(Tagged));
}

/* Runs until the basis closes or a limit is met, and sets the summary's end. Only saving the
 * checkpoint can fail. `algebra` is NULL, or the basis that a module's completion starts from. */
static Status complete(Groebner *basis, const Groebner *algebra, const CompletionOptions *options,
                       Error *error)
{
    State *state = &basis->state;
    const bool bounded = options->max_degree >= 0 && options->max_degree < NO_DEGREE;
    Checkpoint checkpoint;
    Status status = checkpoint_open(&checkpoint, options->checkpoint, state, error);
    if (status == STATUS_OK && algebra && state->next_relation == 0)
        intake_basis(state, algebra);
    Run run;
    run_init(&run, state, bounded ? options->max_degree : NO_DEGREE - 1);
    run.to_settle = options->to_settle;
    Lifting lifting = {0};
    bool halted = false;
    while (status == STATUS_OK && !state->trivial && !(halted = team_halted(&state->engine.team)) &&
           run_step(&run)) {
        if (!algebra) /* a module's run leaves overlaps out, so its basis cannot be checked */
            lifting_follow(&lifting, &run);
        status = checkpoint_save_if_due(&checkpoint, state, error);
    }
    if (status == STATUS_OK)
        status = checkpoint_save(&checkpoint, state, error);
    run_summarise(&run, halted);
    if (halted && !algebra)
        lifting_guess(&basis->guess, &lifting, &run);
    lifting_clear(&lifting);
    run_clear(&run);
    return status;
}

/* Frees the basis after an error. */
static Status run(Groebner **basis, const Presentation *presentation, const Groebner *algebra,
                  const CompletionOptions *options, Budget *budget, Error *error)
{
    Groebner *result = *basis;
    State *state = &result->state;
    Budget part;
    budget_init_within(&part, budget, options->max_seconds);
    state_init(state, presentation, options->divisors, &part);
    fractions_record_input(&state->engine.fractions, presentation, &part);
    if (algebra)
        divisors_merge(&state->engine.fractions.all, groebner_divisors(algebra));
    Team *team = &state->engine.team;
    team->portable = options->portable;
    team->probable = options->probable;
    const Status status = complete(result, algebra, options, error);
    engine_reset(&state->engine, budget);
    if (status != STATUS_OK) {
        groebner_free(result);
        *basis = NULL;
    } else if (state->trivial) {
        word_list_push(&result->leading_words, EMPTY_WORD);
    } else {
        state_retire(state); /* a halted run may not have got to it */
        sort_basis(result);
    }
    return status;
}

/* A vertex has degree 1 in the engine, and may still have been waiting when it halted there. */
static void discount_vertices(CompletionSummary *summary, const FreeAlgebra *ring)
{
    const bool halted = summary->end == COMPLETION_AT_TIME || summary->end == COMPLETION_STOPPED;
    if (halted && ring->vertices > 0 && summary->resolved_degree == 0)
        summary->resolved_degree = -1;
}

Status groebner_compute(Groebner **basis, const Presentation *presentation,
                        const CompletionOptions *options, Budget *budget, Error *error)
{
    *basis = NEW(Groebner);
    if (presentation->ring.vertices == 0)
        return run(basis, presentation, NULL, options, budget, error);
    Presentation *extended = &(*basis)->extended;
    free_algebra_init_copy(&extended->ring, &presentation->ring);
    for (slong i = 0; i < presentation->relations.length; i++)
        poly_set(poly_list_append(&extended->relations), presentation->relations.items + i);
    presentation_add_unit_laws(extended);
    if (run(basis, extended, NULL, options, budget, error) != STATUS_OK)
        return error->status;
    CompletionSummary *summary = &(*basis)->state.summary;
    summary->relations_read = FLINT_MIN(summary->relations_read, presentation->relations.length);
    discount_vertices(summary, &extended->ring);
    return STATUS_OK;
}

/* What is resolved for the module is so for both bases. */
static void summarise_module(CompletionSummary *summary, const CompletionSummary *algebra)
{
    const bool closed = summary->end == COMPLETION_COMPLETE;
    summary->probable |= algebra->probable;
    summary->resolved_degree = FLINT_MAX(summary->resolved_degree - 1, -1);
    if (algebra->end == COMPLETION_COMPLETE)
        return;
    if (closed)
        summary->end = algebra->end;
    if (closed || algebra->resolved_degree < summary->resolved_degree)
        summary->resolved_degree = algebra->resolved_degree;
}

Status groebner_compute_module(Groebner **basis, const Groebner *algebra,
                               const Presentation *presentation, const CompletionOptions *options,
                               Budget *budget, Error *error)
{
    *basis = NEW(Groebner);
    Presentation *marked = &(*basis)->extended;
    free_algebra_init_copy(&marked->ring, &presentation->ring);
    free_algebra_add_marker(&marked->ring, presentation->side);
    for (slong i = 0; i < groebner_size(algebra); i++)
        groebner_element(poly_list_append(&marked->relations), algebra, i);
    for (slong i = 0; i < presentation->ideal.length; i++)
        poly_push_marked(poly_list_append(&marked->relations), presentation->ideal.items + i,
                         &marked->ring);
    presentation_add_unit_laws(marked);
    CompletionOptions shifted = *options;
    shifted.max_degree += options->max_degree >= 0 && options->max_degree < WORD_MAX;
    if (run(basis, marked, algebra, &shifted, budget, error) != STATUS_OK)
        return error->status;
    summarise_module(&(*basis)->state.summary, groebner_summary(algebra));
    discount_vertices(&(*basis)->state.summary, &marked->ring);
    return STATUS_OK;
}

void groebner_free(Groebner *basis)
{
    if (!basis)
        return;
    state_clear(&basis->state);
    presentation_clear(&basis->extended);
    word_list_clear(&basis->leading_words);
    word_list_clear(&basis->guess.leading_words);
    flint_free(basis->order);
    flint_free(basis);
}

const CompletionSummary *groebner_summary(const Groebner *basis)
{
    return &basis->state.summary;
}

const Divisors *groebner_divisors(const Groebner *basis)
{
    return &basis->state.engine.fractions.all;
}

const ModularGuess *groebner_guess(const Groebner *basis)
{
    return basis->guess.prime ? &basis->guess : NULL;
}

const FreeAlgebra *groebner_ring(const Groebner *basis)
{
    return &basis->state.presentation->ring;
}

const Presentation *groebner_presentation(const Groebner *basis)
{
    return basis->state.presentation;
}

slong groebner_size(const Groebner *basis)
{
    return basis->leading_words.length;
}

const WordList *groebner_leading_words(const Groebner *basis)
{
    return &basis->leading_words;
}

static const Element *element_at(const Groebner *basis, slong index)
{
    const uint32_t item = basis->order[groebner_size(basis) - 1 - index].item;
    return basis->state.engine.reducers.elements.items[item];
}

void groebner_element(Poly *element, const Groebner *basis, slong index)
{
    if (basis->state.trivial) {
        poly_zero(element);
        poly_push(element, &(fmpq){1, 1}, EMPTY_WORD);
    } else {
        element_to_poly(element, element_at(basis, index), 0, groebner_ring(basis));
    }
}

bool groebner_leading_words_at(WordList *words, const Groebner *basis, slong bound)
{
    const State *state = &basis->state;
    if (state->trivial || bound > state->summary.resolved_degree)
        return false;
    for (slong i = 0; i < groebner_size(basis); i++)
        if (element_at(basis, i)->born <= bound)
            word_list_push(words, word_list_get(&basis->leading_words, i));
    for (slong i = 0; i < state->former.length; i++) {
        const Element *word = state->former.items[i];
        if (word->born <= bound && bound < word->unresolved)
            element_push_leading_word(words, word, groebner_ring(basis));
    }
    return true;
}

bool groebner_reduce(Poly *result, Groebner *basis, const Poly *poly, Budget *budget)
{
    State *state = &basis->state;
    poly_zero(result);
    if (state->trivial)
        return true;
    engine_reset(&state->engine, budget);
    return normal_form(result, &state->engine, poly, state->top_degree);
}
