#include "gb/completion/degree_falls/among_relations.h"

#include "gb/base/memory.h"
#include "gb/free/rearrange.h"

enum {
    LONGEST_WORD = 6, /* its permutations are listed */
    LEAST_RELATIONS = 4000,
    SAMPLES_BETWEEN_POLLS = 1024,
    UNSUITABLE_SAMPLE = 64, /* one from an operation that cannot be tried counts as so many */
    SEEDS_PER_STEP = 8,
    LETTERS_PER_TASK = 16,
    PATIENCE = 2 /* steps in a row that find nothing */
};

/* A relation of the system whose lower terms have the letter `product`. */
typedef struct {
    slong index, length, degree;
    Letter letters[LONGEST_WORD];
    Letter product;
} Seed;

void fall_search_init(FallSearch *search, const State *state)
{
    const Presentation *presentation = state->presentation;
    const slong rank = presentation->ring.rank;
    const slong tuples = presentation_relation_count(presentation) - presentation->relations.length;
    *search = (FallSearch){.tried = NEW_ARRAY(bool, rank), .untried = rank, .weight = WORD_MAX};
    for (slong x = 0; x < rank; x++)
        search->weight = FLINT_MIN(search->weight, presentation->ring.weights[x]);
    if (tuples >= LEAST_RELATIONS && state->next_relation == 0)
        search->samples_left = FLINT_MIN(tuples, FLINT_MAX(tuples / 16, 16 * rank * rank));
}

void fall_search_clear(FallSearch *search)
{
    flint_free(search->tried);
}

/* The search must cost less than reading the relations, and find something below their degree. */
static bool is_worth_trying(Word word, const Presentation *presentation)
{
    if (word.length < 3 || word.length >= LONGEST_WORD)
        return false;
    const slong rank = presentation->ring.rank;
    const double words = (double)(rank * rank) * arrangement_count(word.length + 1);
    return words <= 2 * (double)presentation_relation_count(presentation);
}

/* Sets the seed, if the relation is of the lightest letters and has a product not yet tried. */
static bool take_seed(Seed *seed, FallSearch *search, const Poly *relation, slong index,
                      const FreeAlgebra *ring)
{
    const Word word = poly_word(relation, 0);
    if (word_degree(word, ring) > word.length * search->weight)
        return false;
    for (slong t = poly_length(relation) - 1; t > 0; t--) {
        const Word term = poly_word(relation, t);
        if (term.length != 1)
            break;
        const Letter product = term.letters[0];
        if (search->tried[product])
            continue;
        search->tried[product] = true;
        search->untried--;
        *seed = (Seed){index, word.length, word.length * search->weight, {0}, product};
        memcpy(seed->letters, word.letters, word.length * sizeof(Letter));
        return true;
    }
    return false;
}

static slong find_seeds(Seed *seeds, FallSearch *search, const State *state)
{
    const Presentation *presentation = state->presentation;
    const slong first = presentation->relations.length;
    const slong tuples = presentation_relation_count(presentation) - first;
    Poly relation = {0};
    slong count = 0;
    for (slong step = 1; count < SEEDS_PER_STEP && search->untried > 0 && search->samples_left > 0;
         step++) {
        if (step % SAMPLES_BETWEEN_POLLS == 0 && team_halted(&state->engine.team))
            break;
        search->samples_left--;
        const slong index = first + (slong)random_below(&search->random, tuples);
        presentation_relation(&relation, presentation, index);
        if (poly_is_zero(&relation))
            continue;
        if (is_worth_trying(poly_word(&relation, 0), presentation))
            count += take_seed(seeds + count, search, &relation, index, &presentation->ring);
        else
            search->samples_left -= UNSUITABLE_SAMPLE;
    }
    poly_clear(&relation);
    return count;
}

/* What one task works with. */
typedef struct {
    const Seed *seed;
    const State *state;
    Poly relation, multiple;
    ElementList rows;
} Task;

static void push_row(Task *task, Word left, Word right)
{
    const FreeAlgebra *ring = &task->state->presentation->ring;
    poly_zero(&task->multiple);
    poly_push_multiple(&task->multiple, &(fmpq){1, 1}, left, &task->relation, right, ring);
    if (!reducers_annihilate(&task->state->engine.reducers, &task->multiple))
        element_list_push(&task->rows, element_from_poly(&task->multiple, ring));
}

static void push_arrangements(Task *task, Letter extra)
{
    const Seed *seed = task->seed;
    Letter letters[LONGEST_WORD];
    first_arrangement_with(letters, (Word){seed->letters, seed->length}, extra);
    do {
        presentation_relation_on(&task->relation, task->state->presentation, seed->index,
                                 (Word){letters + 1, seed->length});
        if (!poly_is_zero(&task->relation)) {
            push_row(task, (Word){letters, 1}, EMPTY_WORD);
            push_row(task, EMPTY_WORD, (Word){letters, 1});
        }
    } while (next_rearrangement(letters, seed->length + 1));
}

static bool is_promising(const Seed *seed, Letter extra, const Reducers *reducers)
{
    const Letter word[] = {extra, seed->product, extra};
    return !reducers_divide(reducers, (Word){word, 2}, false) ||
           !reducers_divide(reducers, (Word){word + 1, 2}, false);
}

static void run_task(ElementList *found, const Seed *seed, slong first, slong weight, State *state,
                     const Team *member)
{
    const FreeAlgebra *ring = &state->presentation->ring;
    Task task = {.seed = seed, .state = state};
    for (slong x = first; x < FLINT_MIN(first + LETTERS_PER_TASK, ring->rank); x++)
        if (ring->weights[x] == weight && is_promising(seed, (Letter)x, &state->engine.reducers))
            push_arrangements(&task, (Letter)x);
    batch_falling_below(found, &state->engine, &task.rows, seed->degree, member);
    element_list_clear(&task.rows);
    poly_clear(&task.relation);
    poly_clear(&task.multiple);
}

bool fall_search_step(FallSearch *search, State *state, slong max_degree)
{
    Seed seeds[SEEDS_PER_STEP];
    const slong count = search->fruitless < PATIENCE ? find_seeds(seeds, search, state) : 0;
    if (count == 0)
        return false;
    const Team *team = &state->engine.team;
    const slong parts = (state->presentation->ring.rank - 1) / LETTERS_PER_TASK + 1;
    ElementList *found = NEW_ARRAY(ElementList, count * parts);
    reducers_prepare(&state->engine.reducers, count * parts * LETTERS_PER_TASK * 24, team->threads);
    TEAM_FOR(member, i, count * parts, team, team->threads, {
        const Seed *seed = seeds + i / parts;
        if (seed->degree + search->weight <= max_degree && !team_halted(team))
            run_task(found + i, seed, i % parts * LETTERS_PER_TASK, search->weight, state, &member);
    });
    search->fruitless++;
    for (slong i = 0; i < count * parts; i++) {
        if (found[i].length > 0) {
            search->fruitless = 0;
            state->horizon = FLINT_MAX(state->horizon, seeds[i / parts].degree + search->weight);
            state->summary.homogeneous = false;
        }
        state_add_pending(state, found + i);
    }
    state_sort_pending(state);
    flint_free(found);
    return true;
}
