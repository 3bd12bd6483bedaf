/* Bisects (0, 1] from the left. A piece is settled once a Taylor expansion with its remainder
 * shows that the squarefree part, or its derivative, has no zero there. */
#include "structure/series/roots.h"

#include <arb.h>
#include <arb_fmpz_poly.h>

enum { GUARD_BITS = 64, ORDERS_PER_LEVEL = 6 };

/* (index, index + 1] / 2^level */
typedef struct {
    fmpz_t index;
    slong level;
} Piece;

typedef enum { SHAPE_UNCLEAR, SHAPE_MONOTONE, SHAPE_NONZERO } Shape;

static void set_dyadic(arb_t point, const fmpz_t index, ulong offset, slong level)
{
    arb_set_fmpz(point, index);
    arb_add_ui(point, point, offset, ARF_PREC_EXACT);
    arb_mul_2exp_si(point, point, -level);
}

/* The value at a dyadic point is exact at some precision, so this ends. */
static bool is_positive_at_end(const fmpz_poly_t polynomial, const Piece *piece)
{
    arb_t point, value;
    arb_init(point);
    arb_init(value);
    set_dyadic(point, piece->index, 1, piece->level);
    slong precision = GUARD_BITS + piece->level;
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
static Shape shape_from_slope(const arb_t value, const arb_t slope, const arb_t offset)
{
    arb_t range;
    arb_init(range);
    arb_set(range, value);
    arb_addmul(range, slope, offset, GUARD_BITS);
    const bool nonzero = !arb_contains_zero(range);
    arb_clear(range);
    if (nonzero)
        return SHAPE_NONZERO;
    return arb_contains_zero(slope) ? SHAPE_UNCLEAR : SHAPE_MONOTONE;
}

static Shape shape_on(const fmpz_poly_t polynomial, const Piece *piece, Budget *budget)
{
    enum { MIDDLE, OFFSET, WHOLE, VALUE, POWER, SLOPE, TERM, BALLS };
    arb_ptr balls = _arb_vec_init(BALLS);
    const slong precision =
        GUARD_BITS + 2 * FLINT_ABS(fmpz_poly_max_bits(polynomial)) + 8 * piece->level;
    mag_set_ui_2exp_si(arb_radref(balls + OFFSET), 1, -piece->level - 1);
    set_dyadic(balls + MIDDLE, piece->index, 0, piece->level);
    arb_get_rad_arb(balls + TERM, balls + OFFSET);
    arb_add(balls + MIDDLE, balls + MIDDLE, balls + TERM, precision);
    arb_add(balls + WHOLE, balls + MIDDLE, balls + OFFSET, precision);
    arb_fmpz_poly_evaluate_arb(balls + VALUE, polynomial, balls + MIDDLE, precision);
    arb_one(balls + POWER);

    fmpz_poly_t taylor; /* the derivative of order j + 1, over j! */
    fmpz_poly_init(taylor);
    fmpz_poly_derivative(taylor, polynomial);
    Shape shape = SHAPE_UNCLEAR;
    for (slong j = 0; j <= ORDERS_PER_LEVEL * piece->level && !budget_exhausted(budget); j++) {
        arb_fmpz_poly_evaluate_arb(balls + TERM, taylor, balls + WHOLE, precision);
        arb_mul(balls + TERM, balls + TERM, balls + POWER, precision);
        arb_add(balls + TERM, balls + TERM, balls + SLOPE, precision);
        shape = shape_from_slope(balls + VALUE, balls + TERM, balls + OFFSET);
        if (shape != SHAPE_UNCLEAR)
            break;
        arb_fmpz_poly_evaluate_arb(balls + TERM, taylor, balls + MIDDLE, precision);
        arb_addmul(balls + SLOPE, balls + TERM, balls + POWER, precision);
        if (shape_from_slope(balls + VALUE, balls + SLOPE, balls + OFFSET) == SHAPE_UNCLEAR)
            break; /* more terms would only widen the ball */
        arb_mul(balls + POWER, balls + POWER, balls + OFFSET, precision);
        fmpz_poly_derivative(taylor, taylor);
        fmpz_poly_scalar_divexact_si(taylor, taylor, j + 1);
    }
    fmpz_poly_clear(taylor);
    _arb_vec_clear(balls, BALLS);
    return shape;
}

static void take_left_half(Piece *piece)
{
    fmpz_mul_2exp(piece->index, piece->index, 1);
    piece->level++;
}

/* Moves to a piece with exactly one root. The polynomial is positive to the left of the piece. */
static RootSearch isolate_root(Piece *piece, const fmpz_poly_t polynomial, slong bits,
                               Budget *budget)
{
    while (piece->level <= bits && !budget_exhausted(budget)) {
        const Shape shape = shape_on(polynomial, piece, budget);
        if (shape == SHAPE_UNCLEAR) {
            take_left_half(piece);
            continue;
        }
        if (shape == SHAPE_MONOTONE && !is_positive_at_end(polynomial, piece))
            return ROOT_FOUND;
        for (; fmpz_is_odd(piece->index); piece->level--)
            fmpz_fdiv_q_2exp(piece->index, piece->index, 1);
        if (piece->level == 0)
            return ROOT_NONE;
        fmpz_add_ui(piece->index, piece->index, 1);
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

    Piece piece = {0};
    RootSearch search = isolate_root(&piece, squarefree, bits, budget);
    while (search == ROOT_FOUND && piece.level < bits) {
        take_left_half(&piece);
        if (is_positive_at_end(squarefree, &piece))
            fmpz_add_ui(piece.index, piece.index, 1);
        if (budget_exhausted(budget))
            search = ROOT_UNDECIDED;
    }
    fmpz_set(low, piece.index);
    fmpz_clear(piece.index);
    fmpz_poly_clear(squarefree);
    return search;
}
