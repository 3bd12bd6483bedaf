/* Growth from the automaton alone, for when the series is out of reach. It is exponential exactly
 * if two cycles meet, and otherwise the Gelfand–Kirillov dimension is the largest number of cycles
 * on one walk (Ufnarovskij). */
#include "gb/base/memory.h"
#include "structure/hilbert/growth.h"

#include <math.h>

enum { EFFORT = 400000000, PRECISION = 128 };

typedef struct {
    const Automaton *automaton;
    slong *component; /* of each state, from 1; an edge never leads to a later component */
    slong *members;   /* the states, by component */
    slong *ends;      /* those of component c are from ends[c - 1] up to ends[c] */
    slong count;
} Components;

/* Tarjan's algorithm, with the recursion on a stack of our own. */
static void components_init(Components *components, const Automaton *automaton)
{
    const slong states = automaton->states;
    *components = (Components){automaton, NEW_ARRAY(slong, states), NEW_ARRAY(slong, states),
                               NEW_ARRAY(slong, states + 1), 0};
    slong *room = NEW_ARRAY(slong, 5 * states);
    slong *number = room, *low = number + states, *letter = low + states, *path = letter + states;
    slong *open = path + states, depth = 1, opened = 0, visited = 0, placed = 0;
    while (depth > 0) {
        const slong state = path[depth - 1];
        if (number[state] == 0) {
            number[state] = low[state] = ++visited;
            open[opened++] = state;
        }
        if (letter[state] < automaton->ring->rank) {
            const int32_t target = automaton_step(automaton, state, letter[state]);
            if (target != NO_STATE && number[target] == 0) {
                path[depth++] = target;
                continue;
            }
            if (target != NO_STATE && components->component[target] == 0)
                low[state] = FLINT_MIN(low[state], low[target]);
            letter[state]++;
            continue;
        }
        depth--;
        if (low[state] < number[state])
            continue;
        components->count++;
        do {
            components->members[placed++] = open[--opened];
            components->component[open[opened]] = components->count;
        } while (open[opened] != state);
        components->ends[components->count] = placed;
    }
    flint_free(room);
}

static void components_clear(Components *components)
{
    flint_free(components->component);
    flint_free(components->members);
    flint_free(components->ends);
}

/* The target of the edge if it stays in its component, and otherwise NO_STATE. */
static int32_t inner_step(const Components *components, slong state, slong letter)
{
    const int32_t target = automaton_step(components->automaton, state, letter);
    const bool inner =
        target != NO_STATE && components->component[target] == components->component[state];
    return inner ? target : NO_STATE;
}

/* The most cycles on one walk, or -1 if two cycles meet. */
static slong longest_chain(const Components *components)
{
    const Automaton *automaton = components->automaton;
    slong *chain = NEW_ARRAY(slong, components->count + 1);
    bool meet = false;
    for (slong c = 1; c <= components->count && !meet; c++) {
        slong inner_edges = 0;
        for (slong i = components->ends[c - 1]; i < components->ends[c]; i++)
            for (slong letter = 0; letter < automaton->ring->rank; letter++) {
                const int32_t target = automaton_step(automaton, components->members[i], letter);
                if (target == NO_STATE)
                    continue;
                inner_edges += components->component[target] == c;
                chain[c] = FLINT_MAX(chain[c], chain[components->component[target]]);
            }
        chain[c] += inner_edges > 0;
        meet = inner_edges > components->ends[c] - components->ends[c - 1];
    }
    const slong longest = meet ? -1 : chain[components->count];
    flint_free(chain);
    return longest;
}

/* One step of the power method for 1 + M, where an edge of M has the power for its letter, on
 * each component. Returns the largest eigenvalue of M that it suggests. */
static double improve_vector(double *vector, double *image, const double *powers,
                             const Components *components)
{
    const Automaton *automaton = components->automaton;
    double largest = 0;
    for (slong c = 1; c <= components->count; c++) {
        double total = 0, before = 0;
        for (slong i = components->ends[c - 1]; i < components->ends[c]; i++) {
            const slong state = components->members[i];
            image[state] = vector[state];
            for (slong letter = 0; letter < automaton->ring->rank; letter++) {
                const int32_t target = inner_step(components, state, letter);
                if (target != NO_STATE)
                    image[state] += powers[letter] * vector[target];
            }
            total += image[state];
            before += vector[state];
        }
        for (slong i = components->ends[c - 1]; i < components->ends[c]; i++)
            vector[components->members[i]] = image[components->members[i]] / total + 1e-300;
        largest = fmax(largest, total / before - 1);
    }
    return largest;
}

