#include "gb/completion/prospect.h"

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

void prospect_init(Prospect *prospect, const State *state)
{
    const Presentation *presentation = state->presentation;
    const slong rank = presentation->ring.rank;
    const slong tuples = presentation_relation_count(presentation) - presentation->relations.length;
    *prospect = (Prospect){.tried = NEW_ARRAY(bool, rank), .untried = rank, .weight = WORD_MAX};
    for (slong x = 0; x < rank; x++)
        prospect->weight = FLINT_MIN(prospect->weight, presentation->ring.weights[x]);
    if (tuples >= LEAST_RELATIONS && state->next_relation == 0)
        prospect->samples_left = FLINT_MIN(tuples, FLINT_MAX(tuples / 16, 16 * rank * rank));
}

void prospect_clear(Prospect *prospect)
{
    flint_free(prospect->tried);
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
static bool take_seed(Seed *seed, Prospect *prospect, const Poly *relation, slong index,
                      const FreeAlgebra *ring)
{
    const Word word = poly_word(relation, 0);
    if (word_degree(word, ring) > word.length * prospect->weight)
        return false;
    for (slong t = poly_length(relation) - 1; t > 0; t--) {
        const Word term = poly_word(relation, t);
        if (term.length != 1)
            break;
        const Letter product = term.letters[0];
        if (prospect->tried[product])
            continue;
        prospect->tried[product] = true;
        prospect->untried--;
        *seed = (Seed){index, word.length, word.length * prospect->weight, {0}, product};
        memcpy(seed->letters, word.letters, word.length * sizeof(Letter));
        return true;
    }
    return false;
}

static slong find_seeds(Seed *seeds, Prospect *prospect, const State *state)
{
    const Presentation *presentation = state->presentation;
    const slong first = presentation->relations.length;
    const slong tuples = presentation_relation_count(presentation) - first;
    Poly relation = {0};
    slong count = 0;
    for (slong step = 1;
         count < SEEDS_PER_STEP && prospect->untried > 0 && prospect->samples_left > 0; step++) {
        if (step % SAMPLES_BETWEEN_POLLS == 0 && team_halted(&state->engine.team))
            break;
        prospect->samples_left--;
        const slong index = first + (slong)random_below(&prospect->random, tuples);
        presentation_relation(&relation, presentation, index);
        if (poly_is_zero(&relation))
            continue;
        if (is_worth_trying(poly_word(&relation, 0), presentation))
            count += take_seed(seeds + count, prospect, &relation, index, &presentation->ring);
        else
            prospect->samples_left -= UNSUITABLE_SAMPLE;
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
} Claim;

static void push_row(Claim *claim, Word left, Word right)
{
    const FreeAlgebra *ring = &claim->state->presentation->ring;
    poly_zero(&claim->multiple);
    poly_push_multiple(&claim->multiple, &(fmpq){1, 1}, left, &claim->relation, right, ring);
    if (!reducers_annihilate(&claim->state->engine.reducers, &claim->multiple))
        element_list_push(&claim->rows, element_from_poly(&claim->multiple, ring));
}

static void push_arrangements(Claim *claim, Letter extra)
{
    const Seed *seed = claim->seed;
    Letter letters[LONGEST_WORD];
    first_arrangement_with(letters, (Word){seed->letters, seed->length}, extra);
    do {
        presentation_relation_on(&claim->relation, claim->state->presentation, seed->index,
                                 (Word){letters + 1, seed->length});
        if (!poly_is_zero(&claim->relation)) {
            push_row(claim, (Word){letters, 1}, EMPTY_WORD);
            push_row(claim, EMPTY_WORD, (Word){letters, 1});
        }
    } while (next_rearrangement(letters, seed->length + 1));
}

static bool is_promising(const Seed *seed, Letter extra, const Reducers *reducers)
{
    const Letter word[] = {extra, seed->product, extra};
    return !reducers_divide(reducers, (Word){word, 2}, false) ||
           !reducers_divide(reducers, (Word){word + 1, 2}, false);
}

static void work_claim(ElementList *found, const Seed *seed, slong first, slong weight,
                       State *state, const Team *member)
{
    const FreeAlgebra *ring = &state->presentation->ring;
    Claim claim = {.seed = seed, .state = state};
    for (slong x = first; x < FLINT_MIN(first + LETTERS_PER_TASK, ring->rank); x++)
        if (ring->weights[x] == weight && is_promising(seed, (Letter)x, &state->engine.reducers))
            push_arrangements(&claim, (Letter)x);
    batch_falling_below(found, &state->engine, &claim.rows, seed->degree, member);
    element_list_clear(&claim.rows);
    poly_clear(&claim.relation);
    poly_clear(&claim.multiple);
}

bool prospect_step(Prospect *prospect, State *state, slong max_degree)
{
    Seed seeds[SEEDS_PER_STEP];
    const slong count = prospect->fruitless < PATIENCE ? find_seeds(seeds, prospect, state) : 0;
    if (count == 0)
        return false;
    const Team *team = &state->engine.team;
    const slong parts = (state->presentation->ring.rank - 1) / LETTERS_PER_TASK + 1;
    ElementList *found = NEW_ARRAY(ElementList, count * parts);
    reducers_prepare(&state->engine.reducers, count * parts * LETTERS_PER_TASK * 24, team->threads);
    TEAM_FOR(member, i, count * parts, team, team->threads, {
        const Seed *seed = seeds + i / parts;
        if (seed->degree + prospect->weight <= max_degree && !team_halted(team))
            work_claim(found + i, seed, i % parts * LETTERS_PER_TASK, prospect->weight, state,
                       &member);
    });
    prospect->fruitless++;
    for (slong i = 0; i < count * parts; i++) {
        if (found[i].length > 0) {
            prospect->fruitless = 0;
            state->horizon = FLINT_MAX(state->horizon, seeds[i / parts].degree + prospect->weight);
            state->summary.homogeneous = false;
        }
        state_add_pending(state, found + i);
    }
    state_sort_pending(state);
    flint_free(found);
    return true;
}
