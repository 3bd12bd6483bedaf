/* Counting the walks of an automaton by degree. On many letters most states have nearly the steps
 * of state 0. Their walks take those steps together, and each state corrects its few exceptions. */
#include "gb/quotient/automaton.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"

typedef struct {
    const Automaton *automaton;
    slong terms, window;
    fmpz **walks; /* [d % window][s] counts the normal words of degree d that end in state s */
    bool *alike;  /* the states that go with state 0 */
    slong *ends;  /* of each state's exceptions */
    Letter *exceptions;
    slong steps; /* for one degree */
} Counter;

static void find_exceptions(Counter *counter)
{
    const Automaton *automaton = counter->automaton;
    const slong rank = automaton->ring->rank;
    const slong most = rank / 4;
    slong capacity = 0;
    for (slong state = 0, start = 0; state < automaton->states; start = counter->ends[state++]) {
        RESERVE(Letter, counter->exceptions, capacity, start + most + 1);
        const int32_t *row = automaton->next + state * rank;
        slong count = 0;
        for (slong x = 0; x < rank && count <= most; x++)
            if (row[x] != automaton->next[x])
                counter->exceptions[start + count++] = (Letter)x;
        counter->alike[state] = count <= most;
        counter->ends[state] = count <= most ? start + count : start;
        counter->steps += count <= most ? 1 + 2 * count : rank;
    }
}

/* Takes so many walks of this degree one step further. */
static inline void step(Counter *counter, slong degree, slong state, slong letter,
                        const fmpz_t count)
{
    const int32_t target = automaton_step(counter->automaton, state, letter);
    degree += counter->automaton->ring->weights[letter];
    if (target == NO_STATE || degree >= counter->terms)
        return;
    fmpz **later = counter->walks + degree % counter->window;
    if (!*later)
        *later = _fmpz_vec_init(counter->automaton->states + 1);
    fmpz_add(*later + target, *later + target, count);
}

static void count_degree(fmpz_t total, Counter *counter, slong degree)
{
    const slong rank = counter->automaton->ring->rank;
    fmpz *now = counter->walks[degree % counter->window];
    fmpz_t together;
    fmpz_init(together);
    fmpz_zero(total);
    for (slong state = 0; now && state < counter->automaton->states; state++) {
        fmpz *count = now + state;
        if (fmpz_is_zero(count))
            continue;
        fmpz_add(total, total, count);
        for (slong x = 0; !counter->alike[state] && x < rank; x++)
            step(counter, degree, state, x, count);
        if (counter->alike[state])
            fmpz_add(together, together, count);
        for (slong k = state > 0 ? counter->ends[state - 1] : 0; k < counter->ends[state]; k++) {
            step(counter, degree, state, counter->exceptions[k], count);
            fmpz_neg(count, count);
            step(counter, degree, 0, counter->exceptions[k], count);
            fmpz_neg(count, count);
        }
        fmpz_zero(count);
    }
    for (slong x = 0; !fmpz_is_zero(together) && x < rank; x++)
        step(counter, degree, 0, x, together);
    fmpz_clear(together);
}

slong automaton_count(fmpz *counts, slong terms, const Automaton *automaton, Budget *budget)
{
    const FreeAlgebra *ring = automaton->ring;
    const slong states = automaton->states;
    Counter counter = {.automaton = automaton,
                       .terms = terms,
                       .window = 1,
                       .alike = NEW_ARRAY(bool, states),
                       .ends = NEW_ARRAY(slong, states)};
    for (slong x = 0; x < ring->rank; x++)
        if (ring->weights[x] < terms)
            counter.window = FLINT_MAX(counter.window, ring->weights[x] + 1);
    find_exceptions(&counter);
    counter.walks = NEW_ARRAY(fmpz *, counter.window);
    counter.walks[0] = _fmpz_vec_init(states + 1);
    fmpz_one(counter.walks[0]);
    slong degree = 0;
    /* The first terms are cheap, and a report of a stopped run needs them. */
    for (; degree < terms &&
           (degree * (counter.steps + ring->rank) <= WORD(1) << 25 || !budget_exhausted(budget));
         degree++)
        count_degree(counts + degree, &counter, degree);
    if (degree > 0)
        fmpz_set_si(counts, automaton_degree_zero(automaton));
    for (slong i = 0; i < counter.window; i++)
        if (counter.walks[i])
            _fmpz_vec_clear(counter.walks[i], states + 1);
    flint_free(counter.walks);
    flint_free(counter.alike);
    flint_free(counter.ends);
    flint_free(counter.exceptions);
    return degree;
}
