/* Work goes by degree. Homogeneous relations take one batch for each degree. With others a batch
 * may fall to a lower degree and make much of the basis redundant, so batches start small, and
 * retired elements are reduced again before any more overlaps are. But each batch in a
 * cascade of falls multiplies the length of rational coefficients. Once they swell, a batch takes
 * several degrees together, which ends the cascade in few steps. */
#include "gb/completion/complete.h"

#include "gb/base/memory.h"
#include "gb/completion/degree_falls/among_overlaps.h"
#include "gb/completion/fractions/prediction.h"
#include "gb/completion/intake.h"
#include "gb/completion/overlaps/overlaps.h"
#include "gb/completion/reduction/normal_form.h"

enum { SMALL_BATCH = 512, LARGE_BATCH = 1 << 15, LARGEST_BATCH = 1 << 22 };

void run_init(Run *run, State *state, slong max_degree)
{
    *run = (Run){.state = state, .max_degree = max_degree, .batch_size = SMALL_BATCH};
    fall_search_init(&run->search, state);
}

void run_clear(Run *run)
{
    fall_search_clear(&run->search);
    element_list_clear(&run->doubtful);
}

/* An element whose overlaps are in the batch, and the degree of its next ones. */
typedef struct {
    slong element, next;
} Visit;

typedef struct {
    SourceList sources;
    slong pending; /* the first sources are this many from the end of the pending list */
    Visit *visits;
    slong visit_count, visit_capacity;
} Batch;

/* Both take what has at most this degree. */

static void take_pending(Batch *batch, const State *state, slong degree, slong size)
{
    const ElementList *pending = &state->pending;
    for (slong i = pending->length - 1;
         i >= 0 && pending->items[i]->degree <= degree && batch->pending < size; i--) {
        source_list_push_element(&batch->sources, pending->items[i]);
        batch->pending++;
    }
}

static void visit(SourceList *overlaps, Visit *visit, const Reducers *reducers, slong degree)
{
    SourceList found = {0};
    while (visit->next <= degree)
        visit->next = overlaps_at_degree(&found, reducers, visit->element, visit->next);
    *overlaps = found;
}

/* Elements are visited several at a time, but so few that the batch is not likely to overflow. */
static void take_overlaps(Batch *batch, State *state, slong degree, slong size)
{
    enum { MOST_VISITS = 256 };
    const Team *team = &state->engine.team;
    Reducers *reducers = &state->engine.reducers;
    while (agenda_degree(&state->agenda) <= degree && batch->sources.length < size &&
           !team_halted(team)) {
        const slong first = batch->visit_count;
        const slong fitting = first * (size - batch->sources.length) / (batch->sources.length + 1);
        const slong most = 1 + FLINT_MIN(FLINT_MIN(first, fitting) / 2, MOST_VISITS - 1);
        RESERVE(Visit, batch->visits, batch->visit_capacity, first + most);
        Visit *visits = batch->visits + first;
        slong count = 0;
        for (; count < most && agenda_degree(&state->agenda) <= degree; count++) {
            visits[count].next = agenda_degree(&state->agenda);
            visits[count].element = agenda_pop(&state->agenda);
        }
        batch->visit_count += count;
        reducers_link(reducers);
        SourceList found[MOST_VISITS];
        PARALLEL_FOR(v, count,
                     team_threads_for(team, 30.0 * (double)(count * reducers->ring->rank)),
                     visit(found + v, visits + v, reducers, degree));
        for (slong v = 0; v < count; v++)
            source_list_move(&batch->sources, found + v);
    }
}

/* Marks the batch's work as done, or puts it back. */
static void close_batch(Batch *batch, State *state, bool done)
{
    for (slong v = 0; v < batch->visit_count; v++) {
        Element *element = state_basis(state)->items[batch->visits[v].element];
        if (done)
            element->unresolved = (int32_t)batch->visits[v].next;
        agenda_push(&state->agenda, element->unresolved, batch->visits[v].element);
    }
    for (slong i = 0; done && i < batch->pending; i++)
        element_free(state->pending.items[--state->pending.length]);
    if (done)
        state->summary.overlaps_reduced += batch->sources.length - batch->pending;
    source_list_clear(&batch->sources);
    flint_free(batch->visits);
}

static bool has_long_coefficients(const ElementList *elements)
{
    for (slong i = 0; i < elements->length; i++)
        if (elements->items[i]->norm > 0x1p24)
            return true;
    return false;
}

