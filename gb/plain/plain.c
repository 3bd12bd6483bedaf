#include "gb/plain/plain.h"

#include <string.h>

#include "gb/base/memory.h"

/* Cancels the term if some leading word is a factor of it. Greater terms do not change. */
static bool reduce_term(Poly *poly, slong term, const PolyList *divisors, const FreeAlgebra *ring)
{
    const Word word = poly_word(poly, term);
    for (slong i = 0; i < divisors->length; i++) {
        const Word lead = poly_word(divisors->items + i, 0);
        const slong at = word_find(word, lead);
        if (at < 0)
            continue;
        fmpq_t scalar;
        fmpq_init(scalar);
        field_neg(scalar, poly_coefficient(poly, term), &ring->field);
        poly_add_multiple(poly, scalar, word_slice(word, 0, at), divisors->items + i,
                          word_slice(word, at + lead.length, word.length), ring);
        fmpq_clear(scalar);
        return true;
    }
    return false;
}

bool plain_reduce(Poly *poly, const PolyList *divisors, const FreeAlgebra *ring, Budget *budget)
{
    for (slong term = 0; term < poly_length(poly);) {
        if (budget_exhausted(budget))
            return false;
        if (!reduce_term(poly, term, divisors, ring))
            term++;
    }
    return true;
}

/* Rational numbers by size, and after them the codes in any fixed order. */
static int compare_coefficients(const fmpq_t a, const fmpq_t b)
{
    if (in_prime_field(a) && in_prime_field(b))
        return fmpq_cmp(a, b);
    const int order = fmpz_cmp(fmpq_denref(b), fmpq_denref(a));
    return order ? order : fmpz_cmp(fmpq_numref(a), fmpq_numref(b));
}

/* By leading word; later terms and coefficients break ties. */
static int compare(const Poly *a, const Poly *b, const FreeAlgebra *ring)
{
    for (slong i = 0; i < poly_length(a) && i < poly_length(b); i++) {
        int order = word_compare(poly_word(a, i), poly_word(b, i), ring);
        if (order == 0)
            order = compare_coefficients(poly_coefficient(a, i), poly_coefficient(b, i));
        if (order != 0)
            return order;
    }
    return (poly_length(a) > poly_length(b)) - (poly_length(a) < poly_length(b));
}

/* Adds the monic form of poly to an ascending set, unless it is zero or there already. */
static void set_add(PolyList *set, Poly *poly, const FreeAlgebra *ring)
{
    if (poly_is_zero(poly))
        return;
    poly_make_monic(poly, ring);
    slong low = 0;
    for (slong high = set->length; low < high;) {
        const slong middle = (low + high) / 2;
        const int order = compare(poly, set->items + middle, ring);
        if (order == 0)
            return;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    poly_list_append(set);
    memmove(set->items + low + 1, set->items + low, (set->length - 1 - low) * sizeof(Poly));
    set->items[low] = (Poly){0};
    poly_set(set->items + low, poly);
}

/* Reduces each element by those before it, until none changes. Reducing by earlier elements only
 * is a triangular change of generators, so the ideal stays the same. */
static bool self_reduce(PolyList *set, const FreeAlgebra *ring, Budget *budget)
{
    Poly poly = {0};
    bool running = true;
    for (bool changed = true; changed && running;) {
        PolyList reduced = {0};
        changed = false;
        for (slong i = 0; i < set->length && running; i++) {
            poly_set(&poly, set->items + i);
            running = plain_reduce(&poly, &(PolyList){set->items, i, i}, ring, budget);
            changed |= !poly_equal(&poly, set->items + i);
            set_add(&reduced, &poly, ring);
        }
        poly_list_clear(set);
        *set = reduced;
    }
    poly_clear(&poly);
    return running;
}

/* Adds the normal form of g u - v h for each overlap LM(g) = v w, LM(h) = w u. Returns whether an
 * overlap above the bound was left out. */
static bool add_compositions(PlainIteration *iteration, const Poly *g, const Poly *h,
                             slong max_degree, const FreeAlgebra *ring, Budget *budget)
{
    const Word first = poly_word(g, 0);
    const Word second = poly_word(h, 0);
    bool left_out = false;
    Poly poly = {0};
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &ring->field);
    for (slong shared = 1; shared < first.length && shared < second.length; shared++) {
        const Word v = word_slice(first, 0, first.length - shared);
        const Word u = word_slice(second, shared, second.length);
        if (budget_exhausted(budget) ||
            !word_equal(word_slice(first, v.length, first.length), word_slice(second, 0, shared)))
            continue;
        if (max_degree >= 0 && word_degree(first, ring) + word_degree(u, ring) > max_degree) {
            left_out = true;
            continue;
        }
        poly_zero(&poly);
        poly_add_multiple(&poly, poly_coefficient(g, 0), EMPTY_WORD, g, u, ring);
        poly_add_multiple(&poly, minus_one, v, h, EMPTY_WORD, ring);
        plain_reduce(&poly, &iteration->generators, ring, budget);
        set_add(&iteration->compositions, &poly, ring);
    }
    fmpq_clear(minus_one);
    poly_clear(&poly);
    return left_out;
}

