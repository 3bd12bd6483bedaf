#include "gb/completion/lifting/lifting.h"

#include "gb/completion/elimination/echelon.h"
#include "gb/completion/lifting/membership.h"

enum {
    LEAST_LIMBS = 3,  /* below this the exact run is about as fast as a modular one */
    PAST_CLOSING = 2, /* degrees that the proof may need beyond those of a modular run */
    PROOF_COST = 4    /* and so many times its cost, whatever the credit */
};

void lifting_clear(Lifting *lifting)
{
    side_run_free(lifting->modular);
    side_run_free(lifting->containing);
    modular_bases_clear(&lifting->images);
    *lifting = (Lifting){0};
}

static SideRun *run_with_next_prime(Lifting *lifting, const Run *exact)
{
    SideRun *side = NULL;
    while (!side) {
        lifting->prime = n_nextprime(FLINT_MAX(lifting->prime, ECHELON_PRIMES_ABOVE), 1);
        side = side_run_modulo(exact, lifting->prime, false);
    }
    return side;
}

/* Takes the candidate. Returns a run that has it as its complete basis, or NULL if a relation or an
 * overlap does not reduce to zero. */
static SideRun *check_candidate(ElementList *candidate, const Run *exact)
{
    SideRun *side = side_run_from_relations(exact);
    State *state = &side->state;
    for (slong i = 0; i < candidate->length; i++)
        grading_admit(&state->engine.grading, candidate->items[i]);
    state_add(state, candidate);
    state->changed_from = NO_DEGREE;
    state->summary.homogeneous = false;
    side->run.searched = NO_DEGREE;
    const bool trivial = state->trivial; /* any new element would set changed_from */
    bool unchanged = true;
    while (unchanged && side_run_step(side))
        unchanged = state->changed_from == NO_DEGREE && !state->trivial;
    if (trivial || (unchanged && side_run_closed(side)))
        return side;
    side_run_free(side);
    return NULL;
}

static void close_modular_run(Lifting *lifting, const Run *exact)
{
    SideRun *side = lifting->modular;
    lifting->hopeless = !side_run_closed(side);
    if (!lifting->hopeless) {
        lifting->closing_cost = side->run.cost;
        lifting->closing_degree = side->state.horizon;
        modular_bases_add(&lifting->images, &side->state);
        ElementList candidate = {0};
        if (modular_bases_lift(&candidate, &lifting->images, &exact->state->presentation->ring))
            lifting->containing = check_candidate(&candidate, exact);
    }
    side_run_free(side);
    lifting->modular = NULL;
}

static void search_candidate(Lifting *lifting, const Run *exact)
{
    while (lifting->credit > 0 && !lifting->containing && !lifting->hopeless) {
        if (!lifting->modular)
            lifting->modular = run_with_next_prime(lifting, exact);
        const Run *run = &lifting->modular->run;
        const double before = run->cost;
        const bool going = side_run_step(lifting->modular);
        lifting->credit -= run->cost - before + 1;
        if (team_halted(&run->state->engine.team))
            return;
        if (!going)
            close_modular_run(lifting, exact);
    }
}

static bool candidate_is_in_ideal(Lifting *lifting, const Run *exact)
{
    SideRun *side = side_run_modulo(exact, lifting->prime, true);
    if (!side)
        return false;
    side->run.max_degree = FLINT_MIN(exact->max_degree, lifting->closing_degree + PAST_CLOSING);
    const bool proved = prove_membership(side, &lifting->containing->state,
                                         lifting->credit + PROOF_COST * lifting->closing_cost);
    lifting->credit -= side->run.cost;
    side_run_free(side);
    return proved;
}

/* Every old leading word is a multiple of a new one, so all old elements retire. */
static void adopt(State *state, State *complete)
{
    state->trivial = complete->trivial;
    state->horizon = FLINT_MAX(state->horizon, complete->horizon);
    state->summary.overlaps_reduced += complete->summary.overlaps_reduced;
    ElementList basis = *state_basis(complete);
    *state_basis(complete) = (ElementList){0};
    state_add(state, &basis);
    state_retire(state);
    element_list_clear(&state->pending);
    state->changed_from = NO_DEGREE;
}

/* The most that a first coefficient has. */
static slong limbs_of_basis(State *state)
{
    const ElementList *basis = state_basis(state);
    slong limbs = 0;
    for (slong i = 0; i < basis->length; i++)
        limbs = FLINT_MAX(limbs, (slong)fmpz_size(basis->items[i]->coefficients));
    return limbs;
}

/* A record of divisors needs every step of the exact run. */
static bool is_liftable(const State *state)
{
    return !state->trivial && !state->engine.team.fractions && !state_has_unread(state);
}

void lifting_follow(Lifting *lifting, Run *exact)
{
    State *state = exact->state;
    const double spent = exact->cost - lifting->exact_cost;
    lifting->exact_cost = exact->cost;
    if (spent == 0 || !exact->swelling || state->summary.homogeneous || !is_liftable(state))
        return;
    const slong limbs = limbs_of_basis(state);
    if (limbs < LEAST_LIMBS)
        return;
    /* An exact batch is solved modulo primes, each of which costs more with the length too. */
    lifting->credit += spent * (double)(limbs * FLINT_MIN(limbs, 16));
    search_candidate(lifting, exact);
    if (!lifting->containing || lifting->credit <= 0)
        return;
    if (!candidate_is_in_ideal(lifting, exact)) {
        if (!state->engine.team.probable || team_halted(&state->engine.team))
            return;
        state->engine.unchecked = true;
    }
    adopt(state, &lifting->containing->state);
    exact->swelling = false;
    lifting_clear(lifting);
}

static void guess_from(ModularGuess *guess, const ElementList *basis, ulong prime,
                       const FreeAlgebra *ring)
{
    guess->prime = prime;
    for (slong i = 0; i < basis->length; i++)
        element_push_leading_word(&guess->leading_words, basis->items[i], ring);
}

/* The exact run's budget is spent, so the modular run gets a moment of its own. */
static void finish_modular_run(ModularGuess *guess, Lifting *lifting, const Run *exact)
{
    if (!lifting->modular)
        lifting->modular = run_with_next_prime(lifting, exact);
    SideRun *side = lifting->modular;
    lifting->grace =
        (Budget){.memory_limit = side->budget.memory_limit, .threads = side->budget.threads};
    budget_init_within(&side->budget, &lifting->grace, GRACE_SECONDS / 2);
    engine_reset(&side->state.engine, &side->budget);
    side->state.engine.team.portable = exact->state->engine.team.portable;
    while (side_run_step(side))
        continue;
    const CompletionSummary *summary = &side->state.summary;
    if (side_run_closed(side)) {
        modular_bases_add(&lifting->images, &side->state);
    } else if (summary->homogeneous &&
               summary->resolved_degree > exact->state->summary.resolved_degree) {
        guess_from(guess, state_basis(&side->state), lifting->prime, &side->presentation.ring);
        guess->resolved_degree = summary->resolved_degree;
    }
}

void lifting_guess(ModularGuess *guess, Lifting *lifting, const Run *exact)
{
    if (!exact->swelling || !is_liftable(exact->state) || lifting->hopeless)
        return;
    const ModularBases *images = &lifting->images;
    if (images->count == 0)
        finish_modular_run(guess, lifting, exact);
    guess->complete = images->count > 0;
    if (guess->complete)
        guess_from(guess, images->bases, images->primes[0].n, &exact->state->presentation->ring);
}