/* The rate is the r at which the matrix with entries r^(-weight) has spectral radius 1. */
static double approximate_rate(double *vector, const Components *components, Budget *budget)
{
    const FreeAlgebra *ring = components->automaton->ring;
    const slong states = components->automaton->states;
    double *image = NEW_ARRAY(double, states), *powers = NEW_ARRAY(double, ring->rank);
    slong heaviest = 1, calm_steps = 0;
    for (slong letter = 0; letter < ring->rank; letter++)
        heaviest = FLINT_MAX(heaviest, ring->weights[letter]);
    for (slong state = 0; state < states; state++)
        vector[state] = 1;
    double rate = 1;
    for (slong step = 0; step * states * ring->rank < EFFORT && calm_steps < 100; step++) {
        for (slong letter = 0; letter < ring->rank; letter++)
            powers[letter] = pow(rate, -(double)ring->weights[letter]);
        const double radius = improve_vector(vector, image, powers, components);
        rate *= pow(radius, 1 / (double)heaviest);
        calm_steps = fabs(radius - 1) < 1e-13 ? calm_steps + 1 : 0;
        if (budget_exhausted(budget))
            break;
    }
    flint_free(image);
    flint_free(powers);
    return rate;
}

/* Any positive vector bounds the spectral radius of a component by the least and the greatest
 * factor by which the matrix changes an entry (Collatz and Wielandt). */
static void enclose_radius(arb_t radius, double rate, const double *vector,
                           const Components *components)
{
    const FreeAlgebra *ring = components->automaton->ring;
    enum { ENTRY, RATIO, RANGE, BALLS };
    arb_ptr balls = _arb_vec_init(BALLS), powers = _arb_vec_init(ring->rank);
    arb_set_d(balls + ENTRY, rate);
    arb_inv(balls + ENTRY, balls + ENTRY, PRECISION);
    for (slong letter = 0; letter < ring->rank; letter++)
        arb_pow_ui(powers + letter, balls + ENTRY, (ulong)ring->weights[letter], PRECISION);
    arb_zero(radius);
    for (slong c = 1; c <= components->count; c++) {
        for (slong i = components->ends[c - 1]; i < components->ends[c]; i++) {
            const slong state = components->members[i];
            arb_zero(balls + RATIO);
            for (slong letter = 0; letter < ring->rank; letter++) {
                const int32_t target = inner_step(components, state, letter);
                arb_set_d(balls + ENTRY, target == NO_STATE ? 0 : vector[target]);
                arb_addmul(balls + RATIO, balls + ENTRY, powers + letter, PRECISION);
            }
            arb_set_d(balls + ENTRY, vector[state]);
            arb_div(balls + RATIO, balls + RATIO, balls + ENTRY, PRECISION);
            arb_union(balls + RANGE, balls + RATIO,
                      balls + (i == components->ends[c - 1] ? RATIO : RANGE), PRECISION);
        }
        arb_max(radius, radius, balls + RANGE, PRECISION);
    }
    _arb_vec_clear(balls, BALLS);
    _arb_vec_clear(powers, ring->rank);
}

/* Every weight is at least 1, so the true rate lies between r and r times the radius at r. */
static void enclose_rate(Growth *growth, const Components *components, Budget *budget)
{
    double *vector = NEW_ARRAY(double, components->automaton->states);
    const double approximation = approximate_rate(vector, components, budget);
    arb_t rate, radius;
    arb_init(rate);
    arb_init(radius);
    enclose_radius(radius, approximation, vector, components);
    arb_set_d(rate, approximation);
    arb_mul(radius, radius, rate, PRECISION);
    arb_union(rate, rate, radius, PRECISION);
    if (arb_is_finite(rate))
        growth_set_rate(growth, rate);
    arb_clear(rate);
    arb_clear(radius);
    flint_free(vector);
}

void growth_of_automaton(Growth *growth, const Automaton *automaton, Budget *budget)
{
    Components components;
    components_init(&components, automaton);
    const slong chain = longest_chain(&components);
    growth->kind = chain < 0 ? GROWTH_EXPONENTIAL : chain > 0 ? GROWTH_POLYNOMIAL : GROWTH_FINITE;
    growth->gk_dimension = FLINT_MAX(chain, 0);
    if (chain < 0)
        enclose_rate(growth, &components, budget);
    components_clear(&components);
}