static void iteration_clear(PlainIteration *iteration)
{
    poly_list_clear(&iteration->generators);
    poly_list_clear(&iteration->compositions);
}

/* Returns how the run ends if the iteration finds no composition. */
static PlainEnd iterate(PlainIteration *iteration, slong max_degree, const FreeAlgebra *ring,
                        Budget *budget)
{
    PolyList *set = &iteration->generators;
    if (!self_reduce(set, ring, budget))
        return PLAIN_STOPPED;
    bool left_out = false;
    for (slong i = 0; i < set->length && !budget_exhausted(budget); i++)
        for (slong j = 0; j < set->length; j++)
            left_out |= add_compositions(iteration, set->items + i, set->items + j, max_degree,
                                         ring, budget);
    if (budget_exhausted(budget))
        return PLAIN_STOPPED;
    return left_out ? PLAIN_AT_DEGREE : PLAIN_COMPLETE;
}

static void set_add_all(PolyList *set, const PolyList *monic, const FreeAlgebra *ring)
{
    for (slong i = 0; i < monic->length; i++)
        set_add(set, monic->items + i, ring);
}

void plain_run_init(PlainRun *run, const Presentation *presentation, slong max_degree,
                    Budget *budget)
{
    plain_run_init_first(run, presentation, max_degree, WORD_MAX, budget);
}

void plain_run_init_first(PlainRun *run, const Presentation *presentation, slong max_degree,
                          slong iterations, Budget *budget)
{
    const FreeAlgebra *ring = &presentation->ring;
    PlainIteration next = {0};
    Poly relation = {0};
    const slong count = presentation_relation_count(presentation);
    for (slong i = 0; i < count && !budget_exhausted(budget); i++) {
        presentation_relation(&relation, presentation, i);
        set_add(&next.generators, &relation, ring);
    }
    poly_clear(&relation);

    *run = (PlainRun){.relations = next.generators.length};
    while ((run->end = iterate(&next, max_degree, ring, budget)) != PLAIN_STOPPED) {
        RESERVE(PlainIteration, run->iterations, run->capacity, run->length + 1);
        PlainIteration *last = run->iterations + run->length++;
        *last = next;
        next = (PlainIteration){0};
        if (last->compositions.length == 0)
            break;
        if (run->length == iterations) {
            run->end = PLAIN_AT_ITERATION;
            break;
        }
        set_add_all(&next.generators, &last->generators, ring);
        set_add_all(&next.generators, &last->compositions, ring);
    }
    iteration_clear(&next);
}

void plain_run_clear(PlainRun *run)
{
    for (slong i = 0; i < run->length; i++)
        iteration_clear(run->iterations + i);
    flint_free(run->iterations);
    *run = (PlainRun){0};
}

const PolyList *plain_basis(const PlainRun *run)
{
    return &run->iterations[run->length - 1].generators;
}
