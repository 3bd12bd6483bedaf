/* Bisects (0, 1] from the left. An interval is settled once a Taylor expansion with its remainder
 * shows that the squarefree part, or its derivative, has no zero there. */
#include "structure/series/roots.h"

#include <arb.h>
#include <arb_fmpz_poly.h>

enum { GUARD_BITS = 64, ORDERS_PER_LEVEL = 6 };

/* (index, index + 1] / 2^level */
typedef struct {
    fmpz_t index;
    slong level;
} DyadicInterval;

typedef enum { BEHAVIOUR_UNCLEAR, BEHAVIOUR_MONOTONE, BEHAVIOUR_NONZERO } Behaviour;

static void set_dyadic(arb_t point, const fmpz_t index, ulong offset, slong level)
{
    arb_set_fmpz(point, index);
    arb_add_ui(point, point, offset, ARF_PREC_EXACT);
    arb_mul_2exp_si(point, point, -level);
}

/* The value at a dyadic point is exact at some precision, so this ends. */
static bool is_positive_at_end(const fmpz_poly_t polynomial, const DyadicInterval *interval)
{
    arb_t point, value;
    arb_init(point);
    arb_init(value);
    set_dyadic(point, interval->index, 1, interval->level);
    slong precision = GUARD_BITS + interval->level;
    do {
        arb_fmpz_poly_evaluate_arb(value, polynomial, point, precision);
        precision *= 2;
    } while (arb_contains_zero(value) && !arb_is_zero(value));
    const bool positive = arb_is_positive(value);
    arb_clear(point);
    arb_clear(value);
    return positive;
}

/* From the value in the middle, and a ball that holds the derivative everywhere. */
static Behaviour behaviour_from_slope(const arb_t value, const arb_t slope, const arb_t offset)
{
    arb_t range;
    arb_init(range);
    arb_set(range, value);
    arb_addmul(range, slope, offset, GUARD_BITS);
    const bool nonzero = !arb_contains_zero(range);
    arb_clear(range);
    if (nonzero)
        return BEHAVIOUR_NONZERO;
    return arb_contains_zero(slope) ? BEHAVIOUR_UNCLEAR : BEHAVIOUR_MONOTONE;
}

static Behaviour behaviour_on(const fmpz_poly_t polynomial, const DyadicInterval *interval,
                              Budget *budget)
{
    enum { MIDDLE, OFFSET, WHOLE, VALUE, POWER, SLOPE, TERM, BALLS };
    arb_ptr balls = _arb_vec_init(BALLS);
    const slong precision =
        GUARD_BITS + 2 * FLINT_ABS(fmpz_poly_max_bits(polynomial)) + 8 * interval->level;
    mag_set_ui_2exp_si(arb_radref(balls + OFFSET), 1, -interval->level - 1);
    set_dyadic(balls + MIDDLE, interval->index, 0, interval->level);
    arb_get_rad_arb(balls + TERM, balls + OFFSET);
    arb_add(balls + MIDDLE, balls + MIDDLE, balls + TERM, precision);
    arb_add(balls + WHOLE, balls + MIDDLE, balls + OFFSET, precision);
    arb_fmpz_poly_evaluate_arb(balls + VALUE, polynomial, balls + MIDDLE, precision);
    arb_one(balls + POWER);

    fmpz_poly_t taylor; /* the derivative of order j + 1, over j! */
    fmpz_poly_init(taylor);
    fmpz_poly_derivative(taylor, polynomial);
    Behaviour behaviour = BEHAVIOUR_UNCLEAR;
    for (slong j = 0; j <= ORDERS_PER_LEVEL * interval->level && !budget_exhausted(budget); j++) {
        arb_fmpz_poly_evaluate_arb(balls + TERM, taylor, balls + WHOLE, precision);
        arb_mul(balls + TERM, balls + TERM, balls + POWER, precision);
        arb_add(balls + TERM, balls + TERM, balls + SLOPE, precision);
        behaviour = behaviour_from_slope(balls + VALUE, balls + TERM, balls + OFFSET);
        if (behaviour != BEHAVIOUR_UNCLEAR)
            break;
        arb_fmpz_poly_evaluate_arb(balls + TERM, taylor, balls + MIDDLE, precision);
        arb_addmul(balls + SLOPE, balls + TERM, balls + POWER, precision);
        if (behaviour_from_slope(balls + VALUE, balls + SLOPE, balls + OFFSET) == BEHAVIOUR_UNCLEAR)
            break; /* more terms would only widen the ball */
        arb_mul(balls + POWER, balls + POWER, balls + OFFSET, precision);
        fmpz_poly_derivative(taylor, taylor);
        fmpz_poly_scalar_divexact_si(taylor, taylor, j + 1);
    }
    fmpz_poly_clear(taylor);
    _arb_vec_clear(balls, BALLS);
    return behaviour;
}

static void take_left_half(DyadicInterval *interval)
{
    fmpz_mul_2exp(interval->index, interval->index, 1);
    interval->level++;
}

/* Moves to an interval with exactly one root. The polynomial is positive to the left of the
 * interval. */
static RootSearch isolate_root(DyadicInterval *interval, const fmpz_poly_t polynomial, slong bits,
                               Budget *budget)
{
    while (interval->level <= bits && !budget_exhausted(budget)) {
        const Behaviour behaviour = behaviour_on(polynomial, interval, budget);
        if (behaviour == BEHAVIOUR_UNCLEAR) {
            take_left_half(interval);
            continue;
        }
        if (behaviour == BEHAVIOUR_MONOTONE && !is_positive_at_end(polynomial, interval))
            return ROOT_FOUND;
        for (; fmpz_is_odd(interval->index); interval->level--)
            fmpz_fdiv_q_2exp(interval->index, interval->index, 1);
        if (interval->level == 0)
            return ROOT_NONE;
        fmpz_add_ui(interval->index, interval->index, 1);
    }
    return ROOT_UNDECIDED;
}

RootSearch least_root(fmpz_t low, const fmpz_poly_t polynomial, slong bits, Budget *budget)
{
    fmpz_poly_t squarefree;
    fmpz_poly_init(squarefree);
    fmpz_poly_derivative(squarefree, polynomial);
    fmpz_poly_gcd(squarefree, squarefree, polynomial);
    fmpz_poly_div(squarefree, polynomial, squarefree);
    if (fmpz_sgn(squarefree->coeffs) < 0)
        fmpz_poly_neg(squarefree, squarefree);

    DyadicInterval interval = {0};
    RootSearch search = isolate_root(&interval, squarefree, bits, budget);
    while (search == ROOT_FOUND && interval.level < bits) {
        take_left_half(&interval);
        if (is_positive_at_end(squarefree, &interval))
            fmpz_add_ui(interval.index, interval.index, 1);
        if (budget_exhausted(budget))
            search = ROOT_UNDECIDED;
    }
    fmpz_set(low, interval.index);
    fmpz_clear(interval.index);
    fmpz_poly_clear(squarefree);
    return search;
}