/* The least degree of anything that is due and is not in the batch. */
static slong degree_after(const Batch *batch, const Run *run)
{
    const ElementList *pending = &run->state->pending;
    slong next = agenda_degree(&run->state->agenda);
    for (slong v = 0; v < batch->visit_count; v++)
        next = FLINT_MIN(next, batch->visits[v].next);
    if (next > run->max_degree)
        next = NO_DEGREE;
    if (batch->pending < pending->length)
        next = FLINT_MIN(next, pending->items[pending->length - 1 - batch->pending]->degree);
    return next;
}

/* All that is due up to the least degree at which that is about a row for each element. With fewer
 * rows the cascade has more steps, and with more each step lengthens the coefficients further. */
static void take_enough(Batch *batch, Run *run, slong degree)
{
    enum { PAST_HORIZON = 2 };
    State *state = run->state;
    const slong wanted = FLINT_MIN(state_basis(state)->length * 4 / 5 + 1, LARGE_BATCH);
    for (;;) {
        take_pending(batch, state, degree, LARGE_BATCH);
        take_overlaps(batch, state, FLINT_MIN(degree, run->max_degree), LARGE_BATCH);
        degree = degree_after(batch, run);
        if (batch->sources.length >= wanted || degree > state->horizon + PAST_HORIZON ||
            team_halted(&state->engine.team))
            return;
        close_batch(batch, state, false);
        *batch = (Batch){0};
    }
}

static void set_doubtful_aside(Run *run, ElementList *found)
{
    slong kept = 0;
    for (slong i = 0; i < found->length; i++) {
        if (fmpz_is_zero(found->items[i]->coefficients))
            element_list_push(&run->doubtful, found->items[i]);
        else
            found->items[kept++] = found->items[i];
    }
    found->length = kept;
}

/* About the number of products in the batch just reduced, were its coefficients one word each. */
static double cost_of_batch(const Engine *engine, slong rows)
{
    return rows == 0 ? 0 : engine->last_work * (LANES + (double)rows / (double)engine->last_blocks);
}

/* A step of the search for classes costs far less than an entry of a matrix. It is of little use if
 * the linear grading alone has cut the last batch into many blocks. After a checkpoint there is no
 * last batch to judge by. */
static void refine_grading(const Run *run, slong degree, slong overlaps)
{
    enum { STEPS_PER_ENTRY = 8, STEPS_PER_OVERLAP = 1 << 14 };
    Engine *engine = &run->state->engine;
    const slong blocks = run->last_degree < engine->classes.degrees ? 1 : engine->last_blocks;
    const double steps = engine->last_blocks == 0
                             ? (double)(STEPS_PER_OVERLAP * overlaps)
                             : STEPS_PER_ENTRY * engine->last_work / (double)blocks;
    word_classes_extend(&engine->classes, run->state->presentation, degree, steps);
}

static void reduce_batch(Run *run, slong degree)
{
    State *state = run->state;
    Batch batch = {0};
    if (state->summary.homogeneous) {
        take_pending(&batch, state, degree, LARGEST_BATCH);
        take_overlaps(&batch, state, FLINT_MIN(degree, run->max_degree), LARGEST_BATCH);
        refine_grading(run, degree, batch.sources.length - batch.pending);
    } else if (run->swelling) {
        take_enough(&batch, run, degree);
    } else if (state->pending.length > 0) {
        take_pending(&batch, state, degree, LARGE_BATCH);
    } else {
        take_overlaps(&batch, state, degree, run->batch_size);
    }
    budget_report(state->engine.team.budget,
                  (Progress){"Gröbner basis", degree, state_basis(state)->length,
                             batch.sources.length + state->pending.length - batch.pending});
    ElementList found = {0};
    const bool done = state->summary.homogeneous && degree <= run->max_degree
                          ? batch_echelon_predicted(&found, state, &batch.sources, degree)
                          : batch_echelon(&found, &state->engine, &batch.sources);
    run->rows += batch.sources.length;
    run->cost += cost_of_batch(&state->engine, batch.sources.length);
    run->last_degree = degree;
    close_batch(&batch, state, done);
    set_doubtful_aside(run, &found);
    if (found.length > 0 && !state->presentation->ring.field.characteristic)
        run->swelling = has_long_coefficients(&found);
    /* One echelon form, in a new highest degree, leaves the basis as reduced as it was. */
    const bool reduced = state->summary.homogeneous && state->changed_from == NO_DEGREE &&
                         degree > state->top_degree && state->engine.last_blocks == 1;
    const bool fell = state_add(state, &found) < degree;
    if (reduced)
        state->changed_from = NO_DEGREE;
    if (fell || batch.pending == 0)
        run->batch_size = fell ? SMALL_BATCH : FLINT_MIN(2 * run->batch_size, LARGEST_BATCH);
}

