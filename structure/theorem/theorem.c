/* Cuts the range into boxes, and has each decided. */
#include "structure/theorem/theorem.h"

#include <stdlib.h>

#include "gb/base/memory.h"
#include "structure/theorem/claim.h"
#include "structure/theorem/piece.h"
#include "structure/theorem/primes.h"

enum { MAX_PIECES = 10000, REGION_SECONDS = 30, FIRST_POINT_STEPS = 1000000 };

typedef struct {
    Theorem *theorem;
    slong boxes;
    Budget *budget;
    Error *error;
} Cover;

static Piece *add_piece(Theorem *theorem, const Box *box)
{
    RESERVE(Piece *, theorem->pieces, theorem->piece_capacity, theorem->piece_count + 1);
    return theorem->pieces[theorem->piece_count++] = piece_new(theorem, box);
}

/* Raises the open variables to their lower bounds, which loses no point of the range. */
static Box tighten(Box box, const OpenRange *range)
{
    for (slong i = 0; i < range->count; i++)
        if (box.open[i]) {
            const slong first = linear_value(range->first + i, box.corner);
            box.corner[i] = FLINT_MAX(box.corner[i], FLINT_MIN(first, MAX_VALUE));
        }
    return box;
}

/* A part of the box in which every size is at least that of the region's base. */
static Box box_of_region(const Region *region, const OpenRange *range)
{
    const LocalFamily *family = &region->family;
    Box box = family->box;
    for (slong s = 0; s < family->sorts; s++) {
        slong i = 0;
        while (family->grows[s] && !(box.open[i] && family->sizes[s].coefficients[i] > 0))
            i++;
        while (family->grows[s] &&
               linear_value(family->sizes + s, box.corner) < region->base->locality.sizes[s])
            box.corner[i]++;
        box = tighten(box, range);
    }
    return box;
}

static bool wants_modules(const Request *request)
{
    return !request->basis_only &&
           (request->expect[EXPECT_DECOMPOSITION] || !request_has_claim(request));
}

static void prove_region(Piece *piece, const Cover *cover)
{
    const Theorem *theorem = cover->theorem;
    Budget part;
    budget_init_share(&part, cover->budget, 0.75, REGION_SECONDS);
    LocalFamily family;
    if (local_family_init(&family, &piece->reason, &theorem->request, theorem->range, &piece->box,
                          &part))
        piece->region =
            region_prove(&piece->reason, &family, wants_modules(&theorem->request), &part);
    if (!piece->region)
        return;
    piece->box = box_of_region(piece->region, theorem->range);
    region_formulas(&piece->formulas, piece->region, theorem->request.scalars, cover->budget);
}

static Status cover_box(Cover *cover, Box box);

/* Covers the points at which a variable has each value from the corner's up to `end`. */
static Status cover_slices(Cover *cover, Box box, slong variable, slong end)
{
    Status status = STATUS_OK;
    box.open[variable] = false;
    for (; status == STATUS_OK && box.corner[variable] < end; box.corner[variable]++)
        status = cover_box(cover, box);
    return status;
}

/* Beside a family that grows faster than any polynomial, the structure of a case is not wanted. */
static Status cover_point(Cover *cover, const Box *point)
{
    Theorem *theorem = cover->theorem;
    Request request = theorem->request;
    if (!request.expect[EXPECT_DECOMPOSITION] && !request.expect[EXPECT_SERIES] &&
        theorem->piece_count > 0 && theorem->pieces[0]->region)
        request.basis_only |= theorem->pieces[0]->formulas.finite == ANSWER_UNDECIDED;
    return piece_decide_point(add_piece(theorem, point), theorem, &request, cover->budget,
                              cover->error);
}