/* The degree of the next batch, or NO_DEGREE. */
static slong next_degree(const Run *run)
{
    const slong pending = state_pending_degree(run->state);
    const slong overlaps = agenda_degree(&run->state->agenda);
    if (overlaps > run->max_degree || (pending != NO_DEGREE && !run->state->summary.homogeneous))
        return pending;
    return FLINT_MIN(pending, overlaps);
}

/* Always before the degree rises. After a fall, once the batches have cost as much as it will. */
static bool interreduction_is_due(const Run *run, slong degree)
{
    State *state = run->state;
    if (state->changed_from == NO_DEGREE)
        return false;
    if (degree > run->last_degree && !state_has_unread(state))
        return true;
    return state->changed_from < state->top_degree && 4 * run->rows >= state_basis(state)->length;
}

/* With homogeneous relations, what has yet to be reduced changes nothing below its own degree. With
 * others it may fall to any degree, so only a remainder of 0 is final. Every element of the ideal
 * does reach 0, after finitely many elements of the basis. */
static bool settle(Run *run)
{
    State *state = run->state;
    const FreeAlgebra *ring = &state->presentation->ring;
    const slong unresolved = state->summary.homogeneous ? FLINT_MIN(agenda_degree(&state->agenda),
                                                                    state_pending_degree(state))
                                                        : 0;
    slong highest = -1;
    Poly reduced = {0};
    for (slong i = 0; i < run->to_settle->length; i++) {
        Poly *poly = run->to_settle->items + i;
        if (normal_form(&reduced, &state->engine, poly, state->top_degree))
            poly_swap(poly, &reduced);
        if (!poly_is_zero(poly))
            highest = FLINT_MAX(highest, poly_degree(poly, ring));
    }
    poly_clear(&reduced);
    run->settled = highest < unresolved && !team_halted(&state->engine.team);
    if (run->settled)
        run->max_degree = highest;
    return run->settled;
}

bool run_step(Run *run)
{
    State *state = run->state;
    const bool homogeneous = state->summary.homogeneous;
    const slong degree = next_degree(run);
    const bool overlaps_next = !homogeneous && state->pending.length == 0;
    if (interreduction_is_due(run, degree)) {
        run->rows = 0;
        if (!state_retire(state))
            state_reduce_tails(state);
    } else if (state_has_unread(state) && (homogeneous || overlaps_next)) {
        if (!fall_search_step(&run->search, state, run->max_degree))
            intake_relations(state);
    } else if (degree == NO_DEGREE || (run->to_settle && degree > run->last_degree &&
                                       !state_has_unread(state) && settle(run))) {
        return false;
    } else {
        if (homogeneous || overlaps_next)
            state->horizon = FLINT_MAX(state->horizon, FLINT_MIN(degree, run->max_degree));
        if (overlaps_next && degree > run->searched && add_falls_among_overlaps(state, degree)) {
            run->last_degree = 0;
            return true;
        }
        if (overlaps_next)
            run->searched = FLINT_MAX(run->searched, degree);
        reduce_batch(run, degree);
    }
    return true;
}

/* The agenda holds lower bounds, so look whether an overlap really remains. */
static bool overlaps_remain(State *state)
{
    bool remain = false;
    while (!remain && state->agenda.length > 0) {
        Batch batch = {0};
        take_overlaps(&batch, state, agenda_degree(&state->agenda), 1);
        remain = batch.sources.length > 0 || team_halted(&state->engine.team);
        close_batch(&batch, state, !remain);
    }
    return remain;
}

void run_summarise(const Run *run, bool halted)
{
    State *state = run->state;
    CompletionSummary *summary = &state->summary;
    summary->probable = state->engine.unchecked;
    if (state->trivial || (!halted && state->pending.length == 0 && !overlaps_remain(state))) {
        summary->end = COMPLETION_COMPLETE;
        summary->resolved_degree = FLINT_MAX(state->horizon, state->top_degree);
        return;
    }
    summary->end = run->settled ? COMPLETION_SETTLED : COMPLETION_AT_DEGREE;
    const Budget *whole = state->engine.team.budget->whole; /* none in a time of grace */
    if (halted)
        summary->end = !whole || budget_stop_reason(whole) == STOP_NONE ? COMPLETION_AT_TIME
                                                                        : COMPLETION_STOPPED;
    slong unresolved = FLINT_MIN(agenda_degree(&state->agenda), state_pending_degree(state));
    if (state_has_unread(state))
        unresolved = 0;
    else if (!summary->homogeneous)
        unresolved = FLINT_MIN(unresolved, state->changed_from);
    summary->resolved_degree =
        FLINT_MIN(unresolved - 1, FLINT_MAX(halted ? 0 : run->max_degree, state->horizon));
    summary->homogeneous &= !state_has_unread(state);
}