static Status cover_box(Cover *cover, Box box)
{
    const OpenRange *range = cover->theorem->range;
    if (++cover->boxes > MAX_PIECES)
        return error_at(cover->error, (Place){"--for", 1, 1},
                        "the range falls into more than the limit of %d pieces", MAX_PIECES);
    box = tighten(box, range);
    if (!range_may_meet(range, &box))
        return STATUS_OK;
    for (slong i = 0, last; i < range->count; i++)
        if (box.open[i] && range_bounds_variable(&last, range, &box, i))
            return cover_slices(cover, box, i, last + 1);
    if (box_is_point(&box))
        return cover_point(cover, &box);
    Piece *piece = add_piece(cover->theorem, &box);
    prove_region(piece, cover);
    Status status = STATUS_OK;
    for (slong i = 0; status == STATUS_OK && i < range->count; i++) {
        status = cover_slices(cover, box, i, piece->box.corner[i]);
        box.corner[i] = piece->box.corner[i];
    }
    return status == STATUS_OK
               ? piece_decide_box(piece, cover->theorem, cover->budget, cover->error)
               : status;
}

/* Mistakes in the input show here, as they would for one case. */
static Status read_first_case(Theorem *theorem, Budget *budget, Error *error)
{
    BoxWalk walk = {.box = range_hull(theorem->range)};
    if (!box_walk_next(&walk, theorem->range, FIRST_POINT_STEPS))
        return error_at(error, (Place){"--for", 1, 1},
                        "there are no cases: a range a..b needs a <= b");
    return sized_case_init(&theorem->first, &theorem->request, theorem->range, &walk.point, budget,
                           error);
}

static Status read_over_rationals(Theorem *theorem, Budget *budget, Error *error)
{
    if (special_primes_check(theorem->first.analysis, budget, error) != STATUS_OK)
        return error->status;
    sized_case_clear(&theorem->first);
    theorem->request.field = "Q";
    return read_first_case(theorem, budget, error);
}

static bool has_other_field(const Piece *piece, const Analysis *first)
{
    const ulong characteristic = first->presentation->ring.field.characteristic;
    bool other = piece->region && region_field(piece->region).characteristic != characteristic;
    for (slong i = 0; i < piece->case_count; i++)
        other |= piece->cases[i]->verdict != VERDICT_UNDECIDED &&
                 piece->cases[i]->characteristic != characteristic;
    return other;
}

static int compare_corners(const void *left, const void *right)
{
    const slong *a = (*(Piece *const *)left)->box.corner, *b = (*(Piece *const *)right)->box.corner;
    slong i = 0;
    while (i + 1 < MAX_RANGE_VARIABLES && a[i] == b[i])
        i++;
    return (a[i] > b[i]) - (a[i] < b[i]);
}

static void conclude(Theorem *theorem)
{
    theorem->ascending = NEW_ARRAY(Piece *, theorem->piece_count);
    for (slong i = 0; i < theorem->piece_count; i++) {
        Piece *piece = theorem->ascending[i] = theorem->pieces[i];
        theorem->verdict = FLINT_MAX(theorem->verdict, piece->verdict);
        theorem->several_fields |= has_other_field(piece, theorem->first.analysis);
    }
    qsort(theorem->ascending, (size_t)theorem->piece_count, sizeof(Piece *), compare_corners);
}

Status theorem_prove(Theorem **theorem, const Request *request, const OpenRange *range,
                     Budget *budget, Error *error)
{
    Theorem *result = NEW(Theorem);
    *result = (Theorem){.request = *request, .range = range};
    result->request.probable = false;
    result->request.variables = ranges_point(&range->set, 0);
    size_ring_init(&result->ring, range);
    Status status = read_first_case(result, budget, error);
    const bool with_primes =
        status == STATUS_OK && result->first.analysis->presentation->every_characteristic;
    if (with_primes)
        status = read_over_rationals(result, budget, error);
    if (status == STATUS_OK)
        status = cover_box(&(Cover){result, 0, budget, error}, range_hull(range));
    if (status == STATUS_OK)
        conclude(result);
    if (status == STATUS_OK && with_primes)
        status = find_special_primes(result, budget, error);
    if (status != STATUS_OK)
        theorem_free(result);
    *theorem = status == STATUS_OK ? result : NULL;
    return status;
}

void theorem_free(Theorem *theorem)
{
    if (!theorem)
        return;
    special_primes_free(theorem->primes);
    for (slong i = 0; i < theorem->piece_count; i++)
        piece_free(theorem->pieces[i]);
    flint_free(theorem->pieces);
    flint_free(theorem->ascending);
    sized_case_clear(&theorem->first);
    size_ring_clear(&theorem->ring);
    flint_free(theorem);
}
